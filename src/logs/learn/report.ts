/** What is learnt from a log. Times are in milliseconds, and shares go from 0 to 1. */
import type { Quantile } from '../../bpmn/model.js';
import type { CaseFit } from '../audit/report.js';
import type { LogOptions, LogSummary } from '../log.js';

export interface LearnOptions extends LogOptions {
  /** The share of the times that each range holds, above 0 and up to 1. The slowest are left out. Default: 0.95. */
  coverage?: number;
  /** Also replaces what a person has set. The waits of timers stay even so. */
  overwrite?: boolean;
}

/** What is written on one task, event or flow. */
export interface LearntElement {
  element: string;
  name: string;
  /** In how many cases it was seen. */
  cases: number;
  /** A duration, or on a flow a wait, which is the environment's unless the flow says otherwise. */
  min?: number;
  max?: number;
  /** Of all its times, also those beyond `max`. */
  quantiles?: Quantile[];
  /** The id of the calendar whose open time these times count. */
  calendar?: string;
  share?: number;
  maxRepeats?: number;
}

/** A setting of a person's that the log could have replaced. */
export interface KeptSetting {
  element: string;
  name: string;
  setting: 'range' | 'share' | 'maxRepeats';
}

/** How often a limit is met. Each share is absent if the limit applies in no case or run. */
export interface LimitComparison {
  limit: string;
  name: string;
  inLog?: number;
  /** An estimate from the model with the learnt values. */
  predicted?: number;
}

export interface LearnReport {
  format: 'ontime-learn/1';
  cases: number;
  fit: CaseFit;
  coverage: number;
  /** The cases that fit, and lie inside every range and loop bound now. The verdict speaks for these. */
  inside: number;
  /** In sentences, the loops without a bound and the values that were not learnt, for which other cases lie outside. */
  whyOutside: string[];
  elements: LearntElement[];
  kept: KeptSetting[];
  limits: LimitComparison[];
  log: LogSummary;
}
