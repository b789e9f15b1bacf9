/** The states that a token can be in: arriving at a node, ended, thrown or stuck. */
import type { EventDefinition, FlowNode, SequenceFlow } from '../model.js';
import type { Runs } from './draft/bdd.js';
import type { Moment, Token } from './draft/draft.js';

/** A token on its way into a node. */
export interface Arrival extends Token {
  flow?: SequenceFlow;
  /** Whether the flow's delay is over at the token's point. */
  hasWaited?: boolean;
  /** Whether the node has `begun` at the token's point, or, being an event, has even `occurred` there. */
  state?: 'begun' | 'occurred';
}

/** The arrivals that together set a node off once. */
export interface NodeActivation {
  arrivals: Arrival[];
  runs: Runs;
}

/** An error, escalation, signal, cancellation or termination on its way to what catches it. */
export interface Throw extends Moment {
  event: EventDefinition;
  node: FlowNode;
}

/** A token that never gets to an end by itself. */
export interface StuckToken extends Token {
  /**
   * The join that it waits at, a loop that it cannot leave, or a gateway at which no branch is open. Without a cause, it
   * has ended beside one that is stuck.
   */
  cause?: FlowNode | 'loop' | 'no branch';
}

/** What has become of the tokens that went into a scope or an activity. */
export interface TokenOutcome {
  ends: Token[];
  throws: Throw[];
  stuck: StuckToken[];
}

export const emptyOutcome = (): TokenOutcome => ({ ends: [], throws: [], stuck: [] });

/** Adds the throws and the stuck tokens of `inner` to `outer`. Returns the ends of `inner`. */
export function passOnThrowsAndStuck(outer: TokenOutcome, inner: TokenOutcome): Token[] {
  for (const thrown of inner.throws) outer.throws.push(thrown);
  for (const stuck of inner.stuck) outer.stuck.push(stuck);
  return inner.ends;
}

/** Only the point and the runs of something that extends a token. */
export const plainToken = ({ point, runs }: Token): Token => ({ point, runs });
