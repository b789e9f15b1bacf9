/**
 * Edge-valued decision diagrams (after Lai and Sastry's EVBDDs): a function of the scenario is a node plus an offset.
 * Adding a duration to a time then costs nothing, and a sum of independent choices takes one node for each.
 *
 * Invariant: the function of a node has 0 as its least value, its two branches differ, and no node is made twice. So
 * equal functions are the same node with the same offset. A method that returns a node leaves the offset in `offset`.
 */
import type { Budget } from '../../budget.js';

/** The node of the constants. */
export const LEAF = 0;
export const MISSING = -1;
/** The level of the leaf, which tests no letter. */
const BELOW_ALL_LEVELS = 2 ** 31 - 1;
/** 0 is the leaf, and BDDs use 0 and 1 for the empty and the full set. */
const FIRST_NODE = 2;
const FIRST_CAPACITY = 256;
const BYTES_FOR_A_NODE = 128;
const STEPS_FOR_A_RESULT = 12;
const RESULTS_BETWEEN_PAYMENTS = 256;

/** A hash of three whole numbers and a real one. The factors are arbitrary odd numbers that spread the bits well. */
function mix(a: number, b: number, c: number, real: number): number {
  const sum = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  const bits = sum ^ Math.imul(real | 0, 0x27d4eb2f) ^ Math.imul((real / 2 ** 26) | 0, 0x165667b1);
  const mixed = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return mixed ^ (mixed >>> 15);
}

function grown<T extends Int32Array | Float64Array>(old: T, longer: T): T {
  longer.set(old);
  return longer;
}

export class NodeTable {
  offset = 0;
  count = FIRST_NODE;
  /** By node: the level of the letter that it tests, a bit for each level (modulo 32) below it, its greatest value. */
  levels = new Int32Array(FIRST_CAPACITY).fill(BELOW_ALL_LEVELS);
  supports = new Int32Array(FIRST_CAPACITY);
  maxima = new Float64Array(FIRST_CAPACITY);
  /** By `2 × node`, for a false letter, and the next place for a true one. */
  children = new Int32Array(2 * FIRST_CAPACITY);
  offsets = new Float64Array(2 * FIRST_CAPACITY);

  private unique = new Int32Array(2 * FIRST_CAPACITY);
  /** Results of operations: three whole arguments and a node, and one real argument and an offset. Newer ones win. */
  private cachedNodes = new Int32Array(8 * FIRST_CAPACITY);
  private cachedReals = new Float64Array(4 * FIRST_CAPACITY);
  private results = 0;

  constructor(private readonly budget: Budget) {}

  make(level: number, low: number, lowOffset: number, high: number, highOffset: number): number {
    const rise = highOffset - lowOffset;
    this.offset = rise < 0 ? highOffset : lowOffset;
    if (low === high && rise === 0) return low;
    if (this.count === this.levels.length) this.grow();
    const { levels, children, offsets, maxima, unique } = this;
    let slot = mix(level, low, high, rise) & (unique.length - 1);
    for (let node; (node = unique[slot]) !== LEAF; slot = (slot + 1) & (unique.length - 1)) {
      const sameBranches = children[2 * node] === low && children[2 * node + 1] === high;
      if (sameBranches && levels[node] === level && offsets[2 * node + 1] - offsets[2 * node] === rise) return node;
    }
    const node = (unique[slot] = this.count++);
    levels[node] = level;
    children[2 * node] = low;
    children[2 * node + 1] = high;
    offsets[2 * node] = rise < 0 ? -rise : 0;
    offsets[2 * node + 1] = rise < 0 ? 0 : rise;
    maxima[node] = Math.max(offsets[2 * node] + maxima[low], offsets[2 * node + 1] + maxima[high]);
    this.supports[node] = (1 << level) | this.supports[low] | this.supports[high];
    return node;
  }

  /** The branch of a node at a level, which is the node itself if it does not test that level. */
  child(node: number, level: number, side: number): number {
    return this.levels[node] === level ? this.children[2 * node + side] : node;
  }

  /** What that branch adds to the value. */
  rise(node: number, level: number, side: number): number {
    return this.levels[node] === level ? this.offsets[2 * node + side] : 0;
  }

  /** The result that was remembered for these arguments, or `MISSING`. `operation` is never 0. */
  recall(operation: number, x: number, y: number, real: number): number {
    const { cachedNodes, cachedReals } = this;
    const slot = mix(operation, x, y, real) & (this.unique.length - 1);
    const isSame = cachedNodes[4 * slot] === operation && cachedNodes[4 * slot + 1] === x;
    if (!isSame || cachedNodes[4 * slot + 2] !== y || cachedReals[2 * slot] !== real) return MISSING;
    this.offset = cachedReals[2 * slot + 1];
    return cachedNodes[4 * slot + 3];
  }

  remember(operation: number, x: number, y: number, real: number, node: number): number {
    const { cachedNodes, cachedReals } = this;
    const slot = mix(operation, x, y, real) & (this.unique.length - 1);
    cachedNodes[4 * slot] = operation;
    cachedNodes[4 * slot + 1] = x;
    cachedNodes[4 * slot + 2] = y;
    cachedNodes[4 * slot + 3] = node;
    cachedReals[2 * slot] = real;
    cachedReals[2 * slot + 1] = this.offset;
    if (++this.results % RESULTS_BETWEEN_PAYMENTS === 0)
      this.budget.spend(STEPS_FOR_A_RESULT * RESULTS_BETWEEN_PAYMENTS);
    return node;
  }

  /** Doubles every table, and forgets the results. */
  private grow(): void {
    const capacity = 2 * this.count;
    this.budget.hold(BYTES_FOR_A_NODE * capacity);
    this.levels = grown(this.levels, new Int32Array(capacity));
    this.supports = grown(this.supports, new Int32Array(capacity));
    this.maxima = grown(this.maxima, new Float64Array(capacity));
    const children = (this.children = grown(this.children, new Int32Array(2 * capacity)));
    const offsets = (this.offsets = grown(this.offsets, new Float64Array(2 * capacity)));
    const unique = (this.unique = new Int32Array(2 * capacity));
    this.cachedNodes = new Int32Array(8 * capacity);
    this.cachedReals = new Float64Array(4 * capacity);
    for (let node = FIRST_NODE; node < this.count; node++) {
      const rise = offsets[2 * node + 1] - offsets[2 * node];
      let slot = mix(this.levels[node], children[2 * node], children[2 * node + 1], rise) & (unique.length - 1);
      while (unique[slot] !== LEAF) slot = (slot + 1) & (unique.length - 1);
      unique[slot] = node;
    }
  }
}
