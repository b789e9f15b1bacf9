/** The plan for a network with calendars. Its times are moments on the wall clock. */
import type { Calendar } from '../../../calendar/calendar.js';
import type { Period } from '../../../calendar/periods.js';
import type { Monotone } from '../../engines/monotone/monotone.js';

/** 0 for no run, 1 for every run, and else a key of `CalendarPlan.tests`. */
export type PlannedRuns = number;

/** One way to lose: in these runs, with each `late` at least `least` of its `early`, and each point at one of its times. */
export interface PlannedTerm {
  runs: PlannedRuns;
  gaps: { late: number; early: number; least: Monotone }[];
  withins: { point: number; times: Period[] }[];
}

/** `calendar` is a position in the plan's list, or −1 for the wall clock. */
export interface PlannedBound {
  amount: number;
  calendar: number;
}

export interface PlannedPoint {
  endsLink: boolean;
  decides: boolean;
  /** Whether it can call another point off, or be called off. */
  races: boolean;
  waits: { from: number; runs: PlannedRuns; min: PlannedBound; max?: PlannedBound }[];
  callOffs: PlannedRuns[];
  /** The runs in which it may not be put off. */
  pinned: PlannedRuns;
}

/** The terms that the agent keeps false at a point, by holding it back, by its decision, and by not putting it off. */
export interface PointRules {
  window: Period;
  byWaiting: PlannedTerm[];
  byDeciding: PlannedTerm[];
  byNotWaiting: PlannedTerm[];
}

export interface CalendarPlan {
  kind: 'calendar';
  calendars: Calendar[];
  /** The nodes of a BDD: a letter, and what follows if it is false or true. Point n has the letters 2n and 2n + 1. */
  tests: Record<number, [letter: number, low: PlannedRuns, high: PlannedRuns]>;
  points: PlannedPoint[];
  /** The rules of each point, for the cases that start at these moments. */
  byStart: { starts: Period[]; points: PointRules[] }[];
}
