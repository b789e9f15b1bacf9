import type { Literal } from '../../problem/problem.js';
import type { Cdcl } from './cdcl.js';

/** Literals that stand for conjunctions and disjunctions of others (Tseitin), each made once. */
export class Gates {
  /** A literal that always holds. */
  readonly truth: Literal;
  private readonly made = new Map<string, Literal>();

  constructor(private readonly sat: Cdcl) {
    this.truth = sat.variable();
    sat.add([this.truth]);
  }

  and(inputs: readonly Literal[]): Literal {
    if (inputs.includes(this.truth ^ 1)) return this.truth ^ 1;
    const open = inputs.filter((input) => input !== this.truth).sort((a, b) => a - b);
    if (open.length < 2) return open[0] ?? this.truth;
    const key = open.join();
    let gate = this.made.get(key);
    if (gate === undefined) {
      this.made.set(key, (gate = this.sat.variable()));
      for (const input of open) this.sat.add([gate ^ 1, input]);
      this.sat.add([gate, ...open.map((input) => input ^ 1)]);
    }
    return gate;
  }

  or(inputs: readonly Literal[]): Literal {
    return this.and(inputs.map((input) => input ^ 1)) ^ 1;
  }
}
