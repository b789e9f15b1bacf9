/** Checks of a method's answer that do not rest on the method. */
import { checkNetwork } from '../../src/solver/check.ts';
import { follow } from '../../src/solver/strategy/follow.ts';
import { verify } from '../../src/verifier/verify.ts';

export const LISTS = ['constraints', 'contingentLinks', 'hyperConstraints'];

/** The network with only the requirements of a conflict. */
export function partOf(network, conflict) {
  const kept = LISTS.map((list) => [list, conflict[list].map((index) => network[list][index])]);
  return { ...network, ...Object.fromEntries(kept) };
}

/** What is wrong with the strategy after a trip through JSON, or with the conflict in the eyes of `judge`, if anything. */
export function flawIn(network, result, options, judge) {
  if (result.verdict === 'consistent') {
    const strategy = JSON.parse(JSON.stringify(result.strategy));
    return verify(network, () => follow(strategy), { runs: 40, ...options }).failure?.message;
  }
  const again = { ...options, method: judge, strategy: false, conflict: false };
  const { verdict } = checkNetwork(partOf(network, result.conflict), again);
  return verdict === 'inconsistent' ? undefined : `the conflict by itself is ${verdict}`;
}
