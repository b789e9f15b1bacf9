/**
 * A problem without races that is at least as hard as the one with them. No point is called off in it: one that would
 * have been occurs all the same, and its mark is an observation that tells whether it really did.
 */
import { lettersBehind, pointOf } from '../../problem/letters.js';
import { lists } from '../../problem/lists.js';
import { hasRaces, literalFor, type Letter, type Link, type Problem } from '../../problem/problem.js';

/** The links, each with the latest time by which its end has come or is called off in place of its `max`. */
export function linksUntilSettled({ size, letters, links, callOffs }: Problem): Link[] {
  if (callOffs.length === 0) return links;
  const [labelsAt, linksFrom, marks] = [lists<string>(size), lists<Link>(size), new Map<number, string>()];
  for (const { point, label } of callOffs) labelsAt[point].push(label.join());
  for (const link of links) linksFrom[link.start].push(link);
  letters.forEach((letter, number) => letter.kind === 'mark' && marks.set(letter.point, `${literalFor(number, true)}`));

  /** Whether `end` is settled once `other` is: `other` calls it off, and is not called off while `end` is still to come. */
  const isSettledWith = (end: number, other: number): boolean =>
    labelsAt[end].includes(marks.get(other)!) &&
    labelsAt[other].every((label) => label === marks.get(end) || labelsAt[end].includes(label));
  return links.map((link) => {
    const opponents = linksFrom[link.start].filter(({ end, max }) => max < link.max && isSettledWith(link.end, end));
    const max = Math.min(link.max, ...opponents.map((opponent) => opponent.max));
    return { ...link, min: Math.min(link.min, max), max };
  });
}

/** The points that have a call-off, and the ends of the links that they start. */
export function pointsThatMayBeCalledOff({ size, links, callOffs }: Problem): Set<number> {
  const points = new Set(callOffs.map(({ point }) => point));
  const endsFrom = lists<number>(points.size > 0 ? size : 0);
  if (points.size > 0) for (const { start, end } of links) endsFrom[start].push(end);
  for (const point of points) for (const end of endsFrom[point]) points.add(end);
  return points;
}

/** The points whose marks some label of an edge reads. */
export function pointsWithReadMarks(problem: Problem): number[] {
  const marks = lettersBehind(problem, problem.edges).filter((letter) => problem.letters[letter].kind === 'mark');
  return marks.map((letter) => pointOf(problem, letter));
}

/** Whether `withoutRaces` can stand for the problem. A point there has one letter, and a decision is always made. */
export function canDropRaces(problem: Problem): boolean {
  if (!hasRaces(problem)) return true;
  const [uncertain, marked] = [pointsThatMayBeCalledOff(problem), new Set(pointsWithReadMarks(problem))];
  return lettersBehind(problem, problem.edges).every((number) => {
    const letter = problem.letters[number];
    if (letter.kind === 'condition' || letter.kind === 'mark') return true;
    return !marked.has(letter.point) && !(letter.kind === 'decision' && uncertain.has(letter.point));
  });
}

export function withoutRaces(problem: Problem): Problem {
  if (!hasRaces(problem)) return problem;
  const letters = problem.letters.map((letter): Letter =>
    letter.kind === 'mark' ? { kind: 'observation', point: letter.point } : letter,
  );
  return { ...problem, letters, links: linksUntilSettled(problem), callOffs: [] };
}
