/** Sets of scenarios, as diagrams with the values 0 and 1. */
import { LEAF, MISSING, type Store } from './node-table.js';

/** `NOWHERE`, `EVERYWHERE` or a node. */
export type Region = number;

export const NOWHERE: Region = 0;
export const EVERYWHERE: Region = 1;

/** The cache of the store tells operations apart by these, in the low bits of a number whose rest is an argument. */
export const OPERATION = { and: 1, not: 2, differ: 3, raise: 4, lower: 5, follow: 6, flip: 7, gap: 8 } as const;
export const OPERATION_BITS = 4;

export class Regions {
  constructor(private readonly store: Store) {}

  letter(level: number): Region {
    return this.join(level, NOWHERE, EVERYWHERE);
  }

  /** The part of the region in which the letter at `level` has this value. */
  part(region: Region, level: number, side: number): Region {
    const { levels, children, offsets } = this.store;
    if (levels[region] !== level) return region;
    const child = children[2 * region + side];
    return child === LEAF && offsets[2 * region + side] > 0 ? EVERYWHERE : child;
  }

  and(a: Region, b: Region): Region {
    if (a === b || a === NOWHERE || b === EVERYWHERE) return a;
    if (b === NOWHERE || a === EVERYWHERE) return b;
    const { store } = this;
    const known = store.recall(OPERATION.and, a, b, 0);
    if (known !== MISSING) return known;
    const level = Math.min(store.levels[a], store.levels[b]);
    const low = this.and(this.part(a, level, 0), this.part(b, level, 0));
    const high = this.and(this.part(a, level, 1), this.part(b, level, 1));
    return store.remember(OPERATION.and, a, b, 0, this.join(level, low, high));
  }

  or(a: Region, b: Region): Region {
    return this.not(this.and(this.not(a), this.not(b)));
  }

  not(region: Region): Region {
    if (region <= EVERYWHERE) return EVERYWHERE - region;
    const { store } = this;
    const known = store.recall(OPERATION.not, region, 0, 0);
    if (known !== MISSING) return known;
    const level = store.levels[region];
    const rest = this.join(level, this.not(this.part(region, level, 0)), this.not(this.part(region, level, 1)));
    return store.remember(OPERATION.not, region, 0, 0, rest);
  }

  /** Where `x ≠ y + shift`. */
  differ(x: number, y: number, shift: number): Region {
    const { store } = this;
    if (x === y) return shift === 0 ? NOWHERE : EVERYWHERE;
    if (shift > store.tops[x] || store.tops[y] + shift < 0) return EVERYWHERE;
    const known = store.recall(OPERATION.differ, x, y, shift);
    if (known !== MISSING) return known;
    const level = Math.min(store.levels[x], store.levels[y]);
    const lowShift = shift + store.rise(y, level, 0) - store.rise(x, level, 0);
    const highShift = shift + store.rise(y, level, 1) - store.rise(x, level, 1);
    const low = this.differ(store.child(x, level, 0), store.child(y, level, 0), lowShift);
    const high = this.differ(store.child(x, level, 1), store.child(y, level, 1), highShift);
    return store.remember(OPERATION.differ, x, y, shift, this.join(level, low, high));
  }

  /** One scenario of a region that has some: a value for each of `count` levels. */
  member(region: Region, count: number): number[] {
    const scenario: number[] = [];
    for (let level = 0, rest = region; level < count; level++) {
      scenario.push(this.part(rest, level, 0) === NOWHERE ? 1 : 0);
      rest = this.part(rest, level, scenario[level]);
    }
    return scenario;
  }

  private join(level: number, low: Region, high: Region): Region {
    if (low === high) return low;
    const [isLowFull, isHighFull] = [low === EVERYWHERE, high === EVERYWHERE];
    return this.store.make(level, isLowFull ? LEAF : low, +isLowFull, isHighFull ? LEAF : high, +isHighFull);
  }
}
