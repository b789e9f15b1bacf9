/** Follows tokens that come one after the other, without comparing each with all the rest. */
import { grouped } from '../../../common/grouped.js';
import { ALWAYS, NEVER, type Bdd, type Runs } from '../draft/bdd.js';
import type { Draft, Token } from '../draft/draft.js';

/** Whether in each run one path passes all of its tokens. They must be sorted by their points, and there must be one. */
export function areInSequence({ bdd, points }: Draft, tokens: Token[]): boolean {
  const [first, last] = [tokens[0].point.index, tokens.at(-1)!.point.index];
  const tokensAt = grouped(tokens, ({ point }) => point);
  // By point from the first on: how many of the tokens lie at it or before it, and the runs in which a path to it passes those.
  const counts: number[] = [];
  const passingAll: Runs[] = [];
  for (const point of points.slice(first, last + 1)) {
    const before = counts.at(-1) ?? 0;
    let passing = before === 0 ? ALWAYS : NEVER;
    for (const wait of point.waits.toReversed()) {
      if (wait.isIndirect) continue;
      const at = wait.point.index - first;
      const skipped = bdd.anyOf(tokens.slice(counts[at] ?? 0, before));
      passing = bdd.or(passing, bdd.without(bdd.and(passingAll[at] ?? ALWAYS, wait.runs), skipped));
    }
    const own = tokensAt.get(point) ?? [];
    if (!own.every(({ runs }) => bdd.within(runs, passing))) return false;
    counts.push(before + own.length);
    passingAll.push(passing);
  }
  return true;
}

/** An item, and the runs in which it is the next. */
interface Successor<T> {
  next: T;
  runs: Runs;
}

/** Returns a function that finds, for each of some runs, the first item after a place in the list that the run holds. */
export function successorsIn<T extends { runs: Runs }>(
  bdd: Bdd,
  items: T[],
): (place: number, runs: Runs) => Successor<T>[] {
  // By place: the runs that hold that item or a later one.
  const stillToCome = [...items.map(({ runs }) => runs), NEVER];
  for (let place = items.length - 1; place >= 0; place--)
    stillToCome[place] = bdd.or(stillToCome[place], stillToCome[place + 1]);
  return (place, runs) => {
    const successors: Successor<T>[] = [];
    for (let at = place + 1, rest = runs; bdd.overlap(rest, stillToCome[at]); at++) {
      const next = items[at];
      if (bdd.overlap(rest, next.runs)) successors.push({ next, runs: bdd.and(rest, next.runs) });
      rest = bdd.without(rest, next.runs);
    }
    return successors;
  };
}
