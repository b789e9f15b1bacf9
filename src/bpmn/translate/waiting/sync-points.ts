/**
 * A synchronization point stands for the latest of some points, but only waits for them, so the agent could put it off.
 * That does no harm if putting it off gains nothing, or if the agent could as well put off one of the points that it
 * waits for. Otherwise it is pinned to whichever of them comes last.
 */
import { NEVER } from '../draft/bdd.js';
import type { Draft, DraftPoint } from '../draft/draft.js';
import type { PointOrder } from '../draft/point-order.js';
import { pinAfter, promptIn } from './pin.js';

/** `syncPoints` are in the order of their making, and the rest of the network is complete. */
export function pinSyncPoints(draft: Draft, pointOrder: PointOrder, syncPoints: DraftPoint[]): void {
  const { bdd } = draft;
  if (draft.hasCalendars) {
    for (const point of syncPoints) draft.constraints.push(promptIn(point, bdd.anyOf(point.waits)));
    return;
  }
  const isSyncPoint = new Set(syncPoints);
  const hasUpperBound = new Set<DraftPoint>();
  const mayGainByDelay = new Set(draft.links.map(({ from }) => from));
  const followers = new Map<DraftPoint, number>();
  for (const { from, to, min, max, ordered } of draft.constraints) {
    if (max !== undefined) {
      hasUpperBound.add(to);
      mayGainByDelay.add(from);
    }
    if (min !== undefined) followers.set(from, (followers.get(from) ?? 0) + 1);
    if (min !== undefined && !ordered) mayGainByDelay.add(to);
  }
  // Whether the agent can put the point off with no other effect than on the one point that follows it.
  const isFree = (point: DraftPoint): boolean =>
    followers.get(point) === 1 &&
    (point.choice ?? point.mark) === undefined &&
    !(point.endsLink || isSyncPoint.has(point) || hasUpperBound.has(point) || mayGainByDelay.has(point));

  for (const last of syncPoints.toReversed()) {
    if (!mayGainByDelay.has(last) && last.mark === undefined) continue;
    const bound = bdd.without(last.runs, bdd.anyOf(last.waits.filter(({ point }) => isFree(point))));
    if (bound === NEVER) continue;
    for (const { point, runs } of pointOrder.outermost(draft.among(last.waits, bound), 'last')) {
      draft.constraints.push(pinAfter({ point, runs }, last, 0));
      mayGainByDelay.add(point);
    }
  }
}
