/** Finding the few of many items that something cannot be done for, with few checks. */
import type { Network } from '../network/network.js';
import { unlessUnfinished } from './asker.js';

/** The checks that may follow a verdict unasked look at about this many time-points in all. */
const TIME_POINTS_AFTER_A_VERDICT = 6_000;

/** How many checks of this network may follow its verdict. Counting them keeps the answer the same on every machine. */
export const affordableChecks = ({ timePoints }: Network): number =>
  Math.max(1, Math.floor(TIME_POINTS_AFTER_A_VERDICT / timePoints.length));

export interface Sifted<T> {
  /** The items that were refused one by one. */
  refused: T[];
  /** The items for which the checks or the time did not suffice. */
  untried: T[];
}

/** Offers the items to `accept` all at once, and failing that in halves, at most `checks` times. */
export async function sift<T>(
  items: T[],
  accept: (items: T[]) => Promise<boolean>,
  checks = Infinity,
): Promise<Sifted<T>> {
  const sifted: Sifted<T> = { refused: [], untried: [] };
  const groups = items.length > 0 ? [items] : [];
  for (let group = groups.pop(); group; group = groups.pop()) {
    const accepted = checks-- > 0 ? await unlessUnfinished(() => accept(group)) : undefined;
    if (accepted === undefined) sifted.untried.push(...group);
    else if (!accepted && group.length === 1) sifted.refused.push(group[0]);
    else if (!accepted) groups.push(group.slice(group.length >> 1), group.slice(0, group.length >> 1));
  }
  return sifted;
}
