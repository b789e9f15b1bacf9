/**
 * Message flows. The k-th receive takes the k-th send, which must be settled by choices alone: a pool pauses its
 * unfolding until the send that it needs is there. Anything less certain is `Unpaired`.
 */
import type { FlowNode, MessageFlow, Process } from '../../model.js';
import { momentOf, type Cut, type Draft, type Moment, type Point, type Token } from '../draft/draft.js';
import { NEVER, type Runs } from '../draft/logic.js';
import { lastOf, type Frame, type Work } from '../frame.js';
import { grouped } from '../graph/graph.js';
import { nameOf } from '../notes.js';

/** The pools cannot be checked as one. The message says why, as part of a sentence. */
export class Unpaired extends Error {}

/** A message flow between two nodes, and the pools that hold them. */
export interface Channel {
  flow: MessageFlow;
  sender: Process;
  receiver: Process;
}

interface Send extends Moment {
  /** The runs in which it has been received. */
  received: Runs;
}

/** What a receiver would get. */
export interface Delivery {
  node: FlowNode;
  /** Those of its runs in which anything is sent. */
  runs: Runs;
  sends: (Token & { send: Send })[];
}

export class Messages {
  /** Counts whatever can let a paused pool go on. */
  progress = 0;
  private readonly into: Map<string, Channel[]>;
  private readonly from: Map<string, Channel[]>;
  private readonly sent: Map<Channel, Send[]>;
  private readonly finished = new Set<Process>();
  /** The nodes that have done their own work and wait for a message, and those of them that have sent theirs. */
  private readonly waiting = new Set<{ node: FlowNode; token: Token }>();
  private readonly asked: FlowNode[] = [];
  private readonly receipts: { node: FlowNode; send: Send; point: Point }[] = [];
  private readonly started: { delivery: Delivery; points: Point[] }[] = [];

  constructor(
    private readonly draft: Draft,
    channels: Channel[],
  ) {
    if (channels.length > 0) draft.readsSideways = true;
    this.into = grouped(channels, ({ flow }) => flow.target);
    this.from = grouped(channels, ({ flow }) => flow.source);
    this.sent = new Map(channels.map((channel) => [channel, []]));
  }

  /** Whether a message flow leads to the node. Those of a process do not count where another calls it. */
  reach({ processes }: Frame, node: FlowNode): boolean {
    return processes.length === 1 && this.into.has(node.id);
  }

  send({ processes }: Frame, node: FlowNode, token: Token): void {
    const asked = this.asked.indexOf(node);
    if (asked >= 0) this.asked.splice(asked, 1);
    else if (processes.length === 1) this.post(node, token);
  }

  /** When all pools wait, a node that sends and receives is taken to ask and then await the answer. */
  askFirst(): void {
    for (const { node, token } of this.waiting) {
      this.post(node, token);
      this.asked.push(node);
    }
    this.waiting.clear();
  }

  private post(node: FlowNode, token: Token): void {
    for (const channel of this.from.get(node.id) ?? []) {
      const sends = this.sent.get(channel)!;
      if (sends.length > 0 && !this.draft.logic.within(token.runs, sends.at(-1)!.runs))
        throw new Unpaired(`${nameOf(node)} sends in some rounds and not in others`);
      sends.push({ ...momentOf(token), received: NEVER });
      this.progress++;
    }
  }

  finish(process: Process): void {
    this.finished.add(process);
    this.progress++;
  }

  /** Nothing if no message flow leads to the node. */
  *expect(frame: Frame, node: FlowNode, runs: Runs): Work<Delivery | undefined> {
    if (!this.reach(frame, node)) return undefined;
    const { logic } = this.draft;
    const sends: Delivery['sends'] = [];
    for (const channel of this.into.get(node.id)!) {
      const sent = this.sent.get(channel)!;
      const next = (): Send | undefined => sent.find(({ received }) => !logic.within(runs, received));
      while (!next() && !this.finished.has(channel.sender)) yield;
      const send = next();
      if (!send) continue;
      if (logic.overlap(runs, send.received)) throw new Unpaired(`${nameOf(node)} has no one send to wait for`);
      sends.push({ point: send.point, runs: send.runs, send });
    }
    const due = this.draft.among(sends, runs);
    return { node, runs: logic.anyOf(due), sends: due };
  }

  accept({ node, sends }: Delivery, { point, runs }: Token): void {
    for (const { send } of this.draft.among(sends, runs)) {
      if (this.draft.logic.overlap(send.received, runs))
        throw new Unpaired(`${nameOf(node)} waits more than once for the same send`);
      send.received = this.draft.logic.or(send.received, runs);
      this.receipts.push({ node, send, point });
    }
  }

  /** The token, once the messages to the node have been sent. */
  *receive(frame: Frame, node: FlowNode, token: Token): Work<Token> {
    if (!this.reach(frame, node)) return token;
    const receiver = { node, token };
    this.waiting.add(receiver);
    const delivery = (yield* this.expect(frame, node, token.runs))!;
    this.waiting.delete(receiver);
    if (delivery.runs !== token.runs) throw new Unpaired(`${nameOf(node)} can wait for a message that is not sent`);
    const received = lastOf(frame, [token, ...delivery.sends], node);
    this.accept(delivery, received);
    return received;
  }

  /** The message starts a pool, whose points will gather in `points`. */
  starts(delivery: Delivery, points: Point[]): void {
    this.started.push({ delivery, points });
  }

  /** Only now is it known which sends can be cut off. A pool goes with the send that starts it; a receiver must too. */
  close(): void {
    const { draft } = this;
    const sendBehind = new Map<Cut, Send>();
    for (const { delivery, points } of this.started) {
      if (this.into.get(delivery.node.id)!.some((channel) => this.sent.get(channel)!.length > 1))
        throw new Unpaired(`${nameOf(delivery.node)} can start its pool more than once`);
      for (const { send } of delivery.sends) {
        const cut = { runs: draft.logic.without(send.runs, draft.occurring(send).runs) };
        if (cut.runs === NEVER) continue;
        sendBehind.set(cut, send);
        for (const point of points) point.cuts.push(cut);
      }
    }
    const goesWith = (point: Point, send: Send): boolean =>
      send.point.cuts
        .slice(send.cutsKnown)
        .every((cut) => point.cuts.includes(cut) || (sendBehind.has(cut) && goesWith(point, sendBehind.get(cut)!)));
    for (const { node, send, point } of this.receipts)
      if (!goesWith(point, send)) throw new Unpaired(`the send that ${nameOf(node)} waits for can be cut off`);
  }
}
