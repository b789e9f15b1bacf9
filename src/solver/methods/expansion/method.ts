/** The method `expansion`: expands the problem into a HyTND and solves that. */
import type { Budget } from '../../budget.js';
import type { Problem } from '../../problem/problem.js';
import type { Method } from '../method.js';
import type { MethodOutcome } from '../outcome.js';
import { refuseObservationsBeyond, refuseUncertainDurations } from '../refusals.js';
import { Expansion } from './expansion.js';
import { MAX_LETTERS } from './scenarios.js';
import { timetableOfExpansion } from './timetable.js';

export const expansion = {
  refuses: (problem: Problem) => refuseUncertainDurations(problem) ?? refuseObservationsBeyond(MAX_LETTERS, problem),

  solve(problem: Problem, budget: Budget): MethodOutcome {
    const expanded = new Expansion(problem, budget);
    if (!expanded.hytnd.sat.solve()) return { consistent: false, core: expanded.core() };
    return { consistent: true, plan: () => timetableOfExpansion(expanded, budget) };
  },
} satisfies Method;
