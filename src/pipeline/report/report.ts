/** The types of `ontime-report/1`. report.schema.json describes the same for other programs. */
import type { ConfiguredSetting, QuestionFlags, SeverityLevel } from '../../bpmn/configured/model-configuration.js';
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type {
  AvoidingRepair,
  Cause,
  GuaranteedDuration,
  LimitResult,
  Repair,
  Rule,
  Slack,
  Timing,
  Verdict,
} from '../../check/findings.js';
import type { LimitEstimate, PlayedRule, Risk, RiskFactor } from '../../risk/findings.js';
import type { Strategy } from '../../solver/strategy/strategy.js';

export const REPORT_FORMAT = 'ontime-report/1';

export type { Verdict };

/** A finding whose sentences are plain text. */
export type InPlainText<T, Sentences extends keyof T> = Omit<T, Sentences> & Record<Sentences, string>;

export type ReportedCause = InPlainText<Omit<Cause, 'elements' | 'minimal'>, 'summary' | 'detail'>;

/**
 * Each period begins with `from` and ends just before `to`. Those of a week without holidays come first, and are written
 * like `Fri 14:00`; `to` may lie in the next week. Those around holidays have dates.
 */
export interface ReportedStarts {
  unsafe: { from: string; to: string }[];
  undecided: { from: string; to: string }[];
  text: string;
}

/** What `explain` adds: the first three lists for an inconsistent model, the others for a consistent one. */
export interface Explanation {
  repairs: InPlainText<Repair, 'text'>[];
  avoiding: InPlainText<AvoidingRepair, 'text' | 'consequence'>[];
  furtherCauses: ReportedCause[];
  durations: InPlainText<GuaranteedDuration, 'text'>[];
  slack: InPlainText<Slack, 'text'>[];
  rules: InPlainText<Rule, 'text'>[];
  timings: InPlainText<Timing, 'text'>[];
  /** False if the budget ran out first. */
  complete: boolean;
}

export interface ReportedLimitEstimate extends Omit<LimitEstimate, 'text' | 'factors'> {
  factors: InPlainText<RiskFactor, 'text'>[];
  text: string;
}

/** How often each limit is met in simulated runs. It is no guarantee. */
export interface ReportedEstimate extends Omit<Risk, 'limits' | 'rules'> {
  limits: ReportedLimitEstimate[];
  rules: InPlainText<PlayedRule, 'text'>[];
}

/** What `ontime risk` prints. */
export interface RiskReport extends ReportedEstimate {
  format: 'ontime-risk/1';
  path: string;
  /** Whether the model could be played, and every target is reached. */
  passed: boolean;
}

/** What a model has from a configuration. */
export interface ReportedConfiguration {
  path: string;
  settings: ConfiguredSetting[];
  /** The flags that change the question, as far as the configuration gave them. */
  flags: QuestionFlags;
  /** The severities that it changed in this report, by code. */
  severities: Record<string, SeverityLevel>;
}

export interface FileReport {
  path: string;
  verdict: Verdict;
  /** The verdict in one sentence. */
  summary: string;
  /** Reading, translating and checking. */
  milliseconds: number;
  /** How many limits there were to check. Only for BPMN. */
  limits?: number;
  /** In a consistent model, the limits that hold only if untimed steps fit. Absent if there are none. */
  openLimits?: string[];
  /** The method that answered. */
  method?: string;
  conflict?: {
    /** Model elements, the most to blame first, or for a network without them its time-points. */
    elements: string[];
    minimal: boolean;
    /** The line of the element that is most to blame. */
    line?: number;
    /** For a network: the constraints and links that cannot hold together, one line each. */
    requirements?: string[];
  };
  /** If the verdict is for one start of a case only, that start. */
  start?: string;
  /** With calendars, the verdict for each start. It is given with `explain`, and for a model that is not consistent. */
  starts?: ReportedStarts;
  /** For an inconsistent BPMN model. */
  cause?: ReportedCause;
  /** With `explain`: one for each limit. */
  limitResults?: InPlainText<LimitResult, 'text'>[];
  explanation?: Explanation;
  /**
   * For a model with targets, and for an inconsistent one that has distributions or shares. Its diagnostics are those
   * that the verdict does not rest on.
   */
  estimate?: ReportedEstimate;
  /** On request: one for a network, and one for each group of joined processes. */
  strategies?: Strategy[];
  /** With the strategy of a network in which the environment has no say: its decisions, and the time of each point. */
  schedule?: { decisions: Record<string, boolean>; times: Record<string, number> };
  /** On request, for a network: the decision scenarios that are consistent, as labels. */
  scenarios?: string[];
  /** On request: how many runs of the strategy the verifier played, and whether those were all. */
  verified?: { runs: number; exhaustive: boolean };
  /** For a BPMN model that a command checked with a configuration. */
  configuration?: ReportedConfiguration;
  diagnostics: Diagnostic[];
}

export interface Report {
  format: 'ontime-report/1';
  files: FileReport[];
}
