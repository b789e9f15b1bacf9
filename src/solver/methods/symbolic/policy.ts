/**
 * Proposes decision strategies. Each decision has a tree that sorts the scenarios into classes, with one Boolean for
 * each class. The trees start as single leaves, and grow only when no values satisfy the lemmas.
 */
import type { Budget } from '../../budget.js';
import type { Literal } from '../../problem/problem.js';
import { Cdcl } from '../../engines/sat/cdcl.js';
import type { Lemma } from './lemma.js';
import type { Scenario } from './reasons.js';
import { EVERYWHERE, NOWHERE, type Region, type Regions } from '../../engines/evbdd/bdd.js';
import type { Decisions } from './propagation-rules.js';

export interface Class {
  /** In the last proposal. */
  value: boolean;
  literal: Literal;
  split?: { level: number; parts: Class[] };
}

export class Policy {
  private readonly trees: Map<number, Class>;
  private readonly leaves: Set<Class>;
  private readonly lemmas: Lemma[] = [];
  private sat: Cdcl | undefined;

  constructor(
    decisions: readonly number[],
    private readonly budget: Budget,
  ) {
    this.trees = new Map(decisions.map((decision) => [decision, { value: false, literal: 0 }]));
    this.leaves = new Set(this.trees.values());
  }

  classOf(decision: number, scenario: Scenario): Class {
    let part = this.trees.get(decision)!;
    while (part.split) part = part.split.parts[scenario[part.split.level]];
    return part;
  }

  /** Values for the classes that no lemma refutes, if there are any. */
  propose(regions: Regions): Decisions | undefined {
    const sat = this.sat ?? this.restart();
    if (!sat.solve()) return undefined;
    this.budget.spend(20 * this.leaves.size);
    for (const leaf of this.leaves) leaf.value = sat.holds(leaf.literal);
    const regionOf = ({ value, split }: Class): Region => {
      if (!split) return value ? EVERYWHERE : NOWHERE;
      const [low, high] = split.parts.map(regionOf);
      const letter = regions.letter(split.level);
      return regions.or(regions.and(regions.not(letter), low), regions.and(letter, high));
    };
    return new Map([...this.trees].map(([decision, tree]) => [decision, regionOf(tree)]));
  }

  learn(lemma: Lemma): void {
    this.addClause(lemma, this.lemmas.push(lemma) - 1);
  }

  /** After a failed proposal: lemmas that the present classes cannot satisfy together. */
  obstacle(): Lemma[] {
    return this.sat!.core().map((index) => this.lemmas[index]);
  }

  split(leaf: Class, level: number): void {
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

  private addClause({ choices }: Lemma, index: number): void {
    this.budget.spend(10 * choices.length);
    const clause = choices.map(({ decision, scenario, value }) => this.classOf(decision, scenario).literal ^ +value);
    this.sat!.add(clause, [index]);
  }
}
