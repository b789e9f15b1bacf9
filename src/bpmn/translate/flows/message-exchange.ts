/** Tracks the messages between the pools of a unit: what has been sent, who has taken it, and who waits. */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode, Process } from '../../model.js';
import { quotedName, type DiagnosticSet } from '../diagnostic-set.js';
import { ALWAYS, NEVER, type Runs } from '../draft/bdd.js';
import { momentOf, type Draft, type DraftPoint, type Token } from '../draft/draft.js';
import type { Place } from '../place.js';
import {
  cancelInstancesWithTheirSends,
  refuseCancelledSends,
  refuseMissedSends,
  type EndedWait,
  type Receipt,
  type StartedInstance,
} from './message-checks.js';
import {
  deliveryTo,
  poolStartAmong,
  UnpairedMessages,
  type AddressedSend,
  type Channel,
  type Delivery,
  type PoolStart,
  type SendsByChannel,
} from './message-pairing.js';
import { PausedReceivers, type PausedReceiver } from './paused-receivers.js';

/** The part of the translation context that says where a node is. */
interface NodeContext {
  processes: Process[];
  place: Place;
}

export class MessageExchange {
  readonly pauses = new PausedReceivers();
  /** The channels by the id of their receiving node, and of their sending node. */
  private readonly into: Map<string, Channel[]>;
  private readonly from: Map<string, Channel[]>;
  private readonly sent: SendsByChannel;
  private readonly finished = new Set<Process>();
  /** The nodes that have sent before their end, and must not send again there. */
  private readonly sentEarly: FlowNode[] = [];
  /** The channels to the start of a pool that takes no more instances. */
  private readonly closed: Channel[] = [];
  private readonly receipts: Receipt[] = [];
  private readonly endedWaits: EndedWait[] = [];
  private readonly instances: StartedInstance[] = [];

  constructor(
    private readonly draft: Draft,
    channels: Channel[],
  ) {
    if (channels.length > 0) draft.readsParallelChoices = true;
    this.into = grouped(channels, ({ flow }) => flow.target);
    this.from = grouped(channels, ({ flow }) => flow.source);
    this.sent = new Map(channels.map((channel) => [channel, []]));
  }

  /** Whether a message flow leads to the node. Those of a process do not count where another calls it. */
  leadTo({ processes }: NodeContext, node: FlowNode): boolean {
    return processes.length === 1 && this.into.has(node.id);
  }

  /** Sends a message over each message flow out of the node. */
  send({ processes, place }: NodeContext, node: FlowNode, token: Token): void {
    if (processes.length > 1) return;
    const early = this.sentEarly.indexOf(node);
    if (early >= 0) return void this.sentEarly.splice(early, 1);
    for (const channel of this.from.get(node.id) ?? []) {
      if (this.closed.includes(channel)) throw new UnpairedMessages('they start each other');
      this.sent.get(channel)!.push({ place, received: NEVER, ...momentOf(token) });
      this.pauses.progress++;
    }
  }

  /** Whether message flows lead to the node, and it has taken every message that they bring. */
  areAllReceivedBy(node: FlowNode): boolean {
    return (
      this.into.has(node.id) &&
      this.sendsTo(node).every(({ send }, _, sends) => sends.length === 1 || send.received !== NEVER)
    );
  }

  /** Notes that the pool will send nothing more. */
  finish(process: Process): void {
    this.finished.add(process);
    this.pauses.progress++;
  }

  wayOutOfStandstill(): ReturnType<PausedReceivers['wayOut']> {
    return this.pauses.wayOut(({ id }) => this.from.has(id));
  }

  /** Lets some pool go on when all of them wait for messages. */
  resolveStandstill(diagnostics: DiagnosticSet): void {
    const senders = this.pauses.resolveStandstill(({ id }) => this.from.has(id));
    for (const node of senders) this.sentEarly.push(node);
    const nodes = [...new Set(senders)];
    if (nodes.length > 1) {
      const message = `${nodes.map(quotedName).join(' and ')} both send and receive, and each is taken to send before it waits. Draw the sending and the receiving as two steps.`;
      diagnostics.report('sends-first', message, ...nodes);
    }
  }

  /**
   * Pauses until it is known what the node would receive in these runs. Returns nothing if no message flow leads to it.
   * A node that cannot go on without a message passes `sendFirst`.
   */
  *expect(
    context: NodeContext,
    node: FlowNode,
    runs: Runs,
    sendFirst?: () => void,
  ): Generator<void, Delivery | undefined, void> {
    if (!this.leadTo(context, node)) return undefined;
    const receiver: PausedReceiver = { node, state: 'required', sendFirst };
    for (;;) {
      const delivery = deliveryTo(this.draft.bdd, this.sent, this.into.get(node.id)!, node, runs);
      if (receiver.isReleased || delivery.gaps.every(({ channel }) => this.finished.has(channel.sender)))
        return delivery;
      if (sendFirst) receiver.state = delivery.runs === runs ? 'can go on' : 'required';
      else receiver.state = delivery.runs === NEVER ? 'optional' : 'can go on';
      yield* this.pauses.pause(receiver);
    }
  }

  /** Marks the sends of the delivery as received, in the runs of the token. */
  accept({ node, sends }: Delivery, { point, runs }: Token): void {
    const { bdd } = this.draft;
    for (const { send, runs: taken } of this.draft.among(sends, runs)) {
      if (bdd.overlap(send.received, taken))
        throw new UnpairedMessages(`${quotedName(node)} waits more than once for the same send`);
      send.received = bdd.or(send.received, taken);
      this.receipts.push({ node, send, point });
    }
  }

  /** From `exits` on, the message is no longer awaited. `close` checks that any further send comes after them. */
  stopWaiting(delivery: Delivery, exits: Token[]): void {
    this.endedWaits.push({ delivery, exits });
  }

  /** Pauses until it is known what starts the next instance of the pool with these start events, if anything does. */
  *nextPoolStart(starts: FlowNode[]): Generator<void, PoolStart | undefined, void> {
    const { bdd } = this.draft;
    const channels = starts.flatMap(({ id }) => this.into.get(id)!);
    const receiver: PausedReceiver = { node: starts[0], state: 'not started' };
    for (;;) {
      const poolStart = poolStartAmong(
        bdd,
        starts.flatMap((node) => this.sendsTo(node)),
      );
      const isComplete = poolStart && bdd.anyOf(poolStart.sends) === ALWAYS;
      if (isComplete || receiver.isReleased || channels.every(({ sender }) => this.finished.has(sender))) {
        if (!poolStart) this.closed.push(...channels);
        return poolStart;
      }
      if (poolStart) receiver.state = 'can start';
      yield* this.pauses.pause(receiver);
    }
  }

  /** Marks the sends as received. `points` is the list that will collect the points of the instance that they start. */
  acceptPoolStart(poolStart: PoolStart, points: DraftPoint[]): void {
    for (const { send } of poolStart.sends) send.received = send.runs;
    this.instances.push({ poolStart, points });
  }

  /**
   * To be called when all pools are translated. Throws `UnpairedMessages` if the pairing does not hold in every run.
   */
  close(): void {
    refuseMissedSends(this.draft, this.sent, this.endedWaits);
    refuseCancelledSends(this.receipts, cancelInstancesWithTheirSends(this.draft, this.instances));
  }

  private sendsTo(node: FlowNode): AddressedSend[] {
    const sends = this.into.get(node.id)!.flatMap((channel) => this.sent.get(channel)!);
    return sends.map((send) => ({ point: send.point, runs: send.runs, send, node }));
  }
}
