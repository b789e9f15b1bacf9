/**
 * A network with calendars as its method reads it. Points are numbered so that each waits only for earlier ones, and
 * point 0 starts the case. Every point has a time in every run, which for one that is called off is the time at which it
 * would have occurred.
 */
import type { Calendar } from '../../../calendar/calendar.js';
import { GaveUp } from '../../budget.js';
import type { Bdd, RunSets } from './run-sets.js';

/** Requirements, as one bit for each constraint of the network and then one for each link. */
export type Sources = bigint;

/** An amount of time, on a calendar or on the wall clock. */
export interface Bound {
  amount: number;
  calendar?: Calendar;
}

export const NO_TIME: Bound = { amount: 0 };

/** An ordered constraint or a link: in these runs, the point comes that long after `from`. */
export interface Wait {
  from: number;
  runs: Bdd;
  min: Bound;
  max?: Bound;
  sources: Sources;
}

/** In these runs a point is called off, as soon as all the points of `after`, its cancellers, have occurred. */
export interface CallOff {
  runs: Bdd;
  after: number[];
}

export interface Point {
  id: string;
  /** In each run one of them applies, except at point 0. The end of a link has only that link. */
  waits: Wait[];
  endsLink: boolean;
  /** Who gives a value to the letter `choiceLetter(point)`. */
  choice?: 'observes' | 'decides';
  callOffs: CallOff[];
  /** The runs in which it is not called off. */
  occurs: Bdd;
  /** In these runs the agent has to place it as soon as its waits are over. */
  pins: { runs: Bdd; sources: Sources }[];
}

/** `head − tail ≤ bound` in these runs. */
export interface Limit {
  head: number;
  tail: number;
  bound: Bound;
  runs: Bdd;
  sources: Sources;
}

export interface Game {
  sets: RunSets;
  points: Point[];
  limits: Limit[];
  /** In these runs a case starts only while the calendar is open. */
  starts: { runs: Bdd; calendar: Calendar }[];
  calendars: Calendar[];
  /** Runs that the method cannot follow. Where they can happen, there is no verdict. */
  unfollowed: Bdd;
  /** Runs in which a point may wait longer here than it has to, so that losing in them proves nothing. */
  inexact: Bdd;
}

/** Each point has two letters: the one that is observed or decided there, and the one that says whether it occurs. */
export const choiceLetter = (point: number): number => 2 * point;
export const markLetter = (point: number): number => 2 * point + 1;
export const pointOfLetter = (letter: number): number => letter >> 1;
export const isMark = (letter: number): boolean => letter % 2 === 1;

export const hasFixedLength = ({ min, max }: Wait): boolean =>
  min.amount === max?.amount && min.calendar === max.calendar;

/** The runs in which the point has to be prompt, as far as the letters of its own waits tell. */
export function surelyPinned({ sets, points }: Game, point: number): Bdd {
  const { pins, waits } = points[point];
  let pinned = sets.anyOf(pins);
  for (const letter of sets.lettersOf(pinned))
    if (!waits.some(({ runs }) => sets.lettersOf(runs).has(letter))) pinned = sets.quantified('both', pinned, letter);
  return sets.or(pinned, sets.anyOf(waits.filter(hasFixedLength)));
}

/** `what` is a thing that the network has. */
export const unsupported = (what: string): GaveUp =>
  new GaveUp('unsupported', `Calendars cannot be checked together with ${what}.`);
