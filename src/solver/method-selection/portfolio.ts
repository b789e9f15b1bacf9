/** The portfolio: lists the methods that suit the class of a problem, and tries them in turns until one answers. */
import { GaveUp, type Budget } from '../budget.js';
import { cycleCut } from '../methods/cycle-cut/method.js';
import { expansion } from '../methods/expansion/method.js';
import { extremes } from '../methods/extremes/method.js';
import type { Method } from '../methods/method.js';
import type { MethodAnswer, MethodOutcome } from '../methods/outcome.js';
import { diagrams } from '../methods/symbolic/method.js';
import { zones } from '../methods/zones/method.js';
import { lettersRead } from '../problem/letters.js';
import type { Problem } from '../problem/problem.js';
import type { MethodName } from '../result.js';

const STEPS_FOR_THE_FIRST_TURN = 500_000;
/** Each round's turns are this many times as long as the last, so all cost a small multiple of the best method. */
const TURN_GROWTH = 4;
/** With more observations than this, the expansion is too large to finish before another method does. */
const FEW_OBSERVATIONS = 10;

/** The methods that take the problem, the most promising one first. */
function candidatesFor(problem: Problem): [MethodName, Method][] {
  const observations = lettersRead(problem, 'observation').length;
  const candidates: [MethodName, Method][] = [observations === 0 ? ['cycle-cut', cycleCut] : ['diagrams', diagrams]];
  if (observations > 0 && (observations <= FEW_OBSERVATIONS || problem.hyperEdges.length > 0))
    candidates.push(['expansion', expansion]);
  if (problem.links.length > 0) candidates.push(['extremes', extremes]);
  candidates.push(['zones', zones]);
  return candidates.filter(([, method]) => method.refuses(problem) === undefined);
}

/** A method drops out if it leaves the problem open or runs out of memory. The last one left gets the whole budget. */
export function solveByPortfolio(problem: Problem, budget: Budget): MethodAnswer {
  const candidates = new Map(candidatesFor(problem));
  for (let steps = STEPS_FOR_THE_FIRST_TURN; ; steps *= TURN_GROWTH)
    for (const [name, method] of candidates) {
      if (candidates.size === 1) return { method: name, outcome: method.solve(problem, budget)! };
      const turn = (): MethodOutcome | undefined => {
        try {
          const outcome = method.solve(problem, budget);
          if (!outcome) candidates.delete(name);
          return outcome;
        } catch (error) {
          if (error instanceof GaveUp && error.cause === 'memory') candidates.delete(name);
          throw error;
        }
      };
      const outcome = budget.attempt(steps, turn);
      if (outcome) return { method: name, outcome };
    }
}
