/**
 * Operations on EVBDDs, which stand for times that depend on the scenario. The private, recursive ones take nodes, and
 * count all values from the offset of their first operand.
 */
import type { Budget } from '../../budget.js';
import { BddAlgebra, EVERYWHERE, NOWHERE, OPERATION, OPERATION_BITS, type Bdd } from './bdd.js';
import { LEAF, MISSING, NodeTable } from './node-table.js';

/** A function of the scenario: that of `node`, plus `offset`. */
export interface Evbdd {
  readonly node: number;
  readonly offset: number;
}

export const ZERO_EVBDD: Evbdd = { node: LEAF, offset: 0 };

/** An operation that changes nothing returns the very diagram that it was given. */
export class EvbddAlgebra {
  readonly table: NodeTable;
  readonly bdds: BddAlgebra;

  constructor(budget: Budget) {
    this.table = new NodeTable(budget);
    this.bdds = new BddAlgebra(this.table);
  }

  /** `max(x, y + gain)` in the set, and `x` elsewhere. */
  raise(x: Evbdd, where: Bdd, y: Evbdd, gain: number): Evbdd {
    return this.resultFor(x, this.extreme(OPERATION.raise, where, x.node, y.node, y.offset + gain - x.offset));
  }

  /** `min(x, y + gain)` in the set, and `x` elsewhere. */
  lower(x: Evbdd, where: Bdd, y: Evbdd, gain: number): Evbdd {
    return this.resultFor(x, this.extreme(OPERATION.lower, where, x.node, y.node, y.offset + gain - x.offset));
  }

  /** `max(x, min(x with the letter at level flipped, observed + gain))`. */
  follow(x: Evbdd, level: number, observed: Evbdd, gain: number): Evbdd {
    return this.resultFor(x, this.followed(level, x.node, observed.node, observed.offset + gain - x.offset));
  }

  flip(x: Evbdd, level: number): Evbdd {
    return { node: this.flipped(level, x.node), offset: x.offset };
  }

  differ(x: Evbdd, y: Evbdd): Bdd {
    return this.bdds.differ(x.node, y.node, y.offset - x.offset);
  }

  /** The least value of `x − y` in the set. */
  leastGap(where: Bdd, x: Evbdd, y: Evbdd): number {
    return x.offset - y.offset + this.gap(where, x.node, y.node);
  }

  greatest(x: Evbdd): number {
    return x.offset + this.table.maxima[x.node];
  }

  /** A scenario, of so many levels, in which `x` is greatest. */
  peak(x: Evbdd, count: number): number[] {
    const { table } = this;
    const scenario: number[] = [];
    for (let level = 0, node = x.node; level < count; level++) {
      scenario.push(
        table.rise(node, level, 0) + table.maxima[table.child(node, level, 0)] === table.maxima[node] ? 0 : 1,
      );
      node = table.child(node, level, scenario[level]);
    }
    return scenario;
  }

  valueAt(x: Evbdd, scenario: readonly number[]): number {
    const { levels, children, offsets } = this.table;
    let value = x.offset;
    for (let node = x.node; node !== LEAF;) {
      const branch = 2 * node + scenario[levels[node]];
      value += offsets[branch];
      node = children[branch];
    }
    return value;
  }

  private resultFor(x: Evbdd, node: number): Evbdd {
    const { offset } = this.table;
    return node === x.node && offset === 0 ? x : { node, offset: x.offset + offset };
  }

  private keep(node: number, offset: number): number {
    this.table.offset = offset;
    return node;
  }

  private extreme(kind: number, where: Bdd, x: number, y: number, shift: number): number {
    const { table, bdds } = this;
    const isBelow = x === y ? shift <= 0 : table.maxima[y] + shift <= 0;
    const isAbove = x === y ? shift >= 0 : shift >= table.maxima[x];
    if (where === NOWHERE || (kind === OPERATION.raise ? isBelow : isAbove)) return this.keep(x, 0);
    if (where === EVERYWHERE && (isBelow || isAbove)) return this.keep(y, shift);
    const operation = (where << OPERATION_BITS) | kind;
    const known = table.recall(operation, x, y, shift);
    if (known !== MISSING) return known;

    const level = Math.min(table.levels[where], table.levels[x], table.levels[y]);
    const lowRise = table.rise(x, level, 0);
    const highRise = table.rise(x, level, 1);
    const low = this.extreme(
      kind,
      bdds.cofactor(where, level, 0),
      table.child(x, level, 0),
      table.child(y, level, 0),
      shift + table.rise(y, level, 0) - lowRise,
    );
    const lowOffset = lowRise + table.offset;
    const high = this.extreme(
      kind,
      bdds.cofactor(where, level, 1),
      table.child(x, level, 1),
      table.child(y, level, 1),
      shift + table.rise(y, level, 1) - highRise,
    );
    return table.remember(operation, x, y, shift, table.make(level, low, lowOffset, high, highRise + table.offset));
  }

  private followed(letter: number, x: number, observed: number, shift: number): number {
    const { table } = this;
    const isRead = table.levels[x] <= letter && (table.supports[x] & (1 << letter)) !== 0;
    if (!isRead || (x === observed ? shift : table.maxima[observed] + shift) <= 0) return this.keep(x, 0);
    const operation = (letter << OPERATION_BITS) | OPERATION.follow;
    const known = table.recall(operation, x, observed, shift);
    if (known !== MISSING) return known;

    const level = Math.min(table.levels[x], table.levels[observed]);
    const low = this.followedBranch(letter, x, observed, shift, level, 0);
    const lowOffset = table.rise(x, level, 0) + table.offset;
    const high = this.followedBranch(letter, x, observed, shift, level, 1);
    const highOffset = table.rise(x, level, 1) + table.offset;
    return table.remember(operation, x, observed, shift, table.make(level, low, lowOffset, high, highOffset));
  }

  private followedBranch(
    letter: number,
    x: number,
    observed: number,
    shift: number,
    level: number,
    side: number,
  ): number {
    const { table } = this;
    const own = table.child(x, level, side);
    const observedBranch = table.child(observed, level, side);
    const observedShift = shift + table.rise(observed, level, side) - table.rise(x, level, side);
    if (level < letter) return this.followed(letter, own, observedBranch, observedShift);
    if (table.maxima[observedBranch] + observedShift <= 0) return this.keep(own, 0);
    const otherShift = table.rise(x, level, 1 - side) - table.rise(x, level, side);
    const other = table.child(x, level, 1 - side);
    const bound = this.extreme(OPERATION.lower, EVERYWHERE, other, observedBranch, observedShift - otherShift);
    return this.extreme(OPERATION.raise, EVERYWHERE, own, bound, otherShift + table.offset);
  }

  private flipped(letter: number, x: number): number {
    const { table } = this;
    const level = table.levels[x];
    if (level > letter) return x;
    const known = table.recall(OPERATION.flip, x, letter, 0);
    if (known !== MISSING) return known;
    const [first, second] = level === letter ? [2 * x + 1, 2 * x] : [2 * x, 2 * x + 1];
    const low = this.flipped(letter, table.children[first]);
    const high = this.flipped(letter, table.children[second]);
    const node = table.make(level, low, table.offsets[first], high, table.offsets[second]);
    return table.remember(OPERATION.flip, x, letter, 0, node);
  }

  private gap(where: Bdd, x: number, y: number): number {
    const { table, bdds } = this;
    if (where === NOWHERE) return Infinity;
    if (x === y) return 0;
    const operation = (where << OPERATION_BITS) | OPERATION.gap;
    if (table.recall(operation, x, y, 0) !== MISSING) return table.offset;
    const level = Math.min(table.levels[where], table.levels[x], table.levels[y]);
    const gapAt = (side: number): number =>
      table.rise(x, level, side) -
      table.rise(y, level, side) +
      this.gap(bdds.cofactor(where, level, side), table.child(x, level, side), table.child(y, level, side));
    table.remember(operation, x, y, 0, this.keep(LEAF, Math.min(gapAt(0), gapAt(1))));
    return table.offset;
  }
}
