/**
 * Caches the durations of regions by their shape. Unrolled loops hold the same region many times. So do the checks that
 * shrink a conflict or explain a verdict, and the checks before and after an edit.
 *
 * A check pays, once for each shape, the steps that finding its duration took. So it takes the same steps, and gives the
 * same answer, whatever was checked before.
 */
import type { Budget } from '../../budget.js';
import type { Problem } from '../../problem/problem.js';
import type { RegionSetting } from './duration.js';

/** `none`: one number cannot stand for the region. The other words say why its game was not played to the end. */
export type RegionDuration = number | 'none' | 'unsuited' | 'out of steps' | 'out of memory';

interface Entry {
  duration: RegionDuration;
  steps: number;
}

/** A cache whose keys have this many characters is emptied. */
const MAX_CHARACTERS = 2_000_000;
const ANY_ALLOWANCE = Infinity;

class Cache {
  private readonly entries = new Map<string, Map<number, Entry>>();
  private characters = 0;

  /** Running out of steps is remembered only for the same allowance. */
  get(shape: string, allowance: number): Entry | undefined {
    return this.entries.get(shape)?.get(allowance) ?? this.entries.get(shape)?.get(ANY_ALLOWANCE);
  }

  set(shape: string, allowance: number, entry: Entry): void {
    if (this.characters > MAX_CHARACTERS) {
      this.entries.clear();
      this.characters = 0;
    }
    const byAllowance = this.entries.get(shape) ?? new Map<number, Entry>();
    this.entries.set(shape, byAllowance.set(entry.duration === 'out of steps' ? allowance : ANY_ALLOWANCE, entry));
    this.characters += shape.length;
  }
}

const shared = new Cache();
const paidFor = new WeakMap<Budget, Cache>();

/** The cached duration of a region of this shape, or else the one that `find` gives within `allowance` steps. */
export function cachedDuration(
  region: Problem,
  setting: RegionSetting,
  allowance: number,
  budget: Budget,
  find: () => RegionDuration,
): RegionDuration {
  const shape = shapeOf(region, setting);
  let paid = paidFor.get(budget);
  if (!paid) paidFor.set(budget, (paid = new Cache()));
  const own = paid.get(shape, allowance);
  if (own) return own.duration;

  let entry = shared.get(shape, allowance);
  const wouldRecur = entry?.duration === 'out of steps' || (entry?.steps ?? Infinity) <= allowance;
  if (entry && wouldRecur && entry.steps <= budget.stepsLeft) budget.spend(entry.steps);
  else {
    const before = budget.spent;
    entry = { duration: find(), steps: budget.spent - before };
    if (entry.duration !== 'out of memory') shared.set(shape, allowance, entry);
  }
  paid.set(shape, allowance, entry);
  return entry.duration;
}

/** A key that holds everything about the region except its source ids. */
function shapeOf({ size, offline, letters, callOffs, edges, links }: Problem, setting: RegionSetting): string {
  const { exit, mayBeCut, tiesMatterInWhole, suitsGame } = setting;
  const parts: unknown[] = [size, +offline, exit, +mayBeCut, +tiesMatterInWhole, +suitsGame];
  for (const letter of letters)
    parts.push(letter.kind[0], letter.kind === 'condition' ? JSON.stringify(letter.anyOf) : letter.point);
  for (const { point, label } of callOffs) parts.push('u', point, ...label);
  for (const { tail, head, weight, ordered, label } of edges)
    parts.push(ordered ? '<' : 'e', tail, head, weight, ...label);
  for (const { start, end, min, max } of links) parts.push('l', start, end, min, max);
  return parts.join();
}
