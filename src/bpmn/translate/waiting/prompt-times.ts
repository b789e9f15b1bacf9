/** Bounds on when points occur in prompt play, with the agent's ranges at their minimum. They are safe, and not always tight. */
import type { Draft, Point, Token } from '../draft/draft.js';
import { NEVER, type Runs } from '../draft/logic.js';

interface Window {
  earliest: number;
  latest: number;
}

const UNRELATED: Window = { earliest: -Infinity, latest: Infinity };

/** For the points up to `last`, their times in `runs`, counted from `origin`. */
export function promptTimes(draft: Draft, origin: Point, last: number, runs: Runs): (point: Point) => Window {
  const { logic } = draft;
  const windows = new Map([[origin, { earliest: 0, latest: 0 }]]);
  const windowOf = (point: Point): Window => windows.get(point) ?? UNRELATED;
  for (const point of draft.points.slice(origin.index + 1, last + 1)) {
    const waits = point.waits.length > 1 ? draft.among(point.waits, runs) : point.waits;
    if (!waits.some((wait) => windows.has(wait.point))) continue;
    const arrivals = waits.map(({ point: before, runs, min, max = Infinity }) => ({
      runs,
      earliest: windowOf(before).earliest + min,
      latest: windowOf(before).latest + (point.endsLink ? max : min),
    }));
    let latest = arrivals.reduce((most, arrival) => Math.max(most, arrival.latest), 0);
    if (point.endsBy) {
      const { lastOf, plus } = point.endsBy;
      latest = Math.min(latest, lastOf.reduce((most, other) => Math.max(most, windowOf(other).latest), 0) + plus);
    }
    // The earliest is that of the arrival which, with the later ones, leaves no run out.
    let rest = logic.anyOf(arrivals);
    arrivals.sort((a, b) => b.earliest - a.earliest || 0);
    const { earliest } = arrivals.find((arrival) => (rest = logic.without(rest, arrival.runs)) === NEVER)!;
    windows.set(point, { earliest, latest });
  }
  return windowOf;
}

/** Whether work that has begun at `start` can be complete before the timer fires, and the agent cannot choose otherwise. */
export function mayEndBefore(draft: Draft, start: Token, completed: Token | undefined, timer: Token): boolean {
  if (!completed) return false;
  const last = Math.max(completed.point.index, timer.point.index);
  const windowOf = promptTimes(draft, start.point, last, start.runs);
  const [work, firing] = [windowOf(completed.point), windowOf(timer.point)];
  const isInside = ({ index }: Point): boolean => index > start.point.index && index <= completed.point.index;
  const hasChoice = draft.variables.some(({ kind, point }) => kind === 'decides' && isInside(point));
  return (hasChoice ? work.latest : work.earliest) < firing.earliest;
}
