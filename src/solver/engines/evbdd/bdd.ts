/** Binary decision diagrams (BDDs) for sets of scenarios, held as EVBDDs with the values 0 and 1. */
import { LEAF, MISSING, type NodeTable } from './node-table.js';

/** `NOWHERE`, `EVERYWHERE` or a node. */
export type Bdd = number;

export const NOWHERE: Bdd = 0;
export const EVERYWHERE: Bdd = 1;

/**
 * The cache of the node table tells operations apart by these, in the low bits of a number whose rest is an argument.
 */
export const OPERATION = { and: 1, not: 2, differ: 3, raise: 4, lower: 5, follow: 6, flip: 7, gap: 8 } as const;
export const OPERATION_BITS = 4;

export class BddAlgebra {
  constructor(private readonly table: NodeTable) {}

  letter(level: number): Bdd {
    return this.join(level, NOWHERE, EVERYWHERE);
  }

  /** The part of the set in which the letter at `level` has this value. */
  cofactor(where: Bdd, level: number, side: number): Bdd {
    const { levels, children, offsets } = this.table;
    if (levels[where] !== level) return where;
    const child = children[2 * where + side];
    return child === LEAF && offsets[2 * where + side] > 0 ? EVERYWHERE : child;
  }

  and(a: Bdd, b: Bdd): Bdd {
    if (a === b || a === NOWHERE || b === EVERYWHERE) return a;
    if (b === NOWHERE || a === EVERYWHERE) return b;
    const { table } = this;
    const known = table.recall(OPERATION.and, a, b, 0);
    if (known !== MISSING) return known;
    const level = Math.min(table.levels[a], table.levels[b]);
    const low = this.and(this.cofactor(a, level, 0), this.cofactor(b, level, 0));
    const high = this.and(this.cofactor(a, level, 1), this.cofactor(b, level, 1));
    return table.remember(OPERATION.and, a, b, 0, this.join(level, low, high));
  }

  or(a: Bdd, b: Bdd): Bdd {
    return this.not(this.and(this.not(a), this.not(b)));
  }

  not(where: Bdd): Bdd {
    if (where <= EVERYWHERE) return EVERYWHERE - where;
    const { table } = this;
    const known = table.recall(OPERATION.not, where, 0, 0);
    if (known !== MISSING) return known;
    const level = table.levels[where];
    const rest = this.join(level, this.not(this.cofactor(where, level, 0)), this.not(this.cofactor(where, level, 1)));
    return table.remember(OPERATION.not, where, 0, 0, rest);
  }

  /** Where `x ≠ y + shift`. */
  differ(x: number, y: number, shift: number): Bdd {
    const { table } = this;
    if (x === y) return shift === 0 ? NOWHERE : EVERYWHERE;
    if (shift > table.maxima[x] || table.maxima[y] + shift < 0) return EVERYWHERE;
    const known = table.recall(OPERATION.differ, x, y, shift);
    if (known !== MISSING) return known;
    const level = Math.min(table.levels[x], table.levels[y]);
    const lowShift = shift + table.rise(y, level, 0) - table.rise(x, level, 0);
    const highShift = shift + table.rise(y, level, 1) - table.rise(x, level, 1);
    const low = this.differ(table.child(x, level, 0), table.child(y, level, 0), lowShift);
    const high = this.differ(table.child(x, level, 1), table.child(y, level, 1), highShift);
    return table.remember(OPERATION.differ, x, y, shift, this.join(level, low, high));
  }

  /** One scenario of a set that has some: a value for each of `count` levels. */
  member(where: Bdd, count: number): number[] {
    const scenario: number[] = [];
    for (let level = 0, rest = where; level < count; level++) {
      scenario.push(this.cofactor(rest, level, 0) === NOWHERE ? 1 : 0);
      rest = this.cofactor(rest, level, scenario[level]);
    }
    return scenario;
  }

  protected join(level: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const [isLowFull, isHighFull] = [low === EVERYWHERE, high === EVERYWHERE];
    return this.table.make(level, isLowFull ? LEAF : low, +isLowFull, isHighFull ? LEAF : high, +isHighFull);
  }
}
