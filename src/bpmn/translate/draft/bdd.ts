/**
 * Sets of runs as reduced ordered binary decision diagrams (Bryant, 1986), so that equal sets are equal numbers and the
 * branches of a choice add up to the set that reached it. Older variables lie nearer the root: a path therefore tests a
 * choice only in runs that reach it.
 */
import { checkMemory } from '../../../common/memory-watch.js';
import { TooLarge } from '../refusal.js';

/** A set of runs. */
export type Runs = number;

export const NEVER: Runs = 0;
export const ALWAYS: Runs = 1;

// Beyond any of these three, the process is refused as too large.
const MAX_NODES = 2 ** 21;
const MAX_STEPS = 10_000_000;
/**
 * How deep `apply` may recurse, which is the number of variables on one path. It keeps the call stack from overflowing.
 */
const MAX_PATH = 2_500;
/** The cache grows with the table of nodes, up to this many numbers. */
const MAX_CACHE_LENGTH = 2 ** 20;

/** The last two tell only whether `AND` and `WITHOUT` would give `NEVER`, and make no nodes. */
const [AND, OR, WITHOUT, GIVEN, OVERLAP, EXCEEDS] = [0, 1, 2, 3, 4, 5];

/** Multiplicative hashing with large odd constants. The lowest bits mix worst, so they are dropped. */
const hash = (a: number, b: number, c: number): number =>
  (Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35)) >>> 8;

export class Bdd {
  /** By node: the variable that it tests, and where it leads if that is false or true. */
  readonly variable = [Infinity, Infinity];
  readonly low = [NEVER, ALWAYS];
  readonly high = [NEVER, ALWAYS];
  /** The unique table, with linear probing. It is kept at most half full, and 0 is an empty slot. */
  private table = new Int32Array(256);
  /** Operation, both operands and result, four numbers to an entry. Entries overwrite each other. */
  private cache = new Int32Array(4 * 256);
  private steps = 0;

  /** The runs in which a variable is true. */
  where(variable: number): Runs {
    return this.node(variable, NEVER, ALWAYS);
  }

  and(a: Runs, b: Runs): Runs {
    return this.apply(AND, a, b, 0);
  }

  or(a: Runs, b: Runs): Runs {
    return this.apply(OR, a, b, 0);
  }

  without(a: Runs, b: Runs): Runs {
    return this.apply(WITHOUT, a, b, 0);
  }

  not(a: Runs): Runs {
    return this.without(ALWAYS, a);
  }

  /** The restrict operator: a set that agrees with `a` inside `context`, and does not test what the context settles. */
  given(a: Runs, context: Runs): Runs {
    return this.apply(GIVEN, a, context, 0);
  }

  overlap(a: Runs, b: Runs): boolean {
    return this.apply(OVERLAP, a, b, 0) !== NEVER;
  }

  /** Whether `a` is a subset of `b`. */
  within(a: Runs, b: Runs): boolean {
    return this.apply(EXCEEDS, a, b, 0) === NEVER;
  }

  /** The union of the items' runs. */
  anyOf(items: readonly { runs: Runs }[]): Runs {
    return items.reduceRight((all, { runs }) => this.or(all, runs), NEVER);
  }

  /** Whether some run holds two of the items. */
  anyTwo(items: readonly { runs: Runs }[]): boolean {
    let seen = NEVER;
    return items.some(({ runs }) => {
      const isAgain = this.overlap(seen, runs);
      seen = this.or(seen, runs);
      return isAgain;
    });
  }

  variablesOf(runs: Runs): Set<number> {
    return new Set(this.nodesOf(runs).map((node) => this.variable[node]));
  }

  /** The variables whose being true, rather than false, takes some run out of the set. */
  variablesThatExclude(runs: Runs): Set<number> {
    const excluding = this.nodesOf(runs).filter((node) => !this.within(this.low[node], this.high[node]));
    return new Set(excluding.map((node) => this.variable[node]));
  }

  /**
   * The runs that leave the set at one of the chosen variables: until then they could still turn out to be in it, and
   * with that variable's value they cannot. Also returns the variables at which that happens.
   */
  leaving(runs: Runs, isChosen: (variable: number) => boolean): { runs: Runs; variables: Set<number> } {
    const variables = new Set<number>();
    const results = new Map<Runs, Runs>();
    // A node is numbered after both of its children.
    for (const node of this.nodesOf(runs).sort((a, b) => a - b)) {
      const variable = this.variable[node];
      const [low, high] = [this.low[node], this.high[node]].map((child) => {
        if (child !== NEVER || !isChosen(variable)) return results.get(child) ?? NEVER;
        variables.add(variable);
        return ALWAYS;
      });
      results.set(node, this.node(variable, low, high));
    }
    return { runs: results.get(runs) ?? NEVER, variables };
  }

  /** Values for some of the variables that make a run one of these. */
  example(runs: Runs): Map<number, boolean> {
    const values = new Map<number, boolean>();
    for (let node = runs; node > ALWAYS;) {
      const value = this.low[node] !== ALWAYS && this.high[node] !== NEVER;
      values.set(this.variable[node], value);
      node = value ? this.high[node] : this.low[node];
    }
    return values;
  }

  /** Variables without a value count as false. */
  holds(runs: Runs, values: Map<number, boolean>): boolean {
    let node = runs;
    while (node > ALWAYS) node = values.get(this.variable[node]) ? this.high[node] : this.low[node];
    return node === ALWAYS;
  }

  /** Counts work on diagrams, and refuses it beyond a fixed amount. */
  spend(steps: number): void {
    checkMemory();
    if ((this.steps += steps) > MAX_STEPS) throw tooManyCombinations();
  }

  /** The nodes that test a variable, from the root down. */
  private nodesOf(runs: Runs): Runs[] {
    const nodes = new Set([runs]);
    for (const node of nodes) nodes.add(this.low[node]).add(this.high[node]);
    return [...nodes].filter((node) => node > ALWAYS);
  }

  private node(variable: number, low: Runs, high: Runs): Runs {
    if (low === high) return low;
    const slot = this.slotOf(variable, low, high);
    if (this.table[slot] !== 0) return this.table[slot];
    const node = this.variable.push(variable) - 1;
    this.low.push(low);
    this.high.push(high);
    this.table[slot] = node;
    if (2 * node > this.table.length) this.grow();
    return node;
  }

  private slotOf(variable: number, low: Runs, high: Runs): number {
    const mask = this.table.length - 1;
    for (let slot = hash(variable, low, high) & mask; ; slot = (slot + 1) & mask) {
      const node = this.table[slot];
      if (node === 0 || (this.variable[node] === variable && this.low[node] === low && this.high[node] === high))
        return slot;
    }
  }

  private grow(): void {
    if (this.variable.length > MAX_NODES) throw tooManyCombinations();
    this.table = new Int32Array(4 * this.table.length);
    for (let node = 2; node < this.variable.length; node++)
      this.table[this.slotOf(this.variable[node], this.low[node], this.high[node])] = node;
    if (this.table.length <= MAX_CACHE_LENGTH) this.cache = new Int32Array(this.table.length);
  }

  private apply(operation: number, a: Runs, b: Runs, depth: number): Runs {
    this.spend(depth > MAX_PATH ? Infinity : 1);
    const plain = terminalCase(operation, a, b);
    if (plain !== undefined) return plain;
    const { cache, variable, low, high } = this;
    const at = (4 * hash(operation, a, b)) & (cache.length - 1);
    if (cache[at] === operation && cache[at + 1] === a && cache[at + 2] === b) return cache[at + 3];

    const top = Math.min(variable[a], variable[b]);
    const [inA, inB] = [variable[a] === top, variable[b] === top];
    const a0 = inA ? low[a] : a;
    const a1 = inA ? high[a] : a;
    const b0 = inB ? low[b] : b;
    const b1 = inB ? high[b] : b;
    let result: Runs;
    if (operation >= OVERLAP)
      result = this.apply(operation, a1, b1, depth + 1) || this.apply(operation, a0, b0, depth + 1);
    else if (operation === GIVEN && b0 === NEVER) result = this.apply(GIVEN, a1, b1, depth + 1);
    else if (operation === GIVEN && b1 === NEVER) result = this.apply(GIVEN, a0, b0, depth + 1);
    else if (operation === GIVEN && !inA) result = this.apply(GIVEN, a, this.apply(OR, b0, b1, depth + 1), depth + 1);
    else result = this.node(top, this.apply(operation, a0, b0, depth + 1), this.apply(operation, a1, b1, depth + 1));
    cache[at] = operation;
    cache[at + 1] = a;
    cache[at + 2] = b;
    cache[at + 3] = result;
    return result;
  }
}

/** The result, where it takes no look inside the operands. */
function terminalCase(operation: number, a: Runs, b: Runs): Runs | undefined {
  switch (operation) {
    case AND:
    case OVERLAP:
      return a === b || a === NEVER || b === ALWAYS ? a : b === NEVER || a === ALWAYS ? b : undefined;
    case OR:
      return a === b || a === ALWAYS || b === NEVER ? a : b === ALWAYS || a === NEVER ? b : undefined;
    case WITHOUT:
    case EXCEEDS:
      return a === b || a === NEVER || b === ALWAYS
        ? NEVER
        : b === NEVER || (a === ALWAYS && operation === EXCEEDS)
          ? a
          : undefined;
    default:
      return a <= ALWAYS || b <= ALWAYS ? a : a === b ? ALWAYS : undefined;
  }
}

const tooManyCombinations = (): TooLarge => new TooLarge('has more combinations of choices than are checked');
