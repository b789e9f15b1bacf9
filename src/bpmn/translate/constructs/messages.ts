/**
 * Message flows. In each run the k-th receive takes the k-th send, which must be settled by choices alone: a pool pauses
 * its unfolding until the sends that it needs are there. Anything less certain is `Unpaired`.
 */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode, MessageFlow, Process } from '../../model.js';
import { momentOf, type Cut, type Draft, type Moment, type Point, type Token } from '../draft/draft.js';
import { ALWAYS, NEVER, type Runs } from '../draft/logic.js';
import { Past } from '../draft/sequence.js';
import { lastOf, type Frame, type Work } from '../frame.js';
import { nameOf, type Notes } from '../notes.js';
import type { Place } from '../trace.js';

/** The pools cannot be checked as one. The message says why, as part of a sentence. */
export class Unpaired extends Error {}

/** A message flow between two nodes, and the pools that hold them. */
export interface Channel {
  flow: MessageFlow;
  sender: Process;
  receiver: Process;
}

interface Send extends Moment {
  place: Place;
  /** The runs in which it has been received. */
  received: Runs;
}

/** A send, in the runs in which it goes to that node. */
interface Parcel extends Token {
  send: Send;
  node: FlowNode;
}

/** The runs in which nothing has come over a channel, of the sends that it had so far. */
interface Gap {
  channel: Channel;
  runs: Runs;
  seen: number;
}

/** What a receiver would get. */
export interface Delivery {
  node: FlowNode;
  /** Those of its runs in which anything is sent. */
  runs: Runs;
  sends: Parcel[];
  gaps: Gap[];
}

/** The sends that start one instance of a pool, each in runs of its own, and the round that they are sent in. */
export interface Prompt {
  sends: Parcel[];
  place: Place;
}

/** A pause for more sends. */
interface Wait {
  node: FlowNode;
  /**
   * A pool is `prompted` if it has a message to start with, and else `idle`. A node is `served` if it has something to
   * go on with, `hopeful` if it has nothing but can do without, and else `needy`.
   */
  state: 'prompted' | 'idle' | 'served' | 'hopeful' | 'needy';
  /** For a node that has done its own work, posts what it would send at its end. */
  ask?: () => void;
  isOver?: boolean;
}

export class Messages {
  /** Counts whatever can let a paused pool go on. */
  progress = 0;
  private readonly into: Map<string, Channel[]>;
  private readonly from: Map<string, Channel[]>;
  private readonly sent: Map<Channel, Send[]>;
  private readonly finished = new Set<Process>();
  private readonly waits = new Set<Wait>();
  /** The nodes that have sent before their end. */
  private readonly asked: FlowNode[] = [];
  private readonly receipts: { node: FlowNode; send: Send; point: Point }[] = [];
  private readonly ended: { delivery: Delivery; exits: Token[] }[] = [];
  private readonly started: { prompt: Prompt; points: Point[] }[] = [];
  private readonly closed: Channel[] = [];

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

  send({ processes, place }: Frame, node: FlowNode, token: Token): void {
    if (processes.length > 1) return;
    const asked = this.asked.indexOf(node);
    if (asked >= 0) return void this.asked.splice(asked, 1);
    for (const channel of this.from.get(node.id) ?? []) {
      if (this.closed.includes(channel)) throw new Unpaired('they start each other');
      this.sent.get(channel)!.push({ ...momentOf(token), place, received: NEVER });
      this.progress++;
    }
  }

  finish(process: Process): void {
    this.finished.add(process);
    this.progress++;
  }

  /** When all pools wait, one goes on with what it has, or a node that sends and receives asks and awaits the answer. */
  breakStall(notes: Notes): void {
    const waits = [...this.waits];
    const first = (state: Wait['state']): Wait | undefined => waits.find((wait) => wait.state === state);
    const askers = waits.filter(({ node, ask }) => ask && this.from.has(node.id));
    const lastResort = askers.length === 0 ? (first('hopeful') ?? first('idle')) : undefined;
    const wait = first('prompted') ?? first('served') ?? lastResort;
    if (wait) wait.isOver = true;
    else if (askers.length > 0) this.askFirst(askers, notes);
    else throw new Unpaired('they wait for each other');
  }

  private askFirst(askers: Wait[], notes: Notes): void {
    for (const asker of askers) {
      asker.ask!();
      asker.ask = undefined;
    }
    const nodes = [...new Set(askers.map(({ node }) => node))];
    for (const { node } of askers) this.asked.push(node);
    if (nodes.length > 1) {
      const message = `${nodes.map(nameOf).join(' and ')} both send and receive, and each is taken to send before it waits. Draw the sending and the receiving as two steps.`;
      notes.report('sends-first', message, ...nodes);
    }
  }

  /** Nothing if no message flow leads to the node. With `ask`, the node cannot go on without a message. */
  *expect(frame: Frame, node: FlowNode, runs: Runs, ask?: () => void): Work<Delivery | undefined> {
    if (!this.reach(frame, node)) return undefined;
    const wait: Wait = { node, state: 'needy', ask };
    for (;;) {
      const delivery = this.deliveryTo(node, runs);
      if (wait.isOver || delivery.gaps.every(({ channel }) => this.finished.has(channel.sender))) return delivery;
      if (ask) wait.state = delivery.runs === runs ? 'served' : 'needy';
      else wait.state = delivery.runs === NEVER ? 'hopeful' : 'served';
      yield* this.pause(wait);
    }
  }

  private *pause(wait: Wait): Work<void> {
    this.waits.add(wait);
    for (const before = this.progress; this.progress === before && !wait.isOver;) yield;
    this.waits.delete(wait);
    if (wait.isOver) this.progress++;
  }

  private deliveryTo(node: FlowNode, runs: Runs): Delivery {
    const { logic } = this.draft;
    const [sends, gaps]: [Parcel[], Gap[]] = [[], []];
    for (const channel of this.into.get(node.id)!) {
      const sent = this.sent.get(channel)!;
      let rest = runs;
      for (const send of sent) {
        const due = logic.and(rest, logic.without(send.runs, send.received));
        if (due !== NEVER) sends.push({ point: send.point, runs: due, send, node });
        rest = logic.without(rest, due);
      }
      if (rest !== NEVER) gaps.push({ channel, runs: rest, seen: sent.length });
    }
    return { node, runs: logic.anyOf(sends), sends, gaps };
  }

  accept({ node, sends }: Delivery, { point, runs }: Token): void {
    const { logic } = this.draft;
    for (const { send, runs: taken } of this.draft.among(sends, runs)) {
      if (logic.overlap(send.received, taken))
        throw new Unpaired(`${nameOf(node)} waits more than once for the same send`);
      send.received = logic.or(send.received, taken);
      this.receipts.push({ node, send, point });
    }
  }

  /** From `exits` on, the message is no longer awaited. What is sent in its gaps has to come behind them. */
  stopWaiting(delivery: Delivery, exits: Token[]): void {
    this.ended.push({ delivery, exits });
  }

  /** The token, once the messages to the node have been sent. */
  *receive(frame: Frame, node: FlowNode, token: Token): Work<Token> {
    const delivery = yield* this.expect(frame, node, token.runs, () => this.send(frame, node, token));
    if (!delivery) return token;
    if (delivery.runs !== token.runs) throw new Unpaired(`${nameOf(node)} can wait for a message that is not sent`);
    const received = lastOf(frame, [token, ...delivery.sends], node);
    this.accept(delivery, received);
    this.stopWaiting(delivery, [received]);
    return received;
  }

  /** What starts the next instance of the pool that has these start events. Nothing if there is none. */
  *nextPrompt(starts: FlowNode[]): Work<Prompt | undefined> {
    const channels = starts.flatMap(({ id }) => this.into.get(id)!);
    const wait: Wait = { node: starts[0], state: 'idle' };
    for (;;) {
      const prompt = this.promptTo(starts);
      const isComplete = prompt && this.draft.logic.anyOf(prompt.sends) === ALWAYS;
      if (isComplete || wait.isOver || channels.every(({ sender }) => this.finished.has(sender))) {
        if (!prompt) this.closed.push(...channels);
        return prompt;
      }
      if (prompt) wait.state = 'prompted';
      yield* this.pause(wait);
    }
  }

  private promptTo(starts: FlowNode[]): Prompt | undefined {
    const { logic } = this.draft;
    const sends: Parcel[] = [];
    const agree = (a: Place, b: Place): boolean => [...a].every(([key, round]) => (b.get(key) ?? round) === round);
    for (const node of starts)
      for (const send of this.into.get(node.id)!.flatMap((channel) => this.sent.get(channel)!)) {
        const isApart = (other: Parcel): boolean =>
          logic.overlap(other.runs, send.runs) || !agree(other.send.place, send.place);
        if (send.received === NEVER && !sends.some(isApart))
          sends.push({ point: send.point, runs: send.runs, send, node });
      }
    if (sends.length === 0) return undefined;
    const shared = [...sends[0].send.place].filter(([key]) => sends.every(({ send }) => send.place.has(key)));
    return { sends, place: new Map(shared) };
  }

  /** The points of the instance will gather in `points`. */
  starts(prompt: Prompt, points: Point[]): void {
    for (const { send } of prompt.sends) send.received = send.runs;
    this.started.push({ prompt, points });
  }

  /** Only now are all sends known, and which of them can be cut off. */
  close(): void {
    this.refuseMissedSends();
    this.followCuts();
  }

  private refuseMissedSends(): void {
    const { draft } = this;
    for (const { delivery, exits } of this.ended)
      for (const { channel, runs, seen } of delivery.gaps)
        for (const send of draft.among(this.sent.get(channel)!.slice(seen), runs)) {
          const past = new Past(draft, send.point);
          const behind = exits.map((exit) => ({ runs: draft.logic.and(exit.runs, past.runsWith(exit.point)) }));
          if (!draft.logic.within(send.runs, draft.logic.anyOf(behind)))
            throw new Unpaired(`${nameOf(delivery.node)} has no one send to wait for`);
        }
  }

  /** A pool goes with the send that starts it; a receiver must too. */
  private followCuts(): void {
    const { draft } = this;
    const sendBehind = new Map<Cut, Send>();
    for (const { prompt, points } of this.started)
      for (const { send } of prompt.sends) {
        const cut = { runs: draft.logic.without(send.runs, draft.occurring(send).runs) };
        if (cut.runs === NEVER) continue;
        sendBehind.set(cut, send);
        for (const point of points) point.cuts.push(cut);
      }
    const goesWith = (point: Point, send: Send): boolean =>
      send.point.cuts
        .slice(send.cutsKnown)
        .every((cut) => point.cuts.includes(cut) || (sendBehind.has(cut) && goesWith(point, sendBehind.get(cut)!)));
    for (const { node, send, point } of this.receipts)
      if (!goesWith(point, send)) throw new Unpaired(`the send that ${nameOf(node)} waits for can be cut off`);
  }
}
