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
  const ancestry: Omit<Ancestry, 'dominator'> = { first: [], second: [] };
  /** For each point that is reached, the sides that it leads to. */
  const sidesOf = new Map<DraftPoint, number>();
  /** The points that are reached and not yet followed back, from the oldest on. */
  const front: DraftPoint[] = [];
  const reach = (point: DraftPoint, sides: number): void => {
    const known = sidesOf.get(point);
    sidesOf.set(point, (known ?? 0) | sides);
    if (known) return;
    let at = front.length;
    for (; at > 0 && front[at - 1].index > point.index; at--) front[at] = front[at - 1];
    front[at] = point;
  };
  for (const point of first) reach(point, FIRST);
  for (const point of second) reach(point, SECOND);

  while (front.length > 1) {
    const point = front.pop()!;
    const sides = sidesOf.get(point)!;
    if (sides & FIRST) ancestry.first.push(point);
    if (sides & SECOND) ancestry.second.push(point);
    for (const wait of point.waits)
      if (point.waits.length === 1 || bdd.overlap(wait.runs, runs)) reach(wait.point, sides);
  }
  return { dominator: front[0] ?? points[0], ...ancestry };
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
