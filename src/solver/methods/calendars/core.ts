/** Finds the requirements that a loss rests on. */
import type { Period } from '../../../calendar/periods.js';
import type { Network } from '../../../network/network.js';
import { GaveUp, type Budget } from '../../budget.js';
import { membersOf } from './ancestry.js';
import { pointOfLetter, type Game, type Sources } from './game.js';
import type { Bdd } from './run-sets.js';
import { prepareGame, sortStarts, type Loss, type PreparedGame } from './starts.js';

/** The positions of requirements that are inconsistent by themselves. There are many, but no more solving is needed. */
export const wideCoreOf = ({ game }: PreparedGame, { term }: Loss): number[] =>
  membersOf(withAncestors(game, term.sources));

/**
 * From a single start, one branch of each choice is the worst, so the term of that game names few requirements. They
 * may leave out what only bounds a time or keeps the agent out of a race, so they are checked by themselves.
 */
export function narrowCoreOf(network: Network, prepared: PreparedGame, loss: Loss, budget: Budget): number[] {
  const { from } = loss.starts[0];
  const start = { from, to: from + 1 };
  const [{ term } = loss] = sortStarts(prepared, start, 'first loss', budget).losses;
  const has = (number: number): boolean => ((term.sources >> BigInt(number)) & 1n) === 1n;
  const { constraints, contingentLinks } = network;
  const part = {
    ...network,
    constraints: constraints.filter((_, index) => has(index)),
    contingentLinks: contingentLinks.filter((_, index) => has(constraints.length + index)),
  };
  return membersOf(isWon(part, start, budget) ? withAncestors(prepared.game, term.sources) : term.sources);
}

/** A part that the method refuses counts as won, since it could not serve as a conflict. */
function isWon(network: Network, start: Period, budget: Budget): boolean {
  try {
    return sortStarts(prepareGame(network, budget), start, 'first loss', budget).wins.length > 0;
  } catch (error) {
    if (error instanceof GaveUp && error.cause === 'unsupported') return true;
    throw error;
  }
}

/** Adds the waits and pins of the points that the requirements read, of their cancellers, and of their ancestors. */
function withAncestors({ sets, points, limits }: Game, sources: Sources): Sources {
  const isUsed = (item: { sources: Sources }): boolean => (item.sources & sources) !== 0n;
  const lettersOf = ({ runs }: { runs: Bdd }): number[] => [...sets.lettersOf(runs)].map(pointOfLetter);
  const read = new Set([
    ...limits.filter(isUsed).flatMap((limit) => [limit.head, limit.tail, ...lettersOf(limit)]),
    ...[...points.keys()].filter((point) => [...points[point].waits, ...points[point].pins].some(isUsed)),
  ]);
  let all = sources;
  // The set grows while it is walked.
  for (const point of read) {
    const { waits, pins, callOffs } = points[point];
    for (const item of [...waits, ...pins]) all |= item.sources;
    for (const other of [...waits.map(({ from }) => from), ...[...waits, ...pins, ...callOffs].flatMap(lettersOf)])
      read.add(other);
  }
  return all;
}
