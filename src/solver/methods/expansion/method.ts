import type { Budget } from '../../budget.js';
import type { Method } from '../method.js';
import type { Outcome, Problem } from '../../problem/problem.js';
import { refuseObservationsBeyond, refuseUncertainDurations } from '../refusals.js';
import { Expansion } from './expansion.js';
import { MAX_LETTERS } from './scenarios.js';
import { timetableOf } from './timetable.js';

export const expansion = {
  refuses: (problem: Problem) => refuseUncertainDurations(problem) ?? refuseObservationsBeyond(MAX_LETTERS, problem),

  solve(problem: Problem, budget: Budget): Outcome {
    const expanded = new Expansion(problem, budget);
    if (!expanded.hytnd.sat.solve()) return { consistent: false, core: expanded.core() };
    return { consistent: true, plan: () => timetableOf(expanded, budget) };
  },
} satisfies Method;
