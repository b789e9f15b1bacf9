/** Encodes conjunctions and disjunctions as clauses. */
import type { EncodedLiteral } from '../../problem/problem.js';
import type { Cdcl } from './cdcl.js';

/** Literals that stand for conjunctions and disjunctions of others (Tseitin), each made once. */
export class Gates {
  /** A literal that always holds. */
  readonly alwaysTrue: EncodedLiteral;
  private readonly made = new Map<string, EncodedLiteral>();

  constructor(private readonly sat: Cdcl) {
    this.alwaysTrue = sat.variable();
    sat.add([this.alwaysTrue]);
  }

  and(inputs: readonly EncodedLiteral[]): EncodedLiteral {
    if (inputs.includes(this.alwaysTrue ^ 1)) return this.alwaysTrue ^ 1;
    const open = inputs.filter((input) => input !== this.alwaysTrue).sort((a, b) => a - b);
    if (open.length < 2) return open[0] ?? this.alwaysTrue;
    const key = open.join();
    let gate = this.made.get(key);
    if (gate === undefined) {
      this.made.set(key, (gate = this.sat.variable()));
      for (const input of open) this.sat.add([gate ^ 1, input]);
      this.sat.add([gate, ...open.map((input) => input ^ 1)]);
    }
    return gate;
  }

  or(inputs: readonly EncodedLiteral[]): EncodedLiteral {
    return this.and(inputs.map((input) => input ^ 1)) ^ 1;
  }
}
