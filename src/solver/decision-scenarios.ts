/** Lists the combinations of decisions under which a network is consistent. */
import { labelOf } from '../network/label.js';
import type { Label, Network } from '../network/network.js';
import { Budget, GaveUp } from './budget.js';
import { Expansion } from './methods/expansion/expansion.js';
import { expansion } from './methods/expansion/method.js';
import { compile } from './problem/compile.js';
import { literalFor } from './problem/problem.js';
import type { CheckOptions } from './result.js';

export interface DecisionScenarioOptions extends Pick<CheckOptions, 'reaction' | 'timeout' | 'memory' | 'cancelled'> {
  /** The most scenarios to list. Default: 10,000. */
  limit?: number;
}

export interface DecisionScenarios {
  /** Each gives every decision a value, in the order of the network's time-points. */
  scenarios: Label[];
  /** Why there may be more. Absent when these are all. */
  incomplete?: string;
}

const DEFAULT_MAX_SCENARIOS = 10_000;

/**
 * The decision scenarios under which a valid network is consistent, when all are decided beforehand (Definition 20).
 */
export function listDecisionScenarios(network: Network, options: DecisionScenarioOptions = {}): DecisionScenarios {
  const { limit = DEFAULT_MAX_SCENARIOS } = options;
  const scenarios: Label[] = [];
  const stoppedBy = (incomplete: string): DecisionScenarios => ({ scenarios: scenarios.sort(), incomplete });
  try {
    const { problem } = compile(network, { reaction: options.reaction, decisions: 'offline' });
    const refusal = expansion.refuses(problem);
    if (refusal) return stoppedBy(`The listing of decision scenarios ${refusal}.`);
    const { labels, hytnd } = new Expansion(problem, new Budget(options));
    const { sat } = hytnd;
    const decisions = problem.letters.flatMap((letter, number) => {
      if (letter.kind !== 'decision') return [];
      const literal = labels.isRead(number) ? labels.literalIn(0, literalFor(number, true)) : sat.variable();
      return [{ letter: network.timePoints[letter.point].decides!, literal }];
    });
    while (sat.solve()) {
      if (scenarios.length >= limit) return stoppedBy(`There are more than ${limit} consistent decision scenarios.`);
      scenarios.push(labelOf(decisions.map(({ letter, literal }) => ({ letter, value: sat.holds(literal) }))));
      sat.add(decisions.map(({ literal }) => (sat.holds(literal) ? literal ^ 1 : literal)));
    }
    return { scenarios: scenarios.sort() };
  } catch (error) {
    if (!(error instanceof GaveUp)) throw error;
    return stoppedBy(error.message);
  }
}
