/** Sets of runs as BDDs over the letters, with the few operations that eliminating a letter needs. */
import type { Budget } from '../../budget.js';
import { BddAlgebra, EVERYWHERE, NOWHERE, type Bdd } from '../../engines/evbdd/bdd.js';
import { NodeTable } from '../../engines/evbdd/node-table.js';

export { EVERYWHERE, NOWHERE, type Bdd };

/** The letter that a node tests, and what is left of the set if that is false and if it is true. */
export interface Test {
  letter: number;
  low: Bdd;
  high: Bdd;
}

export class RunSets extends BddAlgebra {
  private readonly nodes: NodeTable;
  private readonly supports = new Map<Bdd, ReadonlySet<number>>();

  constructor(budget: Budget) {
    const nodes = new NodeTable(budget);
    super(nodes);
    this.nodes = nodes;
  }

  without(a: Bdd, b: Bdd): Bdd {
    return this.and(a, this.not(b));
  }

  overlap(a: Bdd, b: Bdd): boolean {
    return this.and(a, b) !== NOWHERE;
  }

  within(a: Bdd, b: Bdd): boolean {
    return this.and(a, b) === a;
  }

  anyOf(items: readonly { runs: Bdd }[]): Bdd {
    return items.reduce((all, { runs }) => this.or(all, runs), NOWHERE);
  }

  literal(letter: number, value: boolean): Bdd {
    return value ? this.letter(letter) : this.not(this.letter(letter));
  }

  /** Nothing for the empty and the full set. */
  testOf(runs: Bdd): Test | undefined {
    if (runs <= EVERYWHERE) return undefined;
    const letter = this.nodes.levels[runs];
    return { letter, low: this.cofactor(runs, letter, 0), high: this.cofactor(runs, letter, 1) };
  }

  lettersOf(runs: Bdd): ReadonlySet<number> {
    if (!this.supports.has(runs)) {
      const nodes = new Set([runs]);
      const letters = new Set<number>();
      for (const node of nodes) {
        const test = this.testOf(node);
        if (!test) continue;
        letters.add(test.letter);
        nodes.add(test.low).add(test.high);
      }
      this.supports.set(runs, letters);
    }
    return this.supports.get(runs)!;
  }

  /** The runs that are in the set if the letter is given that value. */
  given(runs: Bdd, letter: number, value: boolean, known = new Map<Bdd, Bdd>()): Bdd {
    const test = this.testOf(runs);
    if (!test || test.letter > letter) return runs;
    if (test.letter === letter) return value ? test.high : test.low;
    if (!known.has(runs)) {
      const [low, high] = [test.low, test.high].map((rest) => this.given(rest, letter, value, known));
      known.set(runs, this.join(test.letter, low, high));
    }
    return known.get(runs)!;
  }

  /** The runs that are in the set for some value of the letter, or for both. */
  quantified(which: 'some' | 'both', runs: Bdd, letter: number): Bdd {
    const [low, high] = [false, true].map((value) => this.given(runs, letter, value));
    return which === 'some' ? this.or(low, high) : this.and(low, high);
  }

  /** Each letter, with the runs of `within` in which one has to know it to tell whether they are in the set. */
  lettersAsked(runs: Bdd, within: Bdd): Map<number, Bdd> {
    const asked = new Map<number, Bdd>();
    const reaching = new Map([[runs, within]]);
    while (reaching.size > 0) {
      const node = [...reaching.keys()].reduce((a, b) => (this.nodes.levels[a] <= this.nodes.levels[b] ? a : b));
      const [test, here] = [this.testOf(node), reaching.get(node)!];
      reaching.delete(node);
      if (!test || here === NOWHERE) continue;
      asked.set(test.letter, this.or(asked.get(test.letter) ?? NOWHERE, here));
      for (const value of [false, true]) {
        const next = value ? test.high : test.low;
        reaching.set(next, this.or(reaching.get(next) ?? NOWHERE, this.and(here, this.literal(test.letter, value))));
      }
    }
    return asked;
  }
}
