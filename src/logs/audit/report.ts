/** What an audit finds. Times are in milliseconds, and each count is of cases. */
import type { LogOptions, LogSummary } from '../log.js';
import type { Spread } from '../spread.js';

export interface AuditOptions extends LogOptions {
  /** Lists the ids of the cases that miss each limit. Without it, no output names a case. */
  nameCases?: boolean;
}

/** How the cases compare with the flow of the model. The three add up to all cases. */
export interface CaseFit {
  fitting: number;
  /** They follow the model, but stop before its end. */
  unfinished: number;
  /** They lack a step, or have one that the model does not allow at that time. */
  deviating: number;
}

/** A wait or a duration that took longer in the late cases than in the others. */
export interface LostTime {
  /** The id of the step. */
  element: string;
  name: string;
  /** `wait` is the time from when the step became ready until it started. */
  part: 'wait' | 'duration';
  /** How much of the limit's time it took on average, in the cases that were late and in those that were not. */
  late: number;
  inTime: number;
}

export interface LimitAudit {
  limit: string;
  name: string;
  /** Its bounds in words. */
  bounds: string;
  /** The share of cases in which it must hold. Without one, that is every case. */
  target?: number;
  /** The cases that hold both of its ends, and those of them that break it. */
  applies: number;
  missed: number;
  /** The cases that hold its first end and not its second. */
  onlyFrom: number;
  /** For the limit on a whole process: those of `onlyFrom` whose last event is already past it. */
  overdue: number;
  /** The cases of which the log cannot tell whether they hold its ends or meet its `when`. */
  undecided: number;
  /** Whether no case misses it or, if it has a target, few enough. */
  passed: boolean;
  /** Why it cannot be measured, or what is assumed to measure it. */
  note?: string;
  /** The time between its ends. A case in which they repeat counts with its worst. */
  gap?: Spread;
  /** Whether `gap` counts working days, each of 24 hours. */
  inWorkingDays?: boolean;
  /** The largest loss first. */
  lost: LostTime[];
  missedCases?: string[];
}

export interface StepAudit {
  element: string;
  name: string;
  /** How often it was replayed. */
  count: number;
  wait?: Spread;
  /** Absent for an event, and if the log has only one time for it. */
  duration?: Spread;
}

/** A range or a loop bound of the model that some cases break. */
export interface Contradiction {
  element: string;
  name: string;
  setting: 'min' | 'max' | 'repeats';
  /** What the model states, and the furthest that a case went beyond it. For `repeats` they are counts. */
  stated: number;
  found: number;
  /** Whether the two times count working days, each of 24 hours. */
  inWorkingDays?: boolean;
  cases: number;
}

export interface AuditReport {
  format: 'ontime-audit/1';
  cases: number;
  fit: CaseFit;
  /** The cases that fit, and lie inside every range and loop bound of the model. Its verdict speaks for these. */
  inside: number;
  /** Whether every limit has passed. */
  passed: boolean;
  limits: LimitAudit[];
  steps: StepAudit[];
  contradictions: Contradiction[];
  log: LogSummary;
}
