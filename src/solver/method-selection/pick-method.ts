/**
 * Picks the method for a problem. A method that the caller names is used as it is. Otherwise the problem is decomposed
 * where that is possible, and the portfolio gets what is left of it.
 */
import { GaveUp, type Budget } from '../budget.js';
import { hasOrder, refuseDecomposition, solveByDecomposition } from '../methods/decomposition/method.js';
import type { Method } from '../methods/method.js';
import { planOf, type MethodAnswer } from '../methods/outcome.js';
import { withoutPureLetters } from '../preprocess/pure-letters.js';
import type { Problem } from '../problem/problem.js';
import type { MethodName } from '../result.js';
import type { Plan } from '../strategy/plan.js';
import { methods } from './methods-by-name.js';
import { solveByPortfolio } from './portfolio.js';

export function pickMethodAndSolve(problem: Problem, name: MethodName | undefined, budget: Budget): MethodAnswer {
  return name ? solveByName(name, problem, budget) : solveByDefault(problem, budget);
}

function solveByName(name: MethodName, problem: Problem, budget: Budget): MethodAnswer {
  if (!Object.hasOwn(methods, name))
    throw new RangeError(`There is no method "${name}". Use one of ${Object.keys(methods).join(', ')}.`);
  const method: Method = methods[name];
  const refusal = method.refuses(problem);
  const outcome = refusal === undefined ? method.solve(problem, budget) : undefined;
  if (outcome) return { method: name, outcome };
  throw new GaveUp(
    'unsupported',
    `The method ${name} ${refusal ?? 'leaves this network open'}. Use the default method.`,
  );
}

/**
 * Finds the verdict with the pure letters fixed. A strategy has to handle both values of those letters, so it comes
 * from solving the original problem when it is asked for.
 */
function solveByDefault(problem: Problem, budget: Budget): MethodAnswer {
  const simpler = withoutPureLetters(problem);
  const answer = solveWithoutPreprocessing(simpler, budget);
  if (simpler === problem || !answer.outcome.consistent) return answer;
  const plan = (): Plan => planOf(solveWithoutPreprocessing(problem, budget).outcome);
  return { ...answer, outcome: { consistent: true, plan } };
}

/** Decomposes a problem whose points have an order, and gives any other to the portfolio as a whole. */
export function solveWithoutPreprocessing(problem: Problem, budget: Budget): MethodAnswer {
  if (refuseDecomposition(problem) !== undefined || !hasOrder(problem)) return solveByPortfolio(problem, budget);
  return { method: 'parts', outcome: solveByDecomposition(problem, solveByPortfolio, budget) };
}
