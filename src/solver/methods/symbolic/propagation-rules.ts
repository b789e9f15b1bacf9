/** The rules by which the fixed point raises the time of a point X: its lower bounds, and dynamicity. */
import type { EvbddAlgebra } from '../../engines/evbdd/algebra.js';
import { EVERYWHERE, NOWHERE, type Bdd } from '../../engines/evbdd/bdd.js';
import { gainOf, reactionGain } from '../../engines/hytn/gain.js';
import { pointOf } from '../../problem/letters.js';
import { lists } from '../../problem/lists.js';
import type { Cube, Edge, Problem } from '../../problem/problem.js';
import type { Layout } from './layout.js';

interface Head {
  head: number;
  gain: number;
  /** The size of the rank in `gain`. */
  ranks: number;
}

/** `X ≥ head + gain` in the set: for an edge, or because a decision of X changes there with the letter of `head`. */
export type LowerBoundRule = Head & { where: Bdd } & ({ edge: Edge } | { decision: number; level: number });

/** `X ≥ min(X with the letter at level flipped, head + gain)`, where `head` observes that letter. */
export type DynamicityRule = Head & { level: number };

export type PropagationRule = LowerBoundRule | DynamicityRule;

/** By decision that is read: where it is true. */
export type Decisions = ReadonlyMap<number, Bdd>;

/** By level. */
export function dynamicityRulesOf(problem: Problem, layout: Layout): DynamicityRule[] {
  const reaction = reactionGain(problem);
  const gain = layout.numberFor(reaction);
  return layout.observers.map((head, level) => ({ level, head, gain, ranks: reaction.rank }));
}

/** By point: its bounds that apply in some scenario under these decisions. */
export function lowerBoundRulesOf(
  problem: Problem,
  layout: Layout,
  algebra: EvbddAlgebra,
  decisions: Decisions,
): LowerBoundRule[][] {
  const { bdds } = algebra;
  const byLiteral = new Array<Bdd>(2 * problem.letters.length).fill(NOWHERE);
  const bddOf = (label: Cube): Bdd =>
    label.reduceRight((where, literal) => bdds.and(byLiteral[literal], where), EVERYWHERE);
  for (const number of layout.read) {
    const letter = problem.letters[number];
    let where: Bdd;
    if (letter.kind === 'condition') where = letter.anyOf.map(bddOf).reduce((a, b) => bdds.or(a, b), NOWHERE);
    else where = decisions.get(number) ?? bdds.letter(layout.observers.indexOf(letter.point));
    byLiteral[2 * number] = where;
    byLiteral[2 * number + 1] = bdds.not(where);
  }

  const bounds = lists<LowerBoundRule>(problem.size);
  for (const edge of problem.edges) {
    const where = bddOf(edge.label);
    if (where === NOWHERE) continue;
    const gain = gainOf(problem, edge.weight, edge.ordered);
    bounds[edge.tail].push({ head: edge.head, gain: layout.numberFor(gain), ranks: Math.abs(gain.rank), where, edge });
  }
  for (const [decision, node] of decisions) {
    if (node === NOWHERE || node === EVERYWHERE) continue;
    const indicator = { node, offset: 0 };
    for (const { head, gain, ranks, level } of dynamicityRulesOf(problem, layout)) {
      const where = algebra.differ(indicator, algebra.flip(indicator, level));
      if (where !== NOWHERE) bounds[pointOf(problem, decision)].push({ head, gain, ranks, where, decision, level });
    }
  }
  return bounds;
}
