/** Where the unfolding stands, and the few moves that every construct makes. */
import type { EventDefinition, FlowNode, ModelElement, Process, Scope, SequenceFlow } from '../model.js';
import type { Compensable } from './constructs/compensation.js';
import type { Messages } from './constructs/messages.js';
import type { Draft, Moment, Point, Token } from './draft/draft.js';
import { NEVER, type Logic, type Runs } from './draft/logic.js';
import type { Sequence } from './draft/sequence.js';
import type { Library } from './library.js';
import type { Notes } from './notes.js';
import type { Place, Side, Trace } from './trace.js';
import type { CutOff } from './waiting/cut-off.js';

export interface Frame {
  // The same throughout a unit.
  draft: Draft;
  logic: Logic;
  sequence: Sequence;
  trace: Trace;
  notes: Notes;
  library: Library;
  messages: Messages;
  /** The points that `lastOf` has made. */
  lasts: Point[];
  /** Each way in which work can be cut off, or a race be won, that waiting could have a say in. */
  cutOffs: CutOff[];
  /** For each firing of a timer that does not interrupt, the ends of the work that it fires during. */
  firedDuring: Map<Point, Token[]>;
  /** The nodes at which tokens are dropped, since no limit can feel them. */
  unfelt: ReadonlySet<FlowNode>;

  /** The process that is checked, then those that it has called to get here. */
  processes: Process[];
  /** The activities that this is inside of, outermost first. */
  hosts: FlowNode[];
  place: Place;
  /** Each collects the points of something that can be cut off as a whole. */
  regions: Point[][];
  /** The boundary events and starts of event sub-processes that are listening, innermost last. */
  catchers: Catcher[][];
  /** For each scope that this is in, what has been done there and can be undone. */
  compensables: Compensable[][];
}

export interface Catcher {
  node: FlowNode;
  /** Whether it leads round a loop that has used up its repeats. */
  barred: boolean;
}

/** Work that pauses while it needs a message that another pool has not sent yet. */
export type Work<T> = Generator<void, T, void>;

/** A token on its way into a node. */
export interface Arrival extends Token {
  flow?: SequenceFlow;
  /** Whether the flow's delay is over at the token's point. */
  hasWaited?: boolean;
  /** Whether the node has `begun` at the token's point, or, being an event, has even `occurred` there. */
  state?: 'begun' | 'occurred';
}

export interface Throw extends Moment {
  event: EventDefinition;
  node: FlowNode;
}

/** A token that never gets to an end by itself. */
export interface Stuck extends Token {
  /** The join that it waits at, or a loop that it cannot leave. With neither, it has ended beside one that is stuck. */
  cause?: FlowNode | 'loop';
}

/** What has become of the tokens that went into something. */
export interface Outcome {
  ends: Token[];
  throws: Throw[];
  stuck: Stuck[];
}

export const emptyOutcome = (): Outcome => ({ ends: [], throws: [], stuck: [] });

/** Adds all but the ends of `inner` to `outer`, and returns those ends. */
export function absorb(outer: Outcome, inner: Outcome): Token[] {
  for (const thrown of inner.throws) outer.throws.push(thrown);
  for (const stuck of inner.stuck) outer.stuck.push(stuck);
  return inner.ends;
}

/** A frame for one more instance of a scope. */
export function entering(frame: Frame, scope: Scope): Frame {
  return { ...frame, place: new Map(frame.place).set(scope, frame.trace.instances++) };
}

export function newPoint({ draft, regions }: Frame, element: ModelElement, runs: Runs, part?: string): Point {
  const point = draft.point(element.id, runs, part);
  for (const region of regions) region.push(point);
  return point;
}

/** A point of the agent's that waits for each arrival and its flow's delay. */
export function follow(
  frame: Frame,
  arrivals: readonly Arrival[],
  element: ModelElement,
  part?: string,
  runs = frame.logic.anyOf(arrivals),
): Token {
  const point = newPoint(frame, element, runs, part);
  for (const arrival of arrivals) {
    const id = arrival.flow?.id ?? element.id;
    const delay = (!arrival.hasWaited && arrival.flow?.delay) || {};
    const role = (delay.min ?? delay.max) === undefined ? 'order' : 'delay';
    frame.draft.order(arrival, point, { element: id, role }, delay);
  }
  return { point, runs };
}

/** The moment of the last of the tokens, in the runs that hold any. There is at least one. */
export function lastOf(frame: Frame, tokens: readonly Token[], element: ModelElement, part = 'end'): Token {
  if (tokens.every(({ point }) => point === tokens[0].point))
    return { point: tokens[0].point, runs: frame.logic.anyOf(tokens) };
  const last = follow(frame, tokens.map(bare), element, part);
  frame.lasts.push(last.point);
  last.point.isPassage = true;
  return last;
}

export const bare = ({ point, runs }: Token): Token => ({ point, runs });

export function record(frame: Frame, { id }: ModelElement, side: Side, { point, runs }: Token): void {
  if (runs === NEVER) return;
  const { place, library, processes } = frame;
  const foreign = library.foreign(processes.at(-1)!);
  frame.trace.record(id, side, { point, runs, cutsKnown: point.cuts.length, place, foreign });
}

export function visit({ trace }: Frame, { id }: ModelElement, start: Token, end: Point): void {
  trace.visits.push({ element: id, start: start.point, end, runs: start.runs });
}
