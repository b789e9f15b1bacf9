/** Tracks the signals of a unit: what has been thrown, who has got it, and whose translation waits for more. */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode } from '../../model.js';
import { momentOf, type DraftPoint, type Moment, type Token } from '../draft/draft.js';

/** A catcher has waited from `start`, and was translated with the first `seen` throws of its signal. */
interface Reception {
  node: FlowNode;
  start: Token;
  seen: number;
  /** The throws that it gets, and the point at which it does. */
  throws: Moment[];
  point: DraftPoint;
}

/** The name of the signal, if that is all that the node throws or waits for. */
const signalOf = ({ events }: FlowNode): string | undefined =>
  events.length === 1 && events[0].kind === 'signal' ? events[0].reference : undefined;

const isThrow = ({ kind }: FlowNode): boolean => kind === 'throw' || kind === 'end';

/** The translation of a catcher pauses until all that can be translated without it is. */
export class SignalExchange {
  readonly receptions: Reception[] = [];
  private readonly thrown: Map<string | undefined, Moment[]>;
  private readonly paused = new Set<{ node: FlowNode }>();

  /** `nodes` are all that the unit may run. */
  constructor(nodes: FlowNode[]) {
    const throwers = grouped(
      nodes.filter((node) => isThrow(node) && signalOf(node) !== undefined),
      signalOf,
    );
    this.thrown = new Map([...throwers.keys()].map((signal) => [signal, []]));
  }

  /** Whether the node waits for a signal that something in the unit throws. */
  leadTo(node: FlowNode): boolean {
    return !isThrow(node) && this.thrown.has(signalOf(node));
  }

  /** Takes note of the signal that the node throws, if any. */
  record(node: FlowNode, token: Token): void {
    if (isThrow(node)) this.thrown.get(signalOf(node))?.push(momentOf(token));
  }

  /** The throws so far of the signal that the node waits for. */
  throwsFor(node: FlowNode): Moment[] {
    return this.thrown.get(signalOf(node))!;
  }

  /** Yields until `releaseOne` lets the catcher go on. */
  *pause(node: FlowNode): Generator<void, void, void> {
    const ticket = { node };
    this.paused.add(ticket);
    while (this.paused.has(ticket)) yield;
  }

  /** Lets one catcher go on, if possible one whose signal has been thrown. Returns whether any was paused. */
  releaseOne(): boolean {
    const paused = [...this.paused];
    return this.paused.delete(paused.find(({ node }) => this.throwsFor(node).length > 0) ?? paused[0]);
  }
}
