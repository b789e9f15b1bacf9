/** A plan that gives each point its time in each scenario, as decision diagrams over the observations. */
import { GaveUp } from '../../budget.js';
import type { Problem } from '../../problem/problem.js';

/** Up to here a double holds every whole number, with a bit to spare. */
const MAX_EXACT_NUMBER = 2 ** 52;

/** A time and a rank, to which the branch taken at `tests[test]` is added, if there is such a test. */
export type TimetableEntry = [time: number, rank: number, test?: number];

/** The point that observes a letter, and what holds if that is false and if it is true. */
export type TimetableTest = [observer: number, ifFalse: TimetableEntry, ifTrue: TimetableEntry];

export interface Timetable {
  kind: 'timetable';
  tests: TimetableTest[];
  /** By point. Ranks order the points of one instant. */
  times: TimetableEntry[];
  /** Decision points, each with an entry whose time is 1 where the letter is to be true. */
  decisions: [point: number, entry: TimetableEntry][];
  /** In no scenario does it hurt to put `head` off by up to `slack` more than `tail`. */
  slacks: [tail: number, head: number, slack: number][];
}

/** The fraction of a tick that stands for one rank under standard reaction, and 0 under the other readings. */
export function ticksPerRank({ reaction }: Problem, latestTime: number, highestRank: number): number {
  if (reaction !== 'standard') return 0;
  let fractions = 1;
  while (fractions <= highestRank) fractions *= 2;
  if ((latestTime + 1) * fractions > MAX_EXACT_NUMBER)
    throw new GaveUp('unsupported', 'The times of the strategy are too fine to be written exactly.');
  return 1 / fractions;
}

/** The least slack for each pair of points. */
export class Slacks {
  private readonly least = new Map<number, number>();

  constructor(private readonly size: number) {}

  note(tail: number, head: number, slack: number): void {
    const pair = tail * this.size + head;
    if (tail !== head && slack < (this.least.get(pair) ?? Infinity)) this.least.set(pair, slack);
  }

  list(): Timetable['slacks'] {
    return [...this.least].map(([pair, slack]) => [Math.floor(pair / this.size), pair % this.size, slack]);
  }
}

export function decisionsOf(
  { letters }: Problem,
  entryFor: (letter: number) => TimetableEntry,
): Timetable['decisions'] {
  return letters.flatMap((letter, number): Timetable['decisions'] =>
    letter.kind === 'decision' ? [[letter.point, entryFor(number)]] : [],
  );
}
