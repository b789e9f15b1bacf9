/** What every method of solving offers. */
import type { Budget } from '../budget.js';
import type { Problem } from '../problem/problem.js';
import type { MethodOutcome } from './outcome.js';

export interface Method {
  /** Why it cannot take this problem, as the end of a sentence that starts with its name; nothing if it can. */
  refuses(problem: Problem): string | undefined;
  /** An exact answer; nothing only from a method that works with bounds, when they leave the problem open. */
  solve(problem: Problem, budget: Budget): MethodOutcome | undefined;
}
