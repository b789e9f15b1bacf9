import { gainOf, reactionGain } from '../hytn/gain.js';
import { lettersBehind, pointOf } from '../letters.js';
import { lists } from '../lists.js';
import type { Cube, Edge, Problem } from '../problem.js';
import type { Layout } from './layout.js';
import { EVERYWHERE, NOWHERE, type Region, type Regions } from './regions.js';

/** `X ≥ head + gain` in the region. */
export interface Bound {
  edge: Edge;
  head: number;
  gain: number;
  /** The size of the rank in `gain`. */
  ranks: number;
  region: Region;
}

/** `X ≥ min(X with the letter at level flipped, head + gain)`, where `head` observes that letter. */
export interface Dynamicity {
  level: number;
  head: number;
  gain: number;
  ranks: number;
}

export type Rule = Bound | Dynamicity;

/** By tail: the edges that apply in some scenario under these decisions. */
export function boundsOf(
  problem: Problem,
  layout: Layout,
  regions: Regions,
  decided: (letter: number) => boolean,
): Bound[][] {
  const byLiteral = new Array<Region>(2 * problem.letters.length).fill(NOWHERE);
  const regionOf = (label: Cube): Region =>
    label.reduceRight((region, literal) => regions.and(byLiteral[literal], region), EVERYWHERE);
  for (const number of lettersBehind(problem, problem.edges)) {
    const letter = problem.letters[number];
    let region: Region;
    if (letter.kind === 'condition') region = letter.anyOf.map(regionOf).reduce((a, b) => regions.or(a, b), NOWHERE);
    else if (letter.kind === 'decision') region = decided(number) ? EVERYWHERE : NOWHERE;
    else region = regions.letter(layout.letters.indexOf(number));
    byLiteral[2 * number] = region;
    byLiteral[2 * number + 1] = regions.not(region);
  }

  const bounds = lists<Bound>(problem.size);
  for (const edge of problem.edges) {
    const gain = gainOf(problem, edge.weight, edge.ordered);
    const region = regionOf(edge.label);
    if (region !== NOWHERE)
      bounds[edge.tail].push({
        edge,
        head: edge.head,
        gain: layout.numberFor(gain),
        ranks: Math.abs(gain.rank),
        region,
      });
  }
  return bounds;
}

/** By level. */
export function dynamicitiesOf(problem: Problem, layout: Layout): Dynamicity[] {
  const reaction = reactionGain(problem);
  const gain = layout.numberFor(reaction);
  return layout.letters.map((letter, level) => ({ level, head: pointOf(problem, letter), gain, ranks: reaction.rank }));
}
