import { gainOf, reactionGain } from '../../engines/hytn/gain.js';
import { pointOf } from '../../problem/letters.js';
import { lists } from '../../problem/lists.js';
import type { Cube, Edge, Problem } from '../../problem/problem.js';
import type { Algebra } from '../../engines/evbdd/algebra.js';
import type { Layout } from './layout.js';
import { EVERYWHERE, NOWHERE, type Region } from '../../engines/evbdd/bdd.js';

interface Head {
  head: number;
  gain: number;
  /** The size of the rank in `gain`. */
  ranks: number;
}

/** `X ≥ head + gain` in the region: for an edge, or because a decision of X changes there with the letter of `head`. */
export type Bound = Head & { region: Region } & ({ edge: Edge } | { decision: number; level: number });

/** `X ≥ min(X with the letter at level flipped, head + gain)`, where `head` observes that letter. */
export type Dynamicity = Head & { level: number };

export type Rule = Bound | Dynamicity;

/** By decision that is read: where it is true. */
export type Decisions = ReadonlyMap<number, Region>;

/** By level. */
export function dynamicitiesOf(problem: Problem, layout: Layout): Dynamicity[] {
  const reaction = reactionGain(problem);
  const gain = layout.numberFor(reaction);
  return layout.observers.map((head, level) => ({ level, head, gain, ranks: reaction.rank }));
}

/** By point: its bounds that apply in some scenario under these decisions. */
export function boundsOf(problem: Problem, layout: Layout, algebra: Algebra, decisions: Decisions): Bound[][] {
  const { regions } = algebra;
  const byLiteral = new Array<Region>(2 * problem.letters.length).fill(NOWHERE);
  const regionOf = (label: Cube): Region =>
    label.reduceRight((region, literal) => regions.and(byLiteral[literal], region), EVERYWHERE);
  for (const number of layout.read) {
    const letter = problem.letters[number];
    let region: Region;
    if (letter.kind === 'condition') region = letter.anyOf.map(regionOf).reduce((a, b) => regions.or(a, b), NOWHERE);
    else region = decisions.get(number) ?? regions.letter(layout.observers.indexOf(letter.point));
    byLiteral[2 * number] = region;
    byLiteral[2 * number + 1] = regions.not(region);
  }

  const bounds = lists<Bound>(problem.size);
  for (const edge of problem.edges) {
    const region = regionOf(edge.label);
    if (region === NOWHERE) continue;
    const gain = gainOf(problem, edge.weight, edge.ordered);
    bounds[edge.tail].push({ head: edge.head, gain: layout.numberFor(gain), ranks: Math.abs(gain.rank), region, edge });
  }
  for (const [decision, node] of decisions) {
    if (node === NOWHERE || node === EVERYWHERE) continue;
    const truth = { node, offset: 0 };
    for (const { head, gain, ranks, level } of dynamicitiesOf(problem, layout)) {
      const region = algebra.differ(truth, algebra.flip(truth, level));
      if (region !== NOWHERE) bounds[pointOf(problem, decision)].push({ head, gain, ranks, region, decision, level });
    }
  }
  return bounds;
}
