/**
 * Reduced ordered binary decision diagrams (Bryant, 1986). Older variables lie nearer the root: a path therefore tests a
 * choice only in runs that reach it. bdd.ts builds sets of runs from these.
 */
import { checkMemory } from '../../../common/memory-watch.js';
import { TooLarge } from '../refusal.js';

/** A node stands for the diagram of which it is the root. */
export type BddNode = number;

export const NEVER: number = 0;
export const ALWAYS: number = 1;

// Beyond any of these three, the process is refused as too large.
const MAX_NODES = 2 ** 21;
const MAX_STEPS = 10_000_000;
/** A recursion goes as deep as a path has variables. This keeps the call stack from overflowing. */
const MAX_DEPTH = 2_500;
/** The cache grows with the table of nodes, up to this many numbers. */
const MAX_CACHE_LENGTH = 2 ** 20;

/** What `NEVER` and `ALWAYS` test. It comes after every variable. */
const NO_VARIABLE = 2 ** 29;

/** The last two tell only whether `AND` and `WITHOUT` would give `NEVER`, and make no nodes. */
const [AND, OR, WITHOUT, GIVEN, OVERLAP, EXCEEDS] = [0, 1, 2, 3, 4, 5];

/** Multiplicative hashing with large odd constants. The lowest bits mix worst, so they are dropped. */
const hash = (a: number, b: number, c: number): number =>
  (Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35)) >>> 8;

export class BddNodes {
  /** By node: the variable that it tests, and where it leads if that is false or true. */
  readonly variable = [NO_VARIABLE, NO_VARIABLE];
  readonly low = [NEVER, ALWAYS];
  readonly high = [NEVER, ALWAYS];
  /** By node: the newest variable in its diagram. */
  readonly newest = [-1, -1];
  /** By node: the next node that all its paths to `ALWAYS` pass, which is its post-dominator. */
  readonly meeting = [NEVER, ALWAYS];
  /** The unique table, with linear probing. It is kept at most half full, and 0 is an empty slot. */
  private table = new Int32Array(256);
  /** Operation, both operands and result, four numbers to an entry. Entries overwrite each other. */
  private cache = new Int32Array(4 * 256);
  private steps = 0;

  /** The runs in which a variable is true. */
  where(variable: number): BddNode {
    return this.node(variable, NEVER, ALWAYS);
  }

  and(a: BddNode, b: BddNode): BddNode {
    return this.apply(AND, a, b, 0);
  }

  or(a: BddNode, b: BddNode): BddNode {
    return this.apply(OR, a, b, 0);
  }

  not(a: BddNode): BddNode {
    return this.apply(WITHOUT, ALWAYS, a, 0);
  }

  /** The restrict operator: a set that agrees with `a` inside `context`, and does not test what the context settles. */
  given(a: BddNode, context: BddNode): BddNode {
    return this.apply(GIVEN, a, context, 0);
  }

  overlap(a: BddNode, b: BddNode): boolean {
    return this.apply(OVERLAP, a, b, 0) !== NEVER;
  }

  /** Whether `a` is a subset of `b`. */
  within(a: BddNode, b: BddNode): boolean {
    return this.apply(EXCEEDS, a, b, 0) === NEVER;
  }

  /**
   * The runs that leave the set at one of the chosen variables: until then they could still turn out to be in it, and
   * with that variable's value they cannot. Also returns the variables at which that happens.
   */
  leaving(root: BddNode, isChosen: (variable: number) => boolean): { root: BddNode; variables: Set<number> } {
    const variables = new Set<number>();
    const results = new Map<BddNode, BddNode>();
    // A node is numbered after both of its children.
    for (const node of this.nodesOf(root).sort((a, b) => a - b)) {
      const variable = this.variable[node];
      const [low, high] = [this.low[node], this.high[node]].map((child) => {
        if (child !== NEVER || !isChosen(variable)) return results.get(child) ?? NEVER;
        variables.add(variable);
        return ALWAYS;
      });
      results.set(node, this.node(variable, low, high));
    }
    return { root: results.get(root) ?? NEVER, variables };
  }

  /** Values for some of the variables that make a run one of these. */
  example(root: BddNode): Map<number, boolean> {
    const values = new Map<number, boolean>();
    for (let node = root; node > ALWAYS;) {
      const value = this.low[node] !== ALWAYS && this.high[node] !== NEVER;
      values.set(this.variable[node], value);
      node = value ? this.high[node] : this.low[node];
    }
    return values;
  }

  /** Variables without a value count as false. */
  holds(root: BddNode, values: Map<number, boolean>): boolean {
    let node = root;
    while (node > ALWAYS) node = values.get(this.variable[node]) ? this.high[node] : this.low[node];
    return node === ALWAYS;
  }

  /** Counts work on diagrams, and refuses it beyond a fixed amount. */
  spend(steps: number): void {
    checkMemory();
    if ((this.steps += steps) > MAX_STEPS) throw tooManyCombinations();
  }

  /** Counts one step of a recursion, and refuses it beyond a fixed depth. */
  descend(depth: number): void {
    this.spend(depth > MAX_DEPTH ? Infinity : 1);
  }

  /** The nodes that test a variable, from the root down. */
  nodesOf(root: BddNode): BddNode[] {
    if (root > ALWAYS && this.newest[root] === this.variable[root]) return [root];
    const nodes = new Set([root]);
    for (const node of nodes) nodes.add(this.low[node]).add(this.high[node]);
    return [...nodes].filter((node) => node > ALWAYS);
  }

  private node(variable: number, low: BddNode, high: BddNode): BddNode {
    if (low === high) return low;
    const slot = this.slotOf(variable, low, high);
    if (this.table[slot] !== 0) return this.table[slot];
    const node = this.variable.push(variable) - 1;
    this.low.push(low);
    this.high.push(high);
    this.newest.push(Math.max(variable, this.newest[low], this.newest[high]));
    this.meeting.push(this.meetingOf(low, high));
    this.table[slot] = node;
    if (2 * node > this.table.length) this.grow();
    return node;
  }

  private meetingOf(a: BddNode, b: BddNode): BddNode {
    if (a === NEVER || b === NEVER) return a === NEVER ? b : a;
    while (a !== b) {
      if (a === ALWAYS || b === ALWAYS) return ALWAYS;
      if (this.variable[a] < this.variable[b]) a = this.meeting[a];
      else b = this.meeting[b];
    }
    return a;
  }

  private slotOf(variable: number, low: BddNode, high: BddNode): number {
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

  private apply(operation: number, a: BddNode, b: BddNode, depth: number): BddNode {
    this.descend(depth);
    const plain = terminalCase(operation, a, b);
    if (plain !== undefined) return plain;
    const { cache, variable, low, high } = this;
    const at = (4 * hash(operation, a, b)) & (cache.length - 1);
    if (cache[at] === operation && cache[at + 1] === a && cache[at + 2] === b) return cache[at + 3];

    const top = Math.min(variable[a], variable[b]);
    const inA = variable[a] === top;
    const inB = variable[b] === top;
    const a0 = inA ? low[a] : a;
    const a1 = inA ? high[a] : a;
    const b0 = inB ? low[b] : b;
    const b1 = inB ? high[b] : b;
    let result: BddNode;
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
function terminalCase(operation: number, a: BddNode, b: BddNode): BddNode | undefined {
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
