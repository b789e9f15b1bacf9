/**
 * Finds the points that settle how far apart two sets of points are: their ancestors, back to their common dominator.
 */
import { hasCalendar } from '../../time/range.js';
import type { Runs } from '../draft/bdd.js';
import type { Draft, DraftPoint } from '../draft/draft.js';

export interface Ancestry {
  /** The last point that every path to any of them passes. Without calendars, a delay up to there moves them all alike. */
  dominator: DraftPoint;
  /** The points behind the dominator that lead to one of the first points, or are one. Likewise for the second. */
  first: DraftPoint[];
  second: DraftPoint[];
}

/** Bits that say to which of the two sets a point leads. */
const [FIRST, SECOND] = [1, 2];

/** Follows only the waits that apply in one of `runs`. */
export function ancestryOf({ points, bdd }: Draft, first: DraftPoint[], second: DraftPoint[], runs: Runs): Ancestry {
  const ancestry: Ancestry = { dominator: points[0], first: [], second: [] };
  /** The points that are reached and not yet followed back, each with the sides that it leads to. */
  const front = new Map<DraftPoint, number>();
  const reach = (point: DraftPoint, sides: number): void => void front.set(point, (front.get(point) ?? 0) | sides);
  for (const point of first) reach(point, FIRST);
  for (const point of second) reach(point, SECOND);

  const last = [...front.keys()].reduce((most, { index }) => Math.max(most, index), 0);
  for (let index = last; index > 0 && front.size > 0; index--) {
    const point = points[index];
    const sides = front.get(point);
    if (sides === undefined) continue;
    if (front.size === 1) return { ...ancestry, dominator: point };
    front.delete(point);
    if (sides & FIRST) ancestry.first.push(point);
    if (sides & SECOND) ancestry.second.push(point);
    for (const wait of point.waits)
      if (point.waits.length === 1 || bdd.overlap(wait.runs, runs)) reach(wait.point, sides);
  }
  return ancestry;
}

/**
 * The dominator and all points before it but the start of the case, if a delay there matters all the same: because some
 * time behind the dominator counts on a calendar, or the gap between the two sets does (`isOnCalendar`).
 */
export function beforeCalendars(
  draft: Draft,
  { dominator, first, second }: Ancestry,
  isOnCalendar = false,
): DraftPoint[] {
  if (!draft.hasCalendars) return [];
  const matters = isOnCalendar || [...first, ...second].some(({ waits }) => waits.some(hasCalendar));
  return matters ? ancestryOf(draft, [dominator], [draft.points[0]], dominator.runs).first : [];
}
