/** The part of a draft that settles how far apart some points are. */
import type { Draft, Point } from '../draft/draft.js';
import type { Runs } from '../draft/logic.js';

export interface Ancestry {
  /** The last point that every way to any of them passes. A delay up to there moves them all alike. */
  dominator: Point;
  /** The points behind the dominator that lead to one of the first points, or are one. Likewise for the second. */
  first: Point[];
  second: Point[];
}

const [FIRST, SECOND] = [1, 2];

/** Looks only at the ways that one of `runs` takes. */
export function ancestryOf({ points, logic }: Draft, first: Point[], second: Point[], runs: Runs): Ancestry {
  const ancestry: Ancestry = { dominator: points[0], first: [], second: [] };
  /** The points that are reached and not yet followed back, each with the sides that it leads to. */
  const front = new Map<Point, number>();
  const reach = (point: Point, sides: number): void => void front.set(point, (front.get(point) ?? 0) | sides);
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
      if (point.waits.length === 1 || logic.overlap(wait.runs, runs)) reach(wait.point, sides);
  }
  return ancestry;
}
