/**
 * Sets of runs, such that equal sets are equal numbers and the branches of a choice add up to the set that reached it.
 *
 * A set is a binary decision diagram, cut into factors at each node that all its paths to `ALWAYS` pass. It holds the
 * runs that satisfy every factor, and each factor tests only variables that are newer than those of the one before. Sets
 * that begin with the same factors share them. So a choice in the hundredth round of a loop adds one factor, where a
 * single diagram would have to be copied with all the rounds before.
 */
import { ALWAYS, BddNodes, NEVER, type BddNode } from './bdd-nodes.js';

export { ALWAYS, NEVER };

/** A set of runs. */
export type Runs = number;

/** What a new set is charged, which keeps their number below a million. */
const STEPS_FOR_A_SET = 10;

/** A set that is not empty, as its last factor and the set of those before. The one without factors is `ALWAYS`. */
export class Conjunction {
  readonly prefix: Conjunction;
  /** A prefix further back, at a distance by which any prefix is found in logarithmic time (a skew-binary jump). */
  private readonly jump: Conjunction;
  private readonly length: number;
  /** The sets that have one more factor, by that factor. */
  longer?: Map<BddNode, Conjunction> = undefined;

  /** `oldest` and `newest` are the first and the last variable of the factor. */
  constructor(
    readonly runs: Runs,
    readonly factor: BddNode,
    readonly oldest: number,
    readonly newest: number,
    prefix?: Conjunction,
  ) {
    this.prefix = this.jump = prefix ?? this;
    this.length = prefix ? prefix.length + 1 : 0;
    if (prefix && prefix.length + prefix.jump.jump.length === 2 * prefix.jump.length) this.jump = prefix.jump.jump;
  }

  /** Without the factors that test only variables after this one. */
  upTo(variable: number): Conjunction {
    if (this.oldest <= variable) return this;
    return (this.jump.oldest > variable ? this.jump : this.prefix).upTo(variable);
  }
}

export class Bdd {
  readonly nodes = new BddNodes();
  private readonly always = new Conjunction(ALWAYS, ALWAYS, -1, -1);
  /** By number. `NEVER` is no conjunction, and only has its place filled. */
  private readonly sets = [this.always, this.always];

  /** The runs in which a variable is true. */
  where(variable: number): Runs {
    return this.append(this.always, this.nodes.where(variable));
  }

  and(a: Runs, b: Runs): Runs {
    if (a === b || b === ALWAYS) return a;
    if (a === ALWAYS) return b;
    if (!this.overlap(a, b)) return NEVER;
    let first = this.sets[a];
    let second = this.sets[b];
    const common = commonPrefix(first, second);
    if (common === first || common === second) return common === first ? b : a;
    const parts: BddNode[] = [];
    while (first !== common && second !== common) {
      const cut = lastCut(first, second);
      parts.push(this.nodes.and(this.after(first, cut), this.after(second, cut)));
      first = first.upTo(cut);
      second = second.upTo(cut);
    }
    const oldest = first === common ? second : first;
    return parts.reduceRight((runs, part) => this.append(this.sets[runs], part), oldest.runs);
  }

  or(a: Runs, b: Runs): Runs {
    if (a === b || a === ALWAYS || b === NEVER) return a;
    if (b === ALWAYS || a === NEVER) return b;
    const common = commonPrefix(this.sets[a], this.sets[b]);
    if (common.runs === a || common.runs === b) return common.runs;
    const cut = common.newest;
    return this.append(common, this.nodes.or(this.after(this.sets[a], cut), this.after(this.sets[b], cut)));
  }

  without(a: Runs, b: Runs): Runs {
    if (a === b || b === ALWAYS) return NEVER;
    if (!this.overlap(a, b)) return a;
    const cut = commonPrefix(this.sets[a], this.sets[b]).newest;
    return this.and(a, this.append(this.always, this.nodes.not(this.after(this.sets[b], cut))));
  }

  not(a: Runs): Runs {
    return this.without(ALWAYS, a);
  }

  /** The restrict operator: a set that agrees with `a` inside `context`, and does not test what the context settles. */
  given(a: Runs, context: Runs): Runs {
    if (a <= ALWAYS || context <= ALWAYS) return a;
    const cut = commonPrefix(this.sets[a], this.sets[context]).newest;
    const rest = this.nodes.given(this.after(this.sets[a], cut), this.after(this.sets[context], cut));
    return this.append(this.always, rest);
  }

  overlap(a: Runs, b: Runs): boolean {
    if (a === NEVER || b === NEVER) return false;
    if (a === b || a === ALWAYS || b === ALWAYS) return true;
    let first = this.sets[a];
    let second = this.sets[b];
    for (;;) {
      first = first.upTo(second.newest);
      second = second.upTo(first.newest);
      if (first === second) return true;
      if (first.oldest > second.newest) continue;
      const cut = lastCut(first, second);
      if (!this.nodes.overlap(this.after(first, cut), this.after(second, cut))) return false;
      first = first.upTo(cut);
      second = second.upTo(cut);
    }
  }

  /** Whether `a` is a subset of `b`. */
  within(a: Runs, b: Runs): boolean {
    if (a === NEVER || b === NEVER) return a === NEVER;
    let inner = this.sets[a];
    let outer = this.sets[b];
    while ((inner = inner.upTo(outer.newest)) !== outer) {
      const cut = lastCut(inner, outer);
      if (!this.nodes.within(this.after(inner, cut), this.after(outer, cut))) return false;
      inner = inner.upTo(cut);
      outer = outer.upTo(cut);
    }
    return true;
  }

  /** The union of the items' runs. It is quickest if they are in the order of their making. */
  anyOf(items: readonly { runs: Runs }[]): Runs {
    const widest = items.length === 1 ? items[0].runs : this.widestOf(items);
    if (widest !== undefined) return widest;
    let all = NEVER;
    for (let index = items.length - 1; index >= 0; index--) all = this.or(all, items[index].runs);
    return all;
  }

  /** Whether some run holds two of the items. */
  anyTwo(items: readonly { runs: Runs }[]): boolean {
    let later = NEVER;
    for (let index = items.length - 1; index > 0; index--) {
      later = this.or(later, items[index].runs);
      if (this.overlap(later, items[index - 1].runs)) return true;
    }
    return false;
  }

  variablesOf(runs: Runs): Set<number> {
    return this.variablesOfAny([{ runs }]);
  }

  variablesOfAny(items: readonly { runs: Runs }[]): Set<number> {
    return this.variablesAt(this.nodesOf(items));
  }

  /** The variables that `a` tests and `b` does not. */
  variablesOnlyOf(a: Runs, b: Runs): number[] {
    const common = commonPrefix(this.sets[a], this.sets[b]);
    if (common === this.sets[a]) return [];
    const [own, others] = [a, b].map((runs) => this.variablesAt(this.nodesOf([{ runs }], common)));
    return [...own].filter((variable) => !others.has(variable));
  }

  /** The variables whose being true, rather than false, takes some run out of one of the items. */
  variablesThatExclude(items: readonly { runs: Runs }[]): Set<number> {
    const { nodes } = this;
    const excluding = this.nodesOf(items).filter((node) => !nodes.within(nodes.low[node], nodes.high[node]));
    return this.variablesAt(excluding);
  }

  /** As `BddNodes.leaving`. */
  leaving(runs: Runs, isChosen: (variable: number) => boolean): { runs: Runs; variables: Set<number> } {
    const { root, variables } = this.nodes.leaving(this.diagramOf(runs), isChosen);
    return { runs: this.append(this.always, root), variables };
  }

  /** Values for some of the variables that make a run one of these. */
  example(runs: Runs): Map<number, boolean> {
    return this.nodes.example(this.diagramOf(runs));
  }

  /** Variables without a value count as false. */
  holds(runs: Runs, values: Map<number, boolean>): boolean {
    let set = this.sets[runs];
    while (set !== this.always && this.nodes.holds(set.factor, values)) set = set.prefix;
    return runs !== NEVER && set === this.always;
  }

  /** The set must not be empty. */
  conjunctionOf(runs: Runs): Conjunction {
    return this.sets[runs];
  }

  /** The set as a single diagram. */
  diagramOf(runs: Runs): BddNode {
    return runs === NEVER ? NEVER : this.after(this.sets[runs], -1);
  }

  /** The runs of an item whose factors all the others begin with, so that it holds them all. */
  private widestOf(items: readonly { runs: Runs }[]): Runs | undefined {
    let common: Conjunction | undefined;
    for (const { runs } of items) if (runs !== NEVER) common = commonPrefix(common ?? this.sets[runs], this.sets[runs]);
    return items.some(({ runs }) => runs === common?.runs) ? common!.runs : undefined;
  }

  /** The nodes of each item's factors after the `prefix`, from the oldest on. What several items share counts once. */
  private nodesOf(items: readonly { runs: Runs }[], prefix = this.always): BddNode[] {
    const seen = new Set([prefix]);
    const found: BddNode[] = [];
    for (const { runs } of items) {
      const factors: BddNode[] = [];
      for (let set = this.sets[runs]; !seen.has(set); set = set.prefix) {
        seen.add(set);
        factors.push(set.factor);
      }
      for (const factor of factors.reverse()) for (const node of this.nodes.nodesOf(factor)) found.push(node);
    }
    return found;
  }

  private variablesAt(nodes: BddNode[]): Set<number> {
    return new Set(nodes.map((node) => this.nodes.variable[node]));
  }

  /** The factors that `upTo` leaves out, as one diagram. */
  private after(set: Conjunction, variable: number): BddNode {
    let root = ALWAYS;
    for (; set.oldest > variable; set = set.prefix) root = this.nodes.and(set.factor, root);
    return root;
  }

  /** Cuts a diagram into factors, and puts them behind those of the set. Its variables must be newer than theirs. */
  private append(set: Conjunction, root: BddNode): Runs {
    if (root === NEVER) return NEVER;
    const { nodes } = this;
    for (; root !== ALWAYS; root = nodes.meeting[root]) {
      const factor = nodes.given(root, nodes.meeting[root]);
      let longer = set.longer?.get(factor);
      if (!longer) {
        nodes.spend(STEPS_FOR_A_SET);
        longer = new Conjunction(this.sets.length, factor, nodes.variable[factor], nodes.newest[factor], set);
        this.sets.push(longer);
        (set.longer ??= new Map()).set(factor, longer);
      }
      set = longer;
    }
    return set.runs;
  }
}

function commonPrefix(a: Conjunction, b: Conjunction): Conjunction {
  while (a !== b) {
    if (a.oldest >= b.oldest) a = a.prefix.upTo(b.oldest);
    else b = b.prefix.upTo(a.oldest);
  }
  return a;
}

/** The newest variable after which both sets can be cut between two factors, so that some factor is cut off. */
function lastCut(a: Conjunction, b: Conjunction): number {
  let cut = Math.max(a.newest, b.newest) - 1;
  while (a.newest > cut || b.newest > cut) {
    const newer = a.newest > cut ? a : b;
    cut = Math.min(cut, newer.oldest - 1);
    if (newer === a) a = a.prefix;
    else b = b.prefix;
  }
  return cut;
}
