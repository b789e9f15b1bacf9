import type { Budget } from '../budget.js';
import { hasOrder, parts } from '../methods/decomposition/method.js';
import { solveWhole, type Answer } from './portfolio.js';
import { planOf, type Problem } from '../problem/problem.js';
import { withoutPureLetters } from '../preprocess/pure-letters.js';
import type { Plan } from '../strategy/plan.js';

/** The verdict needs no play on pure letters, though a strategy has to know them. */
export function solveByDefault(problem: Problem, budget: Budget): Answer {
  const simpler = withoutPureLetters(problem);
  const answer = solveAsItIs(simpler, budget);
  if (simpler === problem || !answer.outcome.consistent) return answer;
  const plan = (): Plan => planOf(solveAsItIs(problem, budget).outcome);
  return { ...answer, outcome: { consistent: true, plan } };
}

/** Takes a problem apart where its order allows, and else gives it whole to the methods of its class. */
export function solveAsItIs(problem: Problem, budget: Budget): Answer {
  if (parts.refuses(problem) !== undefined || !hasOrder(problem)) return solveWhole(problem, budget);
  return { method: 'parts', outcome: parts.solve(problem, budget) };
}
