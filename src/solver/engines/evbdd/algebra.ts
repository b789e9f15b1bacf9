/** Operations on times that depend on the scenario. The recursive ones count from the offset of their first operand. */
import type { Budget } from '../../budget.js';
import { EVERYWHERE, NOWHERE, OPERATION, OPERATION_BITS, Regions, type Region } from './bdd.js';
import { LEAF, MISSING, Store } from './node-table.js';

export interface Diagram {
  readonly node: number;
  readonly offset: number;
}

export const ZERO: Diagram = { node: LEAF, offset: 0 };

/** An operation that changes nothing returns the very diagram that it was given. */
export class Algebra {
  readonly store: Store;
  readonly regions: Regions;

  constructor(budget: Budget) {
    this.store = new Store(budget);
    this.regions = new Regions(this.store);
  }

  /** `max(x, y + gain)` in the region, and `x` elsewhere. */
  raise(x: Diagram, region: Region, y: Diagram, gain: number): Diagram {
    return this.resultFor(x, this.extreme(OPERATION.raise, region, x.node, y.node, y.offset + gain - x.offset));
  }

  /** `min(x, y + gain)` in the region, and `x` elsewhere. */
  lower(x: Diagram, region: Region, y: Diagram, gain: number): Diagram {
    return this.resultFor(x, this.extreme(OPERATION.lower, region, x.node, y.node, y.offset + gain - x.offset));
  }

  /** `max(x, min(x with the letter at level flipped, news + gain))`. */
  follow(x: Diagram, level: number, news: Diagram, gain: number): Diagram {
    return this.resultFor(x, this.followed(level, x.node, news.node, news.offset + gain - x.offset));
  }

  flip(x: Diagram, level: number): Diagram {
    return { node: this.flipped(level, x.node), offset: x.offset };
  }

  differ(x: Diagram, y: Diagram): Region {
    return this.regions.differ(x.node, y.node, y.offset - x.offset);
  }

  /** The least value of `x − y` in the region. */
  leastGap(region: Region, x: Diagram, y: Diagram): number {
    return x.offset - y.offset + this.gap(region, x.node, y.node);
  }

  greatest(x: Diagram): number {
    return x.offset + this.store.tops[x.node];
  }

  /** A scenario, of so many levels, in which `x` is greatest. */
  peak(x: Diagram, count: number): number[] {
    const { store } = this;
    const scenario: number[] = [];
    for (let level = 0, node = x.node; level < count; level++) {
      scenario.push(store.rise(node, level, 0) + store.tops[store.child(node, level, 0)] === store.tops[node] ? 0 : 1);
      node = store.child(node, level, scenario[level]);
    }
    return scenario;
  }

  valueAt(x: Diagram, scenario: readonly number[]): number {
    const { levels, children, offsets } = this.store;
    let value = x.offset;
    for (let node = x.node; node !== LEAF;) {
      const branch = 2 * node + scenario[levels[node]];
      value += offsets[branch];
      node = children[branch];
    }
    return value;
  }

  private resultFor(x: Diagram, node: number): Diagram {
    const { offset } = this.store;
    return node === x.node && offset === 0 ? x : { node, offset: x.offset + offset };
  }

  private keep(node: number, offset: number): number {
    this.store.offset = offset;
    return node;
  }

  private extreme(kind: number, region: Region, x: number, y: number, shift: number): number {
    const { store, regions } = this;
    const isBelow = x === y ? shift <= 0 : store.tops[y] + shift <= 0;
    const isAbove = x === y ? shift >= 0 : shift >= store.tops[x];
    if (region === NOWHERE || (kind === OPERATION.raise ? isBelow : isAbove)) return this.keep(x, 0);
    if (region === EVERYWHERE && (isBelow || isAbove)) return this.keep(y, shift);
    const operation = (region << OPERATION_BITS) | kind;
    const known = store.recall(operation, x, y, shift);
    if (known !== MISSING) return known;

    const level = Math.min(store.levels[region], store.levels[x], store.levels[y]);
    const lowRise = store.rise(x, level, 0);
    const highRise = store.rise(x, level, 1);
    const low = this.extreme(
      kind,
      regions.part(region, level, 0),
      store.child(x, level, 0),
      store.child(y, level, 0),
      shift + store.rise(y, level, 0) - lowRise,
    );
    const lowOffset = lowRise + store.offset;
    const high = this.extreme(
      kind,
      regions.part(region, level, 1),
      store.child(x, level, 1),
      store.child(y, level, 1),
      shift + store.rise(y, level, 1) - highRise,
    );
    return store.remember(operation, x, y, shift, store.make(level, low, lowOffset, high, highRise + store.offset));
  }

  private followed(letter: number, x: number, news: number, shift: number): number {
    const { store } = this;
    const isRead = store.levels[x] <= letter && (store.supports[x] & (1 << letter)) !== 0;
    if (!isRead || (x === news ? shift : store.tops[news] + shift) <= 0) return this.keep(x, 0);
    const operation = (letter << OPERATION_BITS) | OPERATION.follow;
    const known = store.recall(operation, x, news, shift);
    if (known !== MISSING) return known;

    const level = Math.min(store.levels[x], store.levels[news]);
    const low = this.followedBranch(letter, x, news, shift, level, 0);
    const lowOffset = store.rise(x, level, 0) + store.offset;
    const high = this.followedBranch(letter, x, news, shift, level, 1);
    const highOffset = store.rise(x, level, 1) + store.offset;
    return store.remember(operation, x, news, shift, store.make(level, low, lowOffset, high, highOffset));
  }

  private followedBranch(letter: number, x: number, news: number, shift: number, level: number, side: number): number {
    const { store } = this;
    const own = store.child(x, level, side);
    const told = store.child(news, level, side);
    const toldShift = shift + store.rise(news, level, side) - store.rise(x, level, side);
    if (level < letter) return this.followed(letter, own, told, toldShift);
    if (store.tops[told] + toldShift <= 0) return this.keep(own, 0);
    const otherShift = store.rise(x, level, 1 - side) - store.rise(x, level, side);
    const other = store.child(x, level, 1 - side);
    const bound = this.extreme(OPERATION.lower, EVERYWHERE, other, told, toldShift - otherShift);
    return this.extreme(OPERATION.raise, EVERYWHERE, own, bound, otherShift + store.offset);
  }

  private flipped(letter: number, x: number): number {
    const { store } = this;
    const level = store.levels[x];
    if (level > letter) return x;
    const known = store.recall(OPERATION.flip, x, letter, 0);
    if (known !== MISSING) return known;
    const [first, second] = level === letter ? [2 * x + 1, 2 * x] : [2 * x, 2 * x + 1];
    const low = this.flipped(letter, store.children[first]);
    const high = this.flipped(letter, store.children[second]);
    const node = store.make(level, low, store.offsets[first], high, store.offsets[second]);
    return store.remember(OPERATION.flip, x, letter, 0, node);
  }

  private gap(region: Region, x: number, y: number): number {
    const { store, regions } = this;
    if (region === NOWHERE) return Infinity;
    if (x === y) return 0;
    const operation = (region << OPERATION_BITS) | OPERATION.gap;
    if (store.recall(operation, x, y, 0) !== MISSING) return store.offset;
    const level = Math.min(store.levels[region], store.levels[x], store.levels[y]);
    const gapAt = (side: number): number =>
      store.rise(x, level, side) -
      store.rise(y, level, side) +
      this.gap(regions.part(region, level, side), store.child(x, level, side), store.child(y, level, side));
    store.remember(operation, x, y, 0, this.keep(LEAF, Math.min(gapAt(0), gapAt(1))));
    return store.offset;
  }
}
