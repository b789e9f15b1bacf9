/**
 * A problem without races that is no harder than the one with them: each race takes one of a few courses. As soon as a
 * course differs from the slowest, a further point observes whether it is the one that is taken.
 */
import type { Budget } from '../../budget.js';
import { lettersRead, pointOf } from '../../problem/letters.js';
import {
  hasRaces,
  literalFor,
  type Cube,
  type Edge,
  type EncodedLiteral,
  type Letter,
  type Problem,
} from '../../problem/problem.js';
import { racesOf, type Course, type Race } from './race-courses.js';
import { exactly } from './without-links.js';
import { pointsThatMayBeCalledOff } from './without-races.js';

/** Nothing if the races are not of a kind whose courses can be listed. */
export function withExtremeRaces(problem: Problem, budget: Budget): Problem | undefined {
  if (!hasRaces(problem)) return problem;
  const uncertain = pointsThatMayBeCalledOff(problem);
  if (lettersRead(problem, 'observation').some((letter) => uncertain.has(pointOf(problem, letter)))) return undefined;
  const races = racesOf(problem, budget);
  if (!races) return undefined;

  const added: Additions = { size: problem.size, letters: [], edges: [], occurs: new Map() };
  for (const race of races) addRace(added, race);
  const { size, occurs } = added;
  // The new letters come first, because a condition may read only letters with a lower number.
  const shifted = (cube: Cube): Cube => cube.map((literal) => literal + 2 * added.letters.length);
  const occurring = (...points: number[]): Cube =>
    [...new Set(points)].flatMap((point) => occurs.get(point) ?? []).sort((a, b) => a - b);
  const letters = problem.letters.map((letter): Letter => {
    if (letter.kind === 'condition') return { kind: 'condition', anyOf: letter.anyOf.map(shifted) };
    return letter.kind === 'mark' ? { kind: 'condition', anyOf: [occurring(letter.point)] } : letter;
  });
  const edges = problem.edges.map((edge) => ({
    ...edge,
    label: [...occurring(edge.tail, edge.head), ...shifted(edge.label)],
  }));
  const racing = new Set(races.flatMap(({ links }) => links));
  return {
    ...problem,
    size,
    letters: [...added.letters, ...letters],
    edges: [...edges, ...added.edges],
    links: problem.links.filter((link) => !racing.has(link)),
    callOffs: [],
  };
}

interface Additions extends Pick<Problem, 'size' | 'letters'> {
  edges: Edge[];
  /** By end that some course calls off: a literal that holds where it comes. */
  occurs: Map<number, EncodedLiteral>;
}

function addRace(added: Additions, { start, links, slowest, others }: Race): void {
  const addLetter = (letter: Letter): EncodedLiteral => literalFor(added.letters.push(letter) - 1, true);
  const courses: { course: Course; label: Cube }[] = [];
  const noneSoFar: EncodedLiteral[] = [];
  for (const { course, differsAt } of others) {
    const point = added.size++;
    const isTaken = addLetter({ kind: 'observation', point });
    added.edges.push(...exactly(start, point, differsAt, links[0]));
    courses.push({ course, label: [...noneSoFar, isTaken] });
    noneSoFar.push(isTaken ^ 1);
  }
  courses.push({ course: slowest, label: noneSoFar });

  for (const link of links) {
    const coming = courses.filter(({ course }) => course.has(link.end));
    for (const { course, label } of coming)
      added.edges.push(...exactly(start, link.end, course.get(link.end)!, link, label));
    if (coming.length < courses.length)
      added.occurs.set(link.end, addLetter({ kind: 'condition', anyOf: coming.map(({ label }) => label) }));
  }
}
