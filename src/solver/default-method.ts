import type { Budget } from './budget.js';
import { hasOrder, parts } from './parts/method.js';
import { solveWhole, type Answer } from './portfolio.js';
import type { Problem } from './problem.js';

/** Takes a problem apart where its order allows, and else gives it whole to the methods of its class. */
export function solveByDefault(problem: Problem, budget: Budget): Answer {
  if (parts.refuses(problem) !== undefined || !hasOrder(problem)) return solveWhole(problem, budget);
  return { method: 'parts', outcome: parts.solve(problem, budget) };
}
