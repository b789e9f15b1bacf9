/** Smaller problems made from a larger one. */
import { lettersBehind, pointOf } from './letters.js';
import {
  letterOf,
  literalFor,
  polarityOf,
  STRUCTURE,
  type Cube,
  type EncodedLiteral,
  type Letter,
  type Problem,
  type SourceId,
} from './problem.js';

export function sourcesOf({ edges, links, hyperEdges }: Problem): SourceId[] {
  const sources = new Set<SourceId>();
  for (const list of [edges, links, hyperEdges]) for (const { source } of list) sources.add(source);
  sources.delete(STRUCTURE);
  return [...sources].sort((a, b) => a - b);
}

/** The same points, under only these requirements. */
export function restricted(problem: Problem, sources: Iterable<SourceId>): Problem {
  const kept = new Set(sources).add(STRUCTURE);
  const isKept = ({ source }: { source: SourceId }): boolean => kept.has(source);
  const { edges, links, hyperEdges } = problem;
  return {
    ...problem,
    edges: edges.filter(isKept),
    links: links.filter(isKept),
    hyperEdges: hyperEdges.filter(isKept),
  };
}

/** An edge has two points, so with more edges than this for each point, less than half of the points may be unused. */
const MAX_EDGES_PER_POINT_TO_COMPACT = 1 / 4;

/** The problem without the points that no requirement mentions or reads, if those are likely to be most of them. */
export function compacted(problem: Problem): Problem {
  const { size, letters, edges, links, hyperEdges, callOffs } = problem;
  if (hyperEdges.length > 0 || callOffs.length > 0 || edges.length > MAX_EDGES_PER_POINT_TO_COMPACT * size)
    return problem;
  const points = new Set<number>();
  for (const { tail, head } of edges) points.add(tail).add(head);
  for (const { start, end } of links) points.add(start).add(end);
  for (const letter of lettersBehind(problem, edges))
    if (letters[letter].kind !== 'condition') points.add(pointOf(problem, letter));
  return renumbered(
    problem,
    [...points].sort((a, b) => a - b),
  );
}

/**
 * The problem over `points`, numbered in that order, with only the letters that it uses. Its requirements and their
 * letters must lie within those points, except for the letters of `context`, which is taken to hold.
 */
export function renumbered(problem: Problem, points: readonly number[], context: Cube = []): Problem {
  const numbers = new Map(points.map((point, number) => [point, number]));
  const point = (old: number): number => numbers.get(old)!;
  const given = new Set(context);
  const applies = ({ label }: { label: Cube }): boolean => isCompatible(label, given);
  const edges = problem.edges.filter(applies);
  const hyperEdges = problem.hyperEdges.filter(applies);
  const callOffs = problem.callOffs.filter(applies);
  const used = lettersUsed(problem, [edges, hyperEdges, callOffs], given);
  const cube = cubeRenumbering(used, given);

  return {
    size: points.length,
    letters: used.map((number): Letter => {
      const letter = problem.letters[number];
      if (letter.kind !== 'condition') return { kind: letter.kind, point: point(letter.point) };
      return { kind: 'condition', anyOf: letter.anyOf.filter((old) => isCompatible(old, given)).map(cube) };
    }),
    edges: edges.map(({ tail, head, weight, ordered, label, source }) => ({
      tail: point(tail),
      head: point(head),
      weight,
      ordered,
      label: cube(label),
      source,
    })),
    hyperEdges: hyperEdges.map((edge) => ({
      ...edge,
      tail: point(edge.tail),
      heads: edge.heads.map(point),
      label: cube(edge.label),
    })),
    links: problem.links.map((link) => ({ ...link, start: point(link.start), end: point(link.end) })),
    callOffs: callOffs.map((callOff) => ({ point: point(callOff.point), label: cube(callOff.label) })),
    reaction: problem.reaction,
    offline: problem.offline,
  };
}

/** The literals that are taken to hold. */
type Given = ReadonlySet<EncodedLiteral>;

const isCompatible = (cube: Cube, given: Given): boolean => !cube.some((literal) => given.has(literal ^ 1));

/** The letters that the labels still depend on, directly or through conditions, in ascending order. */
function lettersUsed({ letters }: Problem, labelled: { label: Cube }[][], given: Given): number[] {
  const used = new Set<number>();
  const use = (cube: Cube): void => {
    for (const literal of cube) if (!given.has(literal)) used.add(letterOf(literal));
  };
  for (const list of labelled) for (const { label } of list) use(label);
  for (const number of used) {
    const letter = letters[number];
    if (letter.kind === 'condition') for (const cube of letter.anyOf) if (isCompatible(cube, given)) use(cube);
  }
  return [...used].sort((a, b) => a - b);
}

/** Rewrites a cube without its given literals, and with each letter numbered by its place in `letters`. */
function cubeRenumbering(letters: number[], given: Given): (cube: Cube) => Cube {
  const numbers = new Map(letters.map((letter, number) => [letter, number]));
  const made = new Map<Cube, Cube>();
  return (cube) => {
    if (!made.has(cube)) {
      const open = cube.filter((literal) => !given.has(literal));
      made.set(
        cube,
        open.map((literal) => literalFor(numbers.get(letterOf(literal))!, polarityOf(literal))),
      );
    }
    return made.get(cube)!;
  };
}
