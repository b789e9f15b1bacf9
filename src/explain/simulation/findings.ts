/** A simulated run, as plain data. Ids are as the file spells them; times are milliseconds. */
import type { TimeRange } from '../../bpmn/model.js';
import type { Period } from '../../calendar/periods.js';
import type { Scenario, Sentence } from '../../check/findings.js';

export interface TimelineVisit {
  element: string;
  name: string;
  kind: 'activity' | 'event' | 'gateway';
  start: number;
  end: number;
  /** Whether the environment picked its duration. */
  uncertain: boolean;
  /** Whether something interrupted it at `end`. */
  cutOff: boolean;
  /** How late the strategy allows it to start. None if it sets no bound, or if the start is not yours to pick. */
  latestStart?: number;
  /** The times between `start` and `end` at which its calendar is closed. Absent if there are none. */
  closed?: Period[];
}

export interface TimelineChoice {
  element: string;
  by: 'agent' | 'environment' | 'race';
  time: number;
  /** The flows or events taken. */
  taken: string[];
  /** `"Bleeding risk?" is "unclear"` */
  text: Sentence;
  /** The same for a row that already names the element: `is "unclear"`, `you take "Fast lab"`. */
  outcome: Sentence;
}

/** A limit that binds in this run: the time from `from` to `to` must lie in its range. */
export interface TimelineLimit extends TimeRange {
  element: string;
  name: string;
  from: number;
  to: number;
  met: boolean;
  /** Only if a bound has a calendar: the time as that counts it, the distance to the nearer bound, and when each is reached. */
  onCalendar?: { counted: number; room: number; notBefore?: number; due?: number };
  /** The steps of this run that have no time yet and count as quick as can be, if it is met only so. */
  untimed?: string[];
  text: Sentence;
}

/** One run, in the order of time. Processes that are not joined each start at 0. */
export interface Timeline {
  summary: Sentence;
  /** Whether every limit is met. */
  met: boolean;
  /** The moment of time 0, in milliseconds on the wall clock since 1970. Only with calendars or a given start. */
  start?: number;
  duration: number;
  visits: TimelineVisit[];
  choices: TimelineChoice[];
  limits: TimelineLimit[];
  /** The nodes and flows that the run passes. */
  path: string[];
  /** All that the environment did. */
  scenario: Scenario;
  /** False if the budget ran out before the worst case was found. */
  complete: boolean;
}
