/**
 * A point that stands for "the last of these" only waits for them, so the agent could put it off. That is exact as long
 * as putting it off gains nothing, or the agent could as well put off one of the points it waits for. Otherwise it is
 * pinned to whichever of them comes last.
 */
import type { Draft, Point } from './draft.js';
import { NEVER } from './logic.js';
import type { Sequence } from './sequence.js';

/** `lasts` are in the order of their making, and the rest of the network is complete. */
export function pinLasts(draft: Draft, sequence: Sequence, lasts: Point[]): void {
  const { logic } = draft;
  const isLast = new Set(lasts);
  /** The points that have an upper bound, and those that may gain from coming late. */
  const hurried = new Set<Point>();
  const felt = new Set(draft.links.map(({ from }) => from));
  const followers = new Map<Point, number>();
  for (const { from, to, min, max, ordered } of draft.constraints) {
    if (max !== undefined) {
      hurried.add(to);
      felt.add(from);
    }
    if (min !== undefined) followers.set(from, (followers.get(from) ?? 0) + 1);
    if (min !== undefined && !ordered) felt.add(to);
  }
  const isFree = (point: Point): boolean =>
    followers.get(point) === 1 &&
    (point.choice ?? point.mark) === undefined &&
    !(point.endsLink || isLast.has(point) || hurried.has(point) || felt.has(point));

  for (const last of lasts.toReversed()) {
    if (!felt.has(last) && last.mark === undefined) continue;
    const bound = logic.without(last.runs, logic.anyOf(last.waits.filter(({ point }) => isFree(point))));
    if (bound === NEVER) continue;
    for (const { point, runs } of sequence.outermost(draft.among(last.waits, bound), 'last')) {
      draft.constraints.push({ from: point, to: last, max: 0, runs, element: last.element, role: 'order' });
      felt.add(point);
    }
  }
}
