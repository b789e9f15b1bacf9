/**
 * Bounds on when points occur in prompt play, with the agent's ranges at their minimum. They are safe, and not always
 * tight.
 */
import { longestOnWallClock, shortestOnWallClock } from '../../time/range.js';
import { NEVER, type Runs } from '../draft/bdd.js';
import type { Draft, DraftPoint, Token } from '../draft/draft.js';

interface Window {
  earliest: number;
  latest: number;
}

const UNRELATED: Window = { earliest: -Infinity, latest: Infinity };

/** For the points up to `last`, their times in `runs`, counted from `origin`. */
export function promptTimes(draft: Draft, origin: DraftPoint, last: number, runs: Runs): (point: DraftPoint) => Window {
  const { bdd } = draft;
  const windows = new Map([[origin, { earliest: 0, latest: 0 }]]);
  const windowOf = (point: DraftPoint): Window => windows.get(point) ?? UNRELATED;
  for (const point of draft.points.slice(origin.index + 1, last + 1)) {
    const waits = point.waits.length > 1 ? draft.among(point.waits, runs) : point.waits;
    if (!waits.some((wait) => windows.has(wait.point))) continue;
    const arrivals = waits.map((wait) => ({
      runs: wait.runs,
      earliest: windowOf(wait.point).earliest + shortestOnWallClock(wait),
      latest: windowOf(wait.point).latest + longestOnWallClock(wait, point.endsLink ? 'max' : 'min'),
    }));
    let latest = arrivals.reduce((most, arrival) => Math.max(most, arrival.latest), 0);
    if (point.endsBy) {
      const { latestOf, plus } = point.endsBy;
      latest = Math.min(latest, latestOf.reduce((most, other) => Math.max(most, windowOf(other).latest), 0) + plus);
    }
    // In each run the point waits for its latest arrival. So go from the latest arrival to the earliest until every run
    // has one: the arrival at which that happens gives the earliest time.
    let rest = bdd.anyOf(arrivals);
    arrivals.sort((a, b) => b.earliest - a.earliest || 0);
    const { earliest } = arrivals.find((arrival) => (rest = bdd.without(rest, arrival.runs)) === NEVER)!;
    windows.set(point, { earliest, latest });
  }
  return windowOf;
}

/**
 * Whether work that has begun at `start` can be complete before the timer fires, and the agent cannot choose otherwise.
 */
export function mayEndBefore(draft: Draft, start: Token, completed: Token | undefined, timer: Token): boolean {
  if (!completed) return false;
  const last = Math.max(completed.point.index, timer.point.index);
  const windowOf = promptTimes(draft, start.point, last, start.runs);
  const [work, firing] = [windowOf(completed.point), windowOf(timer.point)];
  const isInside = ({ index }: DraftPoint): boolean => index > start.point.index && index <= completed.point.index;
  const hasChoice = draft.variables.some(({ kind, point }) => kind === 'decides' && isInside(point));
  return (hasChoice ? work.latest : work.earliest) < firing.earliest;
}
