/**
 * Pairs sends with receives. In each run the k-th receive takes the k-th send, and choices alone must settle which send
 * that is. Anything less certain throws `UnpairedMessages`.
 */
import type { FlowNode, MessageFlow, Process } from '../../model.js';
import { NEVER, type Bdd, type Runs } from '../draft/bdd.js';
import type { Moment, Token } from '../draft/draft.js';
import { isInSameRound, type Place } from '../place.js';

/** The pools cannot be checked as one. The message says why, as part of a sentence. */
export class UnpairedMessages extends Error {}

/** A message flow between two nodes, and the pools that hold them. */
export interface Channel {
  flow: MessageFlow;
  sender: Process;
  receiver: Process;
}

/** One sending of a message over a channel. */
export interface Send extends Moment {
  place: Place;
  /** The runs in which it has been received. */
  received: Runs;
}

/** The sends of each channel so far, in the order of their translation. */
export type SendsByChannel = ReadonlyMap<Channel, Send[]>;

/** A send, in the runs in which it goes to that node. */
export interface AddressedSend extends Token {
  send: Send;
  node: FlowNode;
}

/** The runs in which a receiver finds nothing among the first `seen` sends of a channel. */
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
  sends: AddressedSend[];
  gaps: Gap[];
}

/** The sends that start one instance of a pool, each in runs of its own, and the round that they are sent in. */
export interface PoolStart {
  sends: AddressedSend[];
  place: Place;
}

/** In each of the runs, the first send of each channel to the node that has not been received yet. */
export function deliveryTo(bdd: Bdd, sent: SendsByChannel, channels: Channel[], node: FlowNode, runs: Runs): Delivery {
  const [sends, gaps]: [AddressedSend[], Gap[]] = [[], []];
  for (const channel of channels) {
    let rest = runs;
    for (const send of sent.get(channel)!) {
      const due = bdd.and(rest, bdd.without(send.runs, send.received));
      if (due !== NEVER) sends.push({ point: send.point, runs: due, send, node });
      rest = bdd.without(rest, due);
    }
    if (rest !== NEVER) gaps.push({ channel, runs: rest, seen: sent.get(channel)!.length });
  }
  return { node, runs: bdd.anyOf(sends), sends, gaps };
}

/**
 * Takes from the sends to a pool's start events the first ones that are unreceived, share no run, and lie in one round.
 */
export function poolStartAmong(bdd: Bdd, offered: AddressedSend[]): PoolStart | undefined {
  const sends: AddressedSend[] = [];
  for (const addressed of offered) {
    const { send } = addressed;
    const startsAnotherInstance = (other: AddressedSend): boolean =>
      bdd.overlap(other.runs, send.runs) || !isInSameRound(other.send.place, send.place);
    if (send.received === NEVER && !sends.some(startsAnotherInstance)) sends.push(addressed);
  }
  if (sends.length === 0) return undefined;
  const shared = [...sends[0].send.place].filter(([key]) => sends.every(({ send }) => send.place.has(key)));
  return { sends, place: new Map(shared) };
}
