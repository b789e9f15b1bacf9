/**
 * Proposes decision strategies. Each decision has a tree that sorts the scenarios into classes, with one Boolean for
 * each class. The trees start as single leaves, and grow only when no values satisfy the lemmas.
 */
import type { Budget } from '../../budget.js';
import { EVERYWHERE, NOWHERE, type Bdd, type BddAlgebra } from '../../engines/evbdd/bdd.js';
import { Cdcl } from '../../engines/sat/cdcl.js';
import type { EncodedLiteral } from '../../problem/problem.js';
import type { DecisionLemma } from './lemma.js';
import type { Decisions } from './propagation-rules.js';
import type { ScenarioVector } from './reasons.js';

export interface ScenarioClass {
  /** In the last proposal. */
  value: boolean;
  literal: EncodedLiteral;
  split?: { level: number; parts: ScenarioClass[] };
}

export class Policy {
  private readonly trees: Map<number, ScenarioClass>;
  private readonly leaves: Set<ScenarioClass>;
  private readonly lemmas: DecisionLemma[] = [];
  private sat: Cdcl | undefined;

  constructor(
    decisions: readonly number[],
    private readonly budget: Budget,
  ) {
    this.trees = new Map(decisions.map((decision) => [decision, { value: false, literal: 0 }]));
    this.leaves = new Set(this.trees.values());
  }

  classOf(decision: number, scenario: ScenarioVector): ScenarioClass {
    let part = this.trees.get(decision)!;
    while (part.split) part = part.split.parts[scenario[part.split.level]];
    return part;
  }

  /** Values for the classes that no lemma refutes, if there are any. */
  propose(bdds: BddAlgebra): Decisions | undefined {
    const sat = this.sat ?? this.restart();
    if (!sat.solve()) return undefined;
    this.budget.spend(20 * this.leaves.size);
    for (const leaf of this.leaves) leaf.value = sat.holds(leaf.literal);
    const bddOf = ({ value, split }: ScenarioClass): Bdd => {
      if (!split) return value ? EVERYWHERE : NOWHERE;
      const [low, high] = split.parts.map(bddOf);
      const letter = bdds.letter(split.level);
      return bdds.or(bdds.and(bdds.not(letter), low), bdds.and(letter, high));
    };
    return new Map([...this.trees].map(([decision, tree]) => [decision, bddOf(tree)]));
  }

  learn(lemma: DecisionLemma): void {
    this.addClause(lemma, this.lemmas.push(lemma) - 1);
  }

  /** After a failed proposal: lemmas that the present classes cannot satisfy together. */
  unsatisfiableLemmas(): DecisionLemma[] {
    return this.sat!.core().map((index) => this.lemmas[index]);
  }

  split(leaf: ScenarioClass, level: number): void {
    leaf.split = { level, parts: [{ ...leaf }, { ...leaf }] };
    this.leaves.delete(leaf);
    for (const part of leaf.split.parts) this.leaves.add(part);
    this.sat = undefined;
  }

  private restart(): Cdcl {
    this.sat = new Cdcl(this.budget);
    for (const leaf of this.leaves) leaf.literal = this.sat.variable(leaf.value);
    this.lemmas.forEach((lemma, index) => this.addClause(lemma, index));
    return this.sat;
  }

  private addClause({ choices }: DecisionLemma, index: number): void {
    this.budget.spend(10 * choices.length);
    const clause = choices.map(({ decision, scenario, value }) => this.classOf(decision, scenario).literal ^ +value);
    this.sat!.add(clause, [index]);
  }
}
