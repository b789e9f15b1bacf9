/** Smaller problems made from a larger one. */
import { lettersBehind, pointOf } from './letters.js';
import { letterOf, literalFor, STRUCTURE, valueOf } from './problem.js';
import type { Cube, Letter, Outline, Problem, Source } from './problem.js';

export function sourcesOf({ edges, links, hyperEdges }: Problem): Source[] {
  const sources = new Set([...edges, ...links, ...hyperEdges].map(({ source }) => source));
  sources.delete(STRUCTURE);
  return [...sources].sort((a, b) => a - b);
}

/** The outline's sources, with the details in place of each summary. */
export function inFull({ sources, details }: Outline): Source[] {
  const all = new Set(sources);
  for (const source of all) for (const detail of details.get(source) ?? []) all.add(detail);
  return [...all].filter((source) => !details.has(source));
}

/** The same points, under only these requirements. */
export function restricted(problem: Problem, sources: Iterable<Source>): Problem {
  const kept = new Set(sources).add(STRUCTURE);
  const isKept = ({ source }: { source: Source }): boolean => kept.has(source);
  const { edges, links, hyperEdges } = problem;
  return {
    ...problem,
    edges: edges.filter(isKept),
    links: links.filter(isKept),
    hyperEdges: hyperEdges.filter(isKept),
  };
}

/** The problem without the points that no requirement can feel, if those are most of them. */
export function compacted(problem: Problem): Problem {
  const { size, letters, edges, links, hyperEdges, callOffs } = problem;
  if (hyperEdges.length > 0 || callOffs.length > 0 || 4 * edges.length > size) return problem;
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
  const isPossible = (cube: Cube): boolean => !cube.some((literal) => given.has(literal ^ 1));
  const edges = problem.edges.filter(({ label }) => isPossible(label));
  const hyperEdges = problem.hyperEdges.filter(({ label }) => isPossible(label));
  const callOffs = problem.callOffs.filter(({ label }) => isPossible(label));

  const used = new Set<number>();
  const use = (cube: Cube): void => {
    for (const literal of cube) if (!given.has(literal)) used.add(letterOf(literal));
  };
  for (const list of [edges, hyperEdges, callOffs]) for (const { label } of list) use(label);
  for (const number of used) {
    const letter = problem.letters[number];
    if (letter.kind === 'condition') letter.anyOf.filter(isPossible).forEach(use);
  }
  const letterNumbers = new Map([...used].sort((a, b) => a - b).map((letter, number) => [letter, number]));
  const cube = (old: Cube): Cube =>
    old
      .filter((literal) => !given.has(literal))
      .map((literal) => literalFor(letterNumbers.get(letterOf(literal))!, valueOf(literal)));

  return {
    size: points.length,
    letters: [...letterNumbers.keys()].map((number): Letter => {
      const letter = problem.letters[number];
      return letter.kind === 'condition'
        ? { kind: 'condition', anyOf: letter.anyOf.filter(isPossible).map(cube) }
        : { kind: letter.kind, point: point(letter.point) };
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
