/** The tokens of a replayed case, and the record that they leave. */
import type { FlowNode, SequenceFlow } from '../../bpmn/model.js';
import type { Instance } from '../cases.js';

/** A stretch of the critical path: the wait before a step, or the step itself. */
export interface PathSegment {
  node: FlowNode;
  part: 'wait' | 'duration';
  start: number;
  end: number;
  previous?: PathSegment;
}

/** A token came at some time from `earliest` to `latest`. They differ after steps that the log does not hold. */
export interface Token {
  earliest: number;
  latest: number;
  /** No event lies before it, so it is only taken to have come at the first event of the case. */
  isInitial: boolean;
  /** It took a branch that the log does not prove, or waited for an event that the log does not hold. */
  isGuess: boolean;
  /** It comes from a step that is still running, so it has not come yet. */
  isPending: boolean;
  cause?: PathSegment;
  /** The positions of the happenings that lead straight to it. */
  past: number[];
  /** The flow by which it came into the gateways that merge before a step. */
  way?: SequenceFlow;
}

export interface ReplayedStep {
  node: FlowNode;
  instance: Instance;
  /** The flow that holds its wait: the one by which its token came, or came into a merging gateway before it. */
  flow?: SequenceFlow;
  ready: Token;
  /** For a further round of an activity with a marker, the instant from which that round counts. */
  repeatsFrom?: number;
}

/** The start or the end of an element, or a token passing a flow. */
export interface ReplayedHappening extends Pick<Token, 'isGuess' | 'isPending' | 'cause' | 'past'> {
  element: string;
  point: 'start' | 'end' | 'passed';
  time: number;
  /** Its position among the happenings of its case. */
  at: number;
  /** It belongs to a further round of an activity with a marker. */
  isRepeat?: boolean;
}

export function tokenAt(time: number, cause?: PathSegment, past: number[] = []): Token {
  return { earliest: time, latest: time, isInitial: false, isGuess: false, isPending: false, cause, past };
}

/** The token that goes on when these two are joined. */
export function later(a: Token, b: Token): Token {
  const { earliest, cause } = b.earliest > a.earliest ? b : a;
  return {
    earliest,
    latest: Math.max(a.latest, b.latest),
    isInitial: a.isInitial && b.isInitial,
    isGuess: a.isGuess || b.isGuess,
    isPending: a.isPending || b.isPending,
    cause,
    way: a.way ?? b.way,
    past: a.past === b.past ? a.past : [...new Set([...a.past, ...b.past])],
  };
}
