/** A network as the methods read it: numbered points and letters, whole numbers, one edge for each bound. */

/** `2 × letter` says that the letter is true, `2 × letter + 1` that it is false. */
export type EncodedLiteral = number;

/** A conjunction, sorted, with no letter twice. */
export type Cube = readonly EncodedLiteral[];

export type Letter =
  | { kind: 'observation' | 'decision' | 'mark'; point: number }
  /** Its cubes hold only letters with a lower number. */
  | { kind: 'condition'; anyOf: Cube[] };

/** The number of the requirement that an edge or a link comes from. The two edges of one constraint share theirs. */
export type SourceId = number;

/** The source of what a method adds to a problem, which no conflict names or drops. */
export const STRUCTURE: SourceId = -1;

/** `head − tail ≤ weight` where `label` holds. */
export interface Edge {
  tail: number;
  head: number;
  weight: number;
  /** Only with weight 0 and instantaneous reaction: `head` also comes before `tail` within one instant. */
  ordered: boolean;
  label: Cube;
  source: SourceId;
}

/** `head − tail ≤ weight` for at least one head, where `label` holds. */
export interface HyperEdge {
  tail: number;
  heads: number[];
  weights: number[];
  label: Cube;
  source: SourceId;
}

export interface Link {
  start: number;
  end: number;
  min: number;
  /** `Infinity` if it may never end. */
  max: number;
  source: SourceId;
}

/** `point` is called off once `label` is known to hold. */
export interface CallOff {
  point: number;
  label: Cube;
}

export interface Problem {
  /** Points are numbered from 0 to `size − 1`. */
  size: number;
  letters: Letter[];
  edges: Edge[];
  hyperEdges: HyperEdge[];
  links: Link[];
  callOffs: CallOff[];
  /** A number is above 0. Links, marks and call-offs come only with `instantaneous`. */
  reaction: 'standard' | 'instantaneous' | number;
  /** Whether every decision is made before the run. */
  offline: boolean;
}

export const letterOf = (literal: EncodedLiteral): number => literal >> 1;
export const polarityOf = (literal: EncodedLiteral): boolean => (literal & 1) === 0;
export const literalFor = (letter: number, value: boolean): EncodedLiteral => 2 * letter + (value ? 0 : 1);

/** Whether time-points can be called off, or the labels tell which of them occur. */
export function hasRaces(problem: Problem): boolean {
  return problem.callOffs.length > 0 || problem.letters.some((letter) => letter.kind === 'mark');
}

/** Whether the order within one instant can decide the game, so that "before t" may win where "at t" loses. */
export function tiesMatter(problem: Problem): boolean {
  const ends = new Set(problem.links.map(({ end }) => end));
  return hasRaces(problem) || problem.edges.some(({ tail, ordered }) => ordered && ends.has(tail));
}

/** Whether the edge's head has to come before its tail, so that the tail waits for it. */
export const precedes = (edge: Edge): boolean => edge.ordered || edge.weight < 0;
