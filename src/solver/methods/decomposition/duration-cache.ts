/**
 * Caches the durations of regions by their shape. Unrolled loops hold the same region many times, and so do the checks
 * that shrink a conflict.
 */
import type { Budget } from '../../budget.js';
import type { Problem } from '../../problem/problem.js';
import type { RegionSetting } from './duration.js';

/** A cache with this many entries is emptied. */
const MAX_ENTRIES = 20_000;

/** Each check has its own cache, so that it takes the same steps whatever was checked before. */
const caches = new WeakMap<Budget, Map<string, number>>();

/** The cached duration of a region of this shape, or else the one that `find` gives. */
export function cachedDuration(
  region: Problem,
  setting: RegionSetting,
  budget: Budget,
  find: () => number | undefined,
): number | undefined {
  let cache = caches.get(budget);
  if (!cache || cache.size >= MAX_ENTRIES) caches.set(budget, (cache = new Map()));
  const shape = shapeOf(region, setting);
  const duration = cache.get(shape) ?? find();
  if (duration !== undefined) cache.set(shape, duration);
  return duration;
}

/** A key that holds everything about the region except its source ids. */
function shapeOf({ size, offline, letters, callOffs, edges, links }: Problem, setting: RegionSetting): string {
  let shape = `${size} ${offline} ${setting.exit} ${setting.mayBeCut} ${setting.tiesMatterInWhole}`;
  if (letters.length + callOffs.length > 0) shape += JSON.stringify([letters, callOffs]);
  for (const { tail, head, weight, ordered, label } of edges)
    shape += `;${tail} ${head} ${weight} ${+ordered} ${label}`;
  for (const { start, end, min, max } of links) shape += `|${start} ${end} ${min} ${max}`;
  return shape;
}
