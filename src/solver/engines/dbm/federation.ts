/** Unions of zones over the same variables. Results hold no zone that another includes, and zones are never changed. */
import type { Budget } from '../../budget.js';
import { constrain, dimensionOf, enclose, includes, intersection, type Zone } from './zone.js';

export type Federation = readonly Zone[];

/** The same set in as few zones as merging them in pairs gives. */
export function simplified(zones: Federation, budget: Budget): Federation {
  if (zones.length < 2) return zones;
  let kept: Zone[] = [];
  for (let zone of zones) {
    budget.spend(kept.length * zone.length);
    if (kept.some((other) => includes(other, zone))) continue;
    for (let grown = true; grown;) {
      grown = false;
      kept = kept.filter((other) => {
        if (includes(zone, other)) return false;
        const both = convexUnion(zone, other);
        if (!both) return true;
        zone = both;
        grown = true;
        return false;
      });
    }
    kept.push(zone);
  }
  return kept;
}

export function meet(a: Federation, b: Federation, budget: Budget): Federation {
  const zones: Zone[] = [];
  for (const first of a) {
    budget.spend(b.length * first.length);
    if (b.some((second) => includes(second, first))) {
      zones.push(first);
      continue;
    }
    for (const second of b) {
      const both = intersection(first, second);
      if (both) zones.push(both);
    }
  }
  return simplified(zones, budget);
}

export function without(a: Federation, b: Federation, budget: Budget): Federation {
  let rest = a;
  for (const hole of b) {
    budget.spend(2 * rest.length * hole.length);
    const zones: Zone[] = [];
    let changed = false;
    for (const zone of rest) {
      if (intersection(zone, hole)) {
        changed = true;
        addOutside(zone, hole, zones);
      } else zones.push(zone);
    }
    if (changed) rest = simplified(zones, budget);
  }
  return rest;
}

/** One zone for each bound of `hole` that cuts `zone`. They overlap, which keeps them large and so few. */
function addOutside(zone: Zone, hole: Zone, zones: Zone[]): void {
  const size = dimensionOf(zone);
  const inside = zone.slice();
  for (let i = 0, at = 0; i < size; i++)
    for (let j = 0; j < size; j++, at++) {
      if (hole[at] >= inside[at]) continue;
      const outside = zone.slice();
      constrain(outside, j, i, 1 - hole[at]);
      zones.push(outside);
      constrain(inside, i, j, hole[at]);
    }
}

/** The union, if it is convex: then all of its hull that lies outside `a` lies in `b`. */
function convexUnion(a: Zone, b: Zone): Zone | undefined {
  const size = dimensionOf(a);
  const hull = enclose(a.slice(), b);
  for (let i = 0, at = 0; i < size; i++)
    for (let j = 0; j < size; j++, at++) {
      if (a[at] >= hull[at]) continue;
      const outside = hull.slice();
      constrain(outside, j, i, 1 - a[at]);
      if (!includes(b, outside)) return undefined;
    }
  return hull;
}
