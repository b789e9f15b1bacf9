/** Picks among the methods that take a problem as a whole, by its class and then by trying them in turns. */
import { GaveUp, type Budget } from '../budget.js';
import { cycleCut } from '../methods/cycle-cut/method.js';
import { diagrams } from '../methods/symbolic/method.js';
import { expansion } from '../methods/expansion/method.js';
import { extremes } from '../methods/extremes/method.js';
import { lettersRead } from '../problem/letters.js';
import type { Method } from '../methods/method.js';
import type { MethodName } from '../result.js';
import type { Outcome, Problem } from '../problem/problem.js';
import { zones } from '../methods/zones/method.js';

export interface Answer {
  method: MethodName;
  outcome: Outcome;
}

const FIRST_TURN = 2_000_000;
/** With more, the expansion only wastes its turns. */
const FEW_OBSERVATIONS = 10;

/** Best first. */
function candidatesFor(problem: Problem): [MethodName, Method][] {
  const observations = lettersRead(problem, 'observation').length;
  const candidates: [MethodName, Method][] = [observations === 0 ? ['cycle-cut', cycleCut] : ['diagrams', diagrams]];
  if (observations > 0 && (observations <= FEW_OBSERVATIONS || problem.hyperEdges.length > 0))
    candidates.push(['expansion', expansion]);
  candidates.push(['zones', zones]);
  // After the game, whose strategies use the time that an early end leaves.
  if (problem.links.length > 0) candidates.push(['extremes', extremes]);
  return candidates.filter(([, method]) => method.refuses(problem) === undefined);
}

/** Each round of turns is four times as long as the last, so the whole costs a small multiple of the best method. */
export function solveWhole(problem: Problem, budget: Budget): Answer {
  const candidates = new Map(candidatesFor(problem));
  for (let steps = FIRST_TURN; ; steps *= 4)
    for (const [name, method] of candidates) {
      if (candidates.size === 1) return { method: name, outcome: method.solve(problem, budget)! };
      const turn = (): Outcome | undefined => {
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
