/** What an estimate says, as plain data. Shares run from 0 to 1, times are milliseconds, and ids are as the file spells them. */
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { Sentence } from '../check/findings.js';

/** The true share lies in it with a confidence of 99%, if the model's numbers are right. */
export interface Interval {
  low: number;
  high: number;
}

/** Something that sets the runs which miss a limit apart from those which meet it. */
export interface RiskFactor {
  element: string;
  /** A step takes longer than its median, or less long; or a branch is taken. */
  kind: 'slow' | 'quick' | 'branch';
  /** The share of the runs that meet the limit where this is so, and where it could have been so but is not. */
  metIfSo: number;
  metOtherwise: number;
  /** By how much `met` would rise if the former runs went like the latter. */
  gain: number;
  text: Sentence;
}

/** How often one limit is met in simulated runs. */
export interface LimitEstimate {
  limit: string;
  /** How many runs were played, and in how many of them the limit applies. */
  runs: number;
  applies: number;
  /** The share of the runs in which it applies that meet it. This and the next two are absent if it applies in none. */
  met?: number;
  interval?: Interval;
  /** The time between its ends: the median, and the times that 10% and 90% of the runs stay within. */
  gap?: { p10: number; median: number; p90: number };
  /** True if the limit, and so `gap`, counts only opening hours or working days. */
  countsOpenTime?: boolean;
  /** The share of cases in which the model asks it to hold. */
  target?: number;
  /** For a limit with a target: whether the interval lies above the target, below it, or on both sides. */
  status?: 'reached' | 'missed' | 'unknown';
  /** The steps that have no time yet, and count as quick as can be. Absent if there are none. */
  untimed?: string[];
  /** In how many runs a choice of the agent's keeps it from applying. Absent if in none. */
  avoided?: number;
  /** The most telling first. */
  factors: RiskFactor[];
  text: Sentence;
}

/** What the agent does at one of its gateways, or in one of its ranges. */
export interface PlayedRule {
  element: string;
  text: Sentence;
}

export interface Risk {
  limits: LimitEstimate[];
  /** `prompt`: the agent has nothing to pick. `rules`: it follows `rules`. `strategy`: it follows the solver's. */
  play: 'prompt' | 'rules' | 'strategy';
  rules: PlayedRule[];
  seed: number;
  /** False if the time ran out, so that the intervals are wider, or the rules worse, than they could be. */
  complete: boolean;
  diagnostics: Diagnostic[];
}
