/**
 * A zone is a convex set of times, held as a closed difference-bound matrix: entry `i × size + j` bounds
 * `xᵢ − xⱼ`. Variable 0 is the present; the others are the times of points that have occurred. No zone is empty.
 */
export type Zone = number[];

/** `2c + 1` says `≤ c` and `2c` says `< c`, so a lower number is a tighter bound. */
export type DbmBound = number;

/** `xᵢ − xⱼ` is within the bound. */
export type Guard = readonly [i: number, j: number, bound: DbmBound];

export const atMost = (ticks: number): DbmBound => 2 * ticks + 1;
export const below = (ticks: number): DbmBound => 2 * ticks;
export const ticksOf = (bound: DbmBound): number => Math.floor(bound / 2);
export const isStrict = (bound: DbmBound): boolean => bound % 2 === 0;
export const AT_MOST_ZERO = atMost(0);

const sum = (a: DbmBound, b: DbmBound): DbmBound => a + b - ((a | b) & 1);
export const negation = ([i, j, bound]: Guard): Guard => [j, i, 1 - bound];
export const dimensionOf = (zone: Zone): number => Math.sqrt(zone.length) | 0;

export function everything(size: number): Zone {
  const zone: Zone = [];
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) zone.push(i === j ? AT_MOST_ZERO : Infinity);
  return zone;
}

/** Tightens the zone in place. False, with the zone unchanged, if nothing would be left of it. */
export function constrain(zone: Zone, i: number, j: number, bound: DbmBound): boolean {
  const size = dimensionOf(zone);
  if (bound >= zone[i * size + j]) return true;
  if (sum(bound, zone[j * size + i]) < AT_MOST_ZERO) return false;
  for (let row = 0; row < zone.length; row += size) {
    const toJ = sum(zone[row + i], bound);
    if (toJ >= zone[row + j]) continue;
    for (let k = 0; k < size; k++) {
      const path = sum(toJ, zone[j * size + k]);
      if (path < zone[row + k]) zone[row + k] = path;
    }
  }
  return true;
}

export function guarded(zone: Zone, guards: readonly Guard[]): Zone | undefined {
  const result = zone.slice();
  return guards.every(([i, j, bound]) => constrain(result, i, j, bound)) ? result : undefined;
}

export function intersection(a: Zone, b: Zone): Zone | undefined {
  const size = dimensionOf(a);
  const result = a.slice();
  for (let i = 0, at = 0; i < size; i++)
    for (let j = 0; j < size; j++, at++) if (b[at] < result[at] && !constrain(result, i, j, b[at])) return undefined;
  return result;
}

export function includes(outer: Zone, inner: Zone): boolean {
  for (let at = 0; at < outer.length; at++) if (inner[at] > outer[at]) return false;
  return true;
}

/** Widens `zone` in place to the least zone that also holds `other`. */
export function enclose(zone: Zone, other: Zone): Zone {
  for (let at = 0; at < zone.length; at++) if (other[at] > zone[at]) zone[at] = other[at];
  return zone;
}

/** The zone over new variables, of which number `k` is the old variable `sources[k]`. */
export function image(zone: Zone, sources: readonly number[]): Zone {
  const size = dimensionOf(zone);
  const result: Zone = [];
  for (const i of sources) for (const j of sources) result.push(zone[i * size + j]);
  return result;
}

/** The part of `within` whose `image` lies in `zone`. */
export function preimage(zone: Zone, sources: readonly number[], within: Zone): Zone | undefined {
  const result = within.slice();
  let at = 0;
  for (const i of sources) for (const j of sources) if (!constrain(result, i, j, zone[at++])) return undefined;
  return result;
}

/** Lets any time pass, in place. */
export function letTimeElapse(zone: Zone): void {
  zone.fill(Infinity, 1, dimensionOf(zone));
}

/** The part of `within` from which waiting leads into `zone`, which must lie in `within`. */
export function past(zone: Zone, within: Zone): Zone {
  const size = dimensionOf(zone);
  const result = zone.slice();
  for (let i = 1; i < size; i++) result[i * size] = Infinity;
  for (let i = 1; i < size; i++) constrain(result, i, 0, within[i * size]);
  return result;
}
