/** What there is to say about a model, as plain data. Ids are as the file spells them; times are milliseconds. */
import type { TimeRange } from '../bpmn/model.js';
import type { Period } from '../calendar/periods.js';

export type Verdict = 'consistent' | 'inconsistent' | 'unknown' | 'invalid';

/** A piece of a sentence. The text of an element is the user's own: show it as text, never as markup. */
export type Part =
  | { kind: 'text'; text: string }
  /** `described`: the element has no name, and `text` is a word for it, such as "process". */
  | { kind: 'element'; text: string; element: string; described?: boolean }
  | { kind: 'duration'; text: string; milliseconds: number };

export type Sentence = Part[];

/** What the environment does in one run. A list gives one entry for each round of a loop; its last one repeats. */
export interface Scenario {
  /** For a gateway, the flow that is taken. For an inclusive one, each entry is the list of flows. */
  outcomes: Record<string, string | (string | string[])[]>;
  /** How long a task takes, or when an event comes, counted on its calendar if it has one. `null`: it does not come. */
  durations: Record<string, number | null | (number | null)[]>;
  /** When the case starts, like `Fri 14:00` or `2027-03-26T14:00`. */
  start?: string;
}

/** Why a model is inconsistent. */
export interface Cause {
  /** `run`: one run fails however you act. `foresight`: you would have to act before knowing. */
  kind: 'run' | 'foresight' | 'conflict';
  /** "Door to needle (60 min) can be missed by 15 min." */
  summary: Sentence;
  /** "When Bleeding risk? is unclear: Triage 10 + CT scan 25 + Lab panel 40 = 75 min." May be empty. */
  detail: Sentence;
  /** The element whose bound is missed. */
  limit?: string;
  /** By how much, if a number would cure it. */
  miss?: number;
  /** The further limits that can be missed even if all others are dropped. `summary` names them too. */
  alsoMissed: { limit: string; miss?: number; text: string }[];
  /** The few elements most to blame, the limit first. */
  blame: string[];
  /** Every element in the conflict, those of `blame` first. */
  elements: string[];
  /** Whether the conflict is known to hold nothing needless. */
  minimal: boolean;
  /** The nodes and flows that the breaking run passes on its way to the miss. */
  path: string[];
  /** The outcomes and durations that break it, as `simulate` takes them. */
  scenario: Scenario;
}

/**
 * `range` replaces the whole range of a limit (a process, a sub-process, an `ontime:constraint` or a deadline's note),
 * of a node's duration or of a flow's delay. `control` hands a gateway, a duration or a delay to the agent. `open` and
 * `closed` replace the opening hours and the closed dates of a calendar.
 */
export type Edit =
  { element: string; range: TimeRange } | { element: string; control: 'agent' } | ({ element: string } & OpeningHours);

/** Edits that together make the model consistent. */
export interface Repair {
  kind: 'relax' | 'shorten' | 'lengthen' | 'control' | 'hours';
  /** "Allow 75 min for Door to needle" */
  text: Sentence;
  edits: Edit[];
}

/** Edits that make the model consistent only because a limit no longer applies where it would be missed. */
export interface AvoidingRepair extends Repair {
  /** "Treat is then not done whenever it would come more than 62 days after Referral." */
  consequence: Sentence;
}

export interface Repairs {
  /** With each of these, the limits are really met. */
  repairs: Repair[];
  avoiding: AvoidingRepair[];
  /** Conflicts that remain once the first cause is repaired. */
  furtherCauses: Cause[];
  /** False if the budget ran out first. */
  complete: boolean;
}

export interface LimitResult {
  limit: string;
  /**
   * `missed`: even if the other limits are dropped. `conflicting`: it can be met alone, but not together with others.
   * `open`: it holds only if untimed steps fit. `avoided`: it holds only because a step is left out. `unknown`: the
   * budget ran out.
   */
  status: 'met' | 'missed' | 'conflicting' | 'open' | 'avoided' | 'unknown';
  /** By how much it is `missed`. */
  miss?: number;
  /** For an `open` limit, the untimed steps, and the time that they share beyond their minimums. */
  untimed?: string[];
  budget?: number;
  text: Sentence;
}

export interface LimitResults {
  /** One for each limit. */
  results: LimitResult[];
  /** The verdict's sentence. Where limits are open, it says how much time is left. */
  summary: Sentence;
  complete: boolean;
}

export interface GuaranteedDuration {
  process: string;
  /** The least limit on the process that could be met along with all the others. None if it may never end. */
  milliseconds?: number;
  text: Sentence;
}

export interface Slack {
  limit: string;
  side: 'min' | 'max';
  /** How much tighter this side could be, with the other limits as they are. None if it could be tightened without end. */
  milliseconds?: number;
  text: Sentence;
}

export interface Margins {
  durations: GuaranteedDuration[];
  slack: Slack[];
  complete: boolean;
}

/** Hours of the week and closed dates, written as those of a calendar are. */
export interface OpeningHours {
  open: string;
  closed: string[];
}

/** How to choose at one of the agent's gateways. All the rules of a model can be followed together. */
export interface Rule {
  gateway: string;
  /** `any`: every branch works. `fixed`: the same branches in every run. `complex`: no short rule was found. */
  kind: 'any' | 'fixed' | 'conditional' | 'complex';
  /** For a rule by the day and the clock time: the branches that may be taken, each in cases that start in its hours. */
  byStart?: (OpeningHours & { branch: string })[];
  text: Sentence;
}

/**
 * How long to take within a range of the agent's. Without `min` and `max`, that depends on the run. With
 * `startsWhile` it says instead until when to hold a step back.
 */
export interface Timing extends TimeRange {
  element: string;
  /** The step starts at the first moment at which these hours are open. */
  startsWhile?: OpeningHours;
  text: Sentence;
}

export interface Rules {
  rules: Rule[];
  /** Every range of the agent's that is not listed can take its minimum. */
  timings: Timing[];
  complete: boolean;
}

/** Moments at which a case starts, in milliseconds on the wall clock since 1970. At any other, none can start. */
export interface SortedStarts extends Period {
  /** From these, every limit can be met. */
  safe: Period[];
  unsafe: Period[];
  /** From these, the check has no verdict. */
  undecided: Period[];
}

/** The verdict for each start of a case. */
export interface SafeStarts {
  /** A week without holidays, from Monday 00:00. It stands for every week that is not listed in `holidays`. */
  week: SortedStarts;
  /** The dated periods from which a case can run into a holiday. */
  holidays: SortedStarts[];
  /** "A limit can be missed if the case starts between Friday 14:00 and Sunday 14:00. Every other start is safe." */
  text: Sentence;
}
