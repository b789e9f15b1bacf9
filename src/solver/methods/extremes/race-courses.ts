/**
 * The races among the ends of links, such as a task against its timers, and a few of the courses that each can take:
 * the slowest one, and those in which one link ends as early or as late as it can.
 */
import { grouped } from '../../../common/grouped.js';
import type { Budget } from '../../budget.js';
import { letterOf, polarityOf, type Link, type Problem } from '../../problem/problem.js';
import { pointsThatMayBeCalledOff } from './without-races.js';

/** By end, its time after the start of the race. An end that is called off is missing. */
export type Course = Map<number, number>;

export interface Race {
  start: number;
  /** They begin at `start` or at the end of another of them. */
  links: Link[];
  slowest: Course;
  /** Each with the first time at which it differs from the slowest, in the order of those times. */
  others: { course: Course; differsAt: number }[];
}

/** Nothing if a race involves the agent's points, links from several starts, or a call-off that is not one mark. */
export function racesOf(problem: Problem, budget: Budget): Race[] | undefined {
  const callers = new Map<number, number[]>();
  for (const { point, label } of problem.callOffs) {
    const letter = label.length === 1 && polarityOf(label[0]) ? problem.letters[letterOf(label[0])] : undefined;
    if (letter?.kind !== 'mark') return undefined;
    callers.set(point, [...(callers.get(point) ?? []), letter.point]);
  }
  const ends = new Set([...pointsThatMayBeCalledOff(problem), ...[...callers.values()].flat()]);
  const linkTo = new Map(problem.links.filter(({ end }) => ends.has(end)).map((link) => [link.end, link]));
  if (linkTo.size < ends.size) return undefined;
  const startOf = (end: number): number => {
    let point = end;
    while (linkTo.has(point)) point = linkTo.get(point)!.start;
    return point;
  };
  for (const [end, others] of callers) if (others.some((other) => startOf(other) !== startOf(end))) return undefined;

  const races: Race[] = [];
  for (const [start, links] of grouped([...linkTo.values()], ({ end }) => startOf(end))) {
    const race = raceOf(start, links, (favourite) => play(start, links, callers, budget, favourite));
    if (!race) return undefined;
    races.push(race);
  }
  return races;
}

/** A link that takes this long, and not its longest, and whose end comes first within its instant. */
interface Favourite {
  link: Link;
  ticks: number;
}

interface Played {
  course: Course;
  /** By end that was called off, when that happened. */
  calledOffAt: Map<number, number>;
}

function raceOf(
  start: number,
  links: Link[],
  playWith: (favourite?: Favourite) => Played | undefined,
): Race | undefined {
  const played = playWith();
  if (!played) return undefined;
  const { course: slowest, calledOffAt } = played;
  const others = links.flatMap((link) => {
    const began = link.start === start ? 0 : slowest.get(link.start);
    if (began === undefined || link.min === link.max) return [];
    const longest = (slowest.get(link.end) ?? calledOffAt.get(link.end)!) - began;
    return [...new Set([link.min, Math.max(link.min, longest)])].flatMap((ticks) => {
      const course = playWith({ link, ticks })?.course ?? slowest;
      const differsAt = Math.min(firstMissing(course, slowest), firstMissing(slowest, course));
      return differsAt < Infinity ? [{ course, differsAt }] : [];
    });
  });
  return { start, links, slowest, others: others.sort((a, b) => a.differsAt - b.differsAt) };
}

/** The first time at which an end comes in one course and not in the other. */
function firstMissing(course: Course, other: Course): number {
  return [...course].find(([end, time]) => other.get(end) !== time)?.[1] ?? Infinity;
}

/** Lets the ends come in order. Links of a fixed length win ties. Nothing if an end neither comes nor is called off. */
function play(
  start: number,
  links: Link[],
  callers: Map<number, number[]>,
  budget: Budget,
  favourite?: Favourite,
): Played | undefined {
  const [course, calledOffAt] = [new Map<number, number>(), new Map<number, number>()];
  const dueOf = (link: Link): number =>
    (link.start === start ? 0 : (course.get(link.start) ?? Infinity)) +
    (link === favourite?.link ? favourite.ticks : link.max);
  const placeInTie = (link: Link): number => (link === favourite?.link ? 0 : link.min === link.max ? 1 : 2);
  let open = links.toSorted((a, b) => placeInTie(a) - placeInTie(b));
  while (open.length > 0) {
    budget.spend(10 * open.length);
    const first = open.reduce((a, b) => (dueOf(b) < dueOf(a) ? b : a));
    const now = dueOf(first);
    if (now === Infinity) return undefined;
    course.set(first.end, now);
    open = open.filter((link) => link !== first);
    const calledOff = new Set(open.filter(({ end }) => callers.get(end)?.includes(first.end)));
    for (const { end } of calledOff) {
      calledOffAt.set(end, now);
      for (const link of open) if (link.start === end) calledOff.add(link);
    }
    open = open.filter((link) => !calledOff.has(link));
  }
  return { course, calledOffAt };
}
