/** Checks the pairing of messages once all pools are translated, when every send and every cut-off is known. */
import type { FlowNode } from '../../model.js';
import { quotedName } from '../diagnostic-set.js';
import { NEVER } from '../draft/bdd.js';
import type { Cancellation, Draft, DraftPoint, Token } from '../draft/draft.js';
import { Predecessors } from '../draft/point-order.js';
import { UnpairedMessages, type Delivery, type PoolStart, type Send, type SendsByChannel } from './message-pairing.js';

/** A node has taken a send, and goes on at `point`. */
export interface Receipt {
  node: FlowNode;
  send: Send;
  point: DraftPoint;
}

/** A receiver no longer waits for its delivery from `exits` on. */
export interface EndedWait {
  delivery: Delivery;
  exits: Token[];
}

/** An instance of a pool that a message has started, with all its points. */
export interface StartedInstance {
  poolStart: PoolStart;
  points: DraftPoint[];
}

/** Throws if a send that was translated after its receiver could have come while the receiver was still waiting. */
export function refuseMissedSends(draft: Draft, sent: SendsByChannel, endedWaits: EndedWait[]): void {
  for (const { delivery, exits } of endedWaits)
    for (const { channel, runs, seen } of delivery.gaps)
      for (const send of draft.among(sent.get(channel)!.slice(seen), runs)) {
        const past = new Predecessors(draft, send.point);
        const behind = exits.map((exit) => ({ runs: draft.bdd.and(exit.runs, past.runsWith(exit.point)) }));
        if (!draft.bdd.within(send.runs, draft.bdd.anyOf(behind)))
          throw new UnpairedMessages(`${quotedName(delivery.node)} has no one send to wait for`);
      }
}

/**
 * Calls off each instance wherever the send that starts it is called off. Returns the send behind each cancellation.
 */
export function cancelInstancesWithTheirSends(draft: Draft, instances: StartedInstance[]): Map<Cancellation, Send> {
  const sendBehind = new Map<Cancellation, Send>();
  for (const { poolStart, points } of instances)
    for (const { send } of poolStart.sends) {
      const cancellation = { runs: draft.bdd.without(send.runs, draft.occurring(send).runs) };
      if (cancellation.runs === NEVER) continue;
      sendBehind.set(cancellation, send);
      for (const point of points) point.cancellations.push(cancellation);
    }
  return sendBehind;
}

/** Throws if a send can be called off without its receiver, which would then wait for ever. */
export function refuseCancelledSends(receipts: Receipt[], sendBehind: Map<Cancellation, Send>): void {
  const isCancelledWith = (point: DraftPoint, send: Send): boolean =>
    send.point.cancellations
      .slice(send.cancellationsKnown)
      .every(
        (cause) =>
          point.cancellations.includes(cause) ||
          (sendBehind.has(cause) && isCancelledWith(point, sendBehind.get(cause)!)),
      );
  for (const { node, send, point } of receipts)
    if (!isCancelledWith(point, send))
      throw new UnpairedMessages(`the send that ${quotedName(node)} waits for can be cut off`);
}
