import type { Budget } from '../budget.js';
import type { Method } from '../methods.js';
import type { Outcome, Problem } from '../problem.js';
import { refuseUncertainDurations } from '../refusals.js';
import { Expansion } from './expansion.js';
import { timetableOf } from './timetable.js';

export const expansion = {
  refuses: refuseUncertainDurations,

  solve(problem: Problem, budget: Budget): Outcome {
    const expanded = new Expansion(problem, budget);
    if (!expanded.solve()) return { consistent: false, core: expanded.core() };
    return { consistent: true, plan: () => timetableOf(expanded, budget) };
  },
} satisfies Method;
