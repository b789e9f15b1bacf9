/**
 * Writes sets of runs as labels. Each node of a BDD gets the label of the paths that lead to it, and where paths meet
 * they become a named condition. So a letter appears only together with the choices that lead to it, and the labels
 * grow with the size of the BDD and not with the number of its paths.
 */
import type { Condition, Label } from '../../../network/network.js';
import type { BddNode } from './bdd-nodes.js';
import { ALWAYS, NEVER, type Bdd, type Conjunction, type Runs } from './bdd.js';

/** A label with more literals gets a name for its first ones. */
const MAX_LITERALS = 64;

/** A label, as a node in the tree of all labels by their beginnings. */
interface Path {
  label: Label;
  length: number;
  before?: Path;
  longer: Map<string, Path>;
}

export class LabelWriter {
  readonly conditions: Condition[] = [];
  private readonly letters = new Map<string, string>();
  private readonly root: Path = { label: '', length: 0, longer: new Map() };
  private readonly paths = new Map<Runs, Path>([[ALWAYS, this.root]]);
  private readonly eagerLabels = new Map<BddNode, Label>([[ALWAYS, '']]);

  constructor(
    private readonly bdd: Bdd,
    private readonly letterOf: (variable: number) => string,
  ) {}

  of(runs: Runs): Label {
    return runs === NEVER ? this.named([]) : (this.paths.get(runs) ?? this.pathTo(runs)).label;
  }

  /** A label that is true as soon as the letters known so far imply it, whichever are still unknown. */
  eager(runs: Runs): Label {
    return this.eagerOf(this.bdd.diagramOf(runs), 0);
  }

  /** A literal that is true once the letter is true in one of the runs, or the run is known not to be one of them. */
  implied(letter: string, runs: Runs): string {
    if (runs === ALWAYS) return letter;
    return this.named([`${this.eager(runs)} ${letter}`, this.eager(this.bdd.not(runs))]);
  }

  private eagerOf(node: BddNode, depth: number): Label {
    if (!this.eagerLabels.has(node)) {
      const { nodes } = this.bdd;
      nodes.descend(depth);
      const letter = this.letterOf(nodes.variable[node]);
      const [low, high] = [nodes.low[node], nodes.high[node]];
      const cases = [[letter, high] as const, [`!${letter}`, low] as const, ['', nodes.and(low, high)] as const]
        .filter(([, rest]) => rest !== NEVER)
        .map(([literal, rest]) => `${literal} ${this.eagerOf(rest, depth + 1)}`.trim());
      this.eagerLabels.set(node, cases.length === 1 ? cases[0] : this.named(cases));
    }
    return this.eagerLabels.get(node)!;
  }

  /** Goes on from the longest prefix of the set that has a label already. */
  private pathTo(runs: Runs): Path {
    const unwritten: Conjunction[] = [];
    let set = this.bdd.conjunctionOf(runs);
    for (; !this.paths.has(set.runs); set = set.prefix) unwritten.push(set);
    let path = this.paths.get(set.runs)!;
    for (const { runs, factor } of unwritten.reverse()) this.paths.set(runs, (path = this.through(factor, path)));
    return path;
  }

  /** Walks a BDD from its root in the order of the variables. `front` has the paths to each node that is still to do. */
  private through(root: BddNode, start: Path): Path {
    const { nodes } = this.bdd;
    const { variable, low, high } = nodes;
    const front = new Map([[root, [start]]]);
    const reach = (node: BddNode, path: Path, literal: string): void => {
      if (node === NEVER) return;
      if (!front.has(node)) front.set(node, []);
      front.get(node)!.push(this.extended(path, literal));
    };
    for (;;) {
      let top = ALWAYS;
      for (const node of front.keys()) if (variable[node] < variable[top]) top = node;
      const path = this.united(front.get(top)!);
      if (top === ALWAYS) return path;
      front.delete(top);
      nodes.spend(front.size + 1);
      const letter = this.letterOf(variable[top]);
      reach(high[top], path, letter);
      reach(low[top], path, `!${letter}`);
    }
  }

  private extended(path: Path, literal: string): Path {
    let longer = path.longer.get(literal);
    if (!longer) {
      const before = path.length < MAX_LITERALS ? path : this.extended(this.root, this.named([path.label]));
      longer = { label: `${before.label} ${literal}`.trim(), length: before.length + 1, before, longer: new Map() };
      path.longer.set(literal, longer);
    }
    return longer;
  }

  /** One label for "any of the paths": their common beginning, followed by a named condition for their union. */
  private united(paths: Path[]): Path {
    if (paths.length === 1) return paths[0];
    const common = paths.reduce((a, b) => {
      while (a !== b) [a, b] = a.length > b.length ? [a.before!, b] : [a, b.before!];
      return a;
    });
    return this.extended(common, this.named(paths.map(({ label }) => label).sort()));
  }

  private named(anyOf: Label[]): string {
    const key = anyOf.join('|');
    let letter = this.letters.get(key);
    if (letter === undefined) {
      this.letters.set(key, (letter = `c${this.conditions.length + 1}`));
      this.conditions.push({ letter, anyOf });
    }
    return letter;
  }
}
