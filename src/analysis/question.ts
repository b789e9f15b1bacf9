/** Questions about a network that take many checks to answer. Questions and answers survive JSON. */
import type { Period } from '../calendar/periods.js';
import type { Conflict, CheckOptions, UnknownCause } from '../solver/result.js';

/** `timeout` is the budget of the whole question. */
export type AnalysisOptions = Pick<CheckOptions, 'decisions' | 'reaction' | 'timeout' | 'memory' | 'cancelled'>;

/** One side of a constraint or of a contingent link. To ease it is to widen the constraint, or to narrow the link. */
export interface BoundReference {
  list: 'constraints' | 'contingentLinks';
  index: number;
  side: 'min' | 'max';
  /** Whether the other side moves along, as that of a timer does. */
  rigid?: boolean;
}

/** By how little can these bounds be eased, all alike, for the network to be consistent? Below 0 that is slack. */
export interface ThresholdQuestion {
  ask: 'edge';
  bounds: BoundReference[];
  /** The whole amounts to try. By default, all that can make a difference. */
  least?: number;
  most?: number;
  /** Whether the answer should include the conflict that remains just below the threshold. */
  conflict?: boolean;
}

export interface Threshold {
  found: 'edge';
  /** The network is consistent when eased by this whole amount, and not by one less. */
  amount: number;
  /** Whether the exact threshold is `amount − 1`: that amount fails, but any fraction more would do. */
  open: boolean;
  conflict?: Conflict;
}

/** `always`: consistent even at the least amount. `never`: inconsistent even at the most. */
export type ThresholdAnswer = Threshold | { found: 'always' } | { found: 'never' };

/** What must the environment do for this inconsistent network to fail? */
export interface BreakingRunQuestion {
  ask: 'breaking-run';
}

export interface BreakingRun {
  found: 'run';
  /** The observed letters that it must set. */
  outcomes: [letter: string, value: boolean][];
  /** The links that it must end after just this long, or never, by the ids of their ends. */
  durations: [end: string, duration: number | null][];
  /** What it must keep open: given the rest, the agent would win with either value, or at either end of the range. */
  hidden: { letters: string[]; ends: string[] };
}

/** From which starts of a case is this network with calendars consistent? */
export interface StartsQuestion {
  ask: 'starts';
}

/**
 * Moments in milliseconds on the wall clock since 1970. Unless the network names its start, the first period of `checked`
 * is a week without holidays from Monday 00:00, and the others lie around holidays. At a checked moment that is in none
 * of the three sets, no case can start.
 */
export interface Starts {
  found: 'starts';
  checked: Period[];
  safe: Period[];
  unsafe: Period[];
  undecided: Period[];
}

export interface Unanswered {
  found: 'nothing';
  cause: UnknownCause;
  reason: string;
}

export type Question = ThresholdQuestion | BreakingRunQuestion | StartsQuestion;

export type AnswerTo<Q extends Question> =
  (Q extends ThresholdQuestion ? ThresholdAnswer : Q extends StartsQuestion ? Starts : BreakingRun) | Unanswered;
