/** Unrolled loops hold the same part many times, and so do the checks that shrink a conflict. It is solved once. */
import type { Budget } from '../../budget.js';
import type { Problem } from '../../problem/problem.js';
import type { Setting } from './duration.js';

/** Beyond this it starts afresh. */
const MAX_ENTRIES = 20_000;

/** What is remembered lasts for one check, so that its steps are the same whatever was checked before. */
const memories = new WeakMap<Budget, Map<string, number>>();

/** The duration that `find` gave for a part of this shape, if it gave one. */
export function remembered(
  part: Problem,
  setting: Setting,
  budget: Budget,
  find: () => number | undefined,
): number | undefined {
  let memory = memories.get(budget);
  if (!memory || memory.size >= MAX_ENTRIES) memories.set(budget, (memory = new Map()));
  const shape = shapeOf(part, setting);
  const duration = memory.get(shape) ?? find();
  if (duration !== undefined) memory.set(shape, duration);
  return duration;
}

/** All but the sources. */
function shapeOf({ size, offline, letters, callOffs, edges, links }: Problem, setting: Setting): string {
  let shape = `${size} ${offline} ${setting.exit} ${setting.mayBeCut} ${setting.delicate}`;
  if (letters.length + callOffs.length > 0) shape += JSON.stringify([letters, callOffs]);
  for (const { tail, head, weight, ordered, label } of edges)
    shape += `;${tail} ${head} ${weight} ${+ordered} ${label}`;
  for (const { start, end, min, max } of links) shape += `|${start} ${end} ${min} ${max}`;
  return shape;
}
