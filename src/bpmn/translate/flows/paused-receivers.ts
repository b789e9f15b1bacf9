/**
 * The translation of a receiver pauses until the sends that it needs are there. This says who goes on if all pools
 * pause.
 */
import type { FlowNode } from '../../model.js';
import { UnpairedMessages } from './message-pairing.js';

export interface PausedReceiver {
  node: FlowNode;
  /**
   * A pool's start either `can start` with the sends so far, or is `not started`. Any other node `can go on` with the
   * sends so far, or lacks a message that is `optional` (it is in a race) or `required`.
   */
  state: 'can start' | 'not started' | 'can go on' | 'optional' | 'required';
  /** For a node that has done its own work, sends now what it would send at its end. */
  sendFirst?: () => void;
  /** Whether it has to go on without any further send. */
  isReleased?: boolean;
}

export class PausedReceivers {
  /** Counts whatever can let a paused receiver go on. */
  progress = 0;
  private readonly paused = new Set<PausedReceiver>();

  /** Yields until there is progress, or the receiver is released. */
  *pause(receiver: PausedReceiver): Generator<void, void, void> {
    this.paused.add(receiver);
    for (const before = this.progress; this.progress === before && !receiver.isReleased;) yield;
    this.paused.delete(receiver);
    if (receiver.isReleased) this.progress++;
  }

  /** What `resolveStandstill` would fall back on. Nothing if it would throw. */
  wayOut(isSender: (node: FlowNode) => boolean): 'has its message' | 'does without' | undefined {
    const paused = [...this.paused];
    if (paused.some(({ state }) => state === 'can start' || state === 'can go on')) return 'has its message';
    const canDoWithout = paused.some(
      ({ state, node, sendFirst }) => state !== 'required' || (sendFirst && isSender(node)),
    );
    return canDoWithout ? 'does without' : undefined;
  }

  /**
   * Releases one receiver that can go on with what it has. Failing that, the receivers that also send do so before they
   * wait, and are returned. The last resort is to release one that can do without its message.
   */
  resolveStandstill(isSender: (node: FlowNode) => boolean): FlowNode[] {
    const paused = [...this.paused];
    const first = (state: PausedReceiver['state']): PausedReceiver | undefined =>
      paused.find((receiver) => receiver.state === state);
    const senders = paused.filter(({ node, sendFirst }) => sendFirst && isSender(node));
    const lastResort = senders.length === 0 ? (first('optional') ?? first('not started')) : undefined;
    const released = first('can start') ?? first('can go on') ?? lastResort;
    if (released) {
      released.isReleased = true;
      return [];
    }
    if (senders.length === 0) throw new UnpairedMessages('they wait for each other');
    for (const sender of senders) {
      sender.sendFirst!();
      sender.sendFirst = undefined;
    }
    return senders.map(({ node }) => node);
  }
}
