/**
 * Hyper temporal networks (Cairo et al., TIME 2017, §5.1). A hyper-edge says `tail ≥ min(head + gain)`, so the earliest
 * schedule is a least fixed point, reached by raising tails.
 *
 * Invariant: no time is above the earliest schedule, and each raised node remembers the hyper-edge that last raised it.
 * Since a raise is strict, every cycle of these reasons gains time. A node is therefore at least as late as its best
 * way out, which is a path along the reasons to a node that was not raised. It may jump there at once, whatever the
 * weights. Nodes with no way out are a generalized negative cycle (Definition 16).
 */
import { GaveUp, type Budget } from '../../budget.js';
import { closedComponent } from './component.js';
import { exceeds, type Gain } from './gain.js';

const NONE = -1;
const LATEST_EXACT_TIME = 2 ** 52;

export class Hytn {
  /** By node: the earliest schedule of the active hyper-edges, once they are settled. */
  readonly times: number[];
  readonly ranks: number[];

  /** By hyper-edge. Its heads are the arcs from its first up to the next one's first. */
  readonly tails: number[] = [];
  readonly firstArcs: number[] = [0];
  /** By arc. */
  readonly heads: number[] = [];
  readonly gains: Gain[] = [];
  private readonly owners: number[] = [];
  /** The active arcs into each node, as linked stacks. */
  private readonly lastInto: number[];
  private readonly previousInto: number[] = [];

  readonly active: number[] = [];
  private settled = 0;
  /** Node, time and rank before each raise, and the lengths of `active` and of this list at each `save`. */
  private readonly undoLog: number[] = [];
  private readonly saved: number[] = [];

  private readonly reasons: number[];
  private readonly queued: boolean[];
  private raised: number[] = [];
  private queue: number[] = [];
  private raisedAgain = 0;

  constructor(
    size: number,
    private readonly budget: Budget,
  ) {
    this.times = new Array<number>(size).fill(0);
    this.ranks = new Array<number>(size).fill(0);
    this.lastInto = new Array<number>(size).fill(NONE);
    this.reasons = new Array<number>(size).fill(NONE);
    this.queued = new Array<boolean>(size).fill(false);
  }

  /** Adds a head to the hyper-edge that the next `close` completes. */
  head(node: number, gain: Gain): this {
    this.heads.push(node);
    this.gains.push(gain);
    this.owners.push(this.tails.length);
    this.previousInto.push(NONE);
    return this;
  }

  /** The number of the new hyper-edge, which has no effect until it is activated. */
  close(tail: number): number {
    this.firstArcs.push(this.heads.length);
    return this.tails.push(tail) - 1;
  }

  activate(edge: number): void {
    this.active.push(edge);
    for (let arc = this.firstArcs[edge]; arc < this.firstArcs[edge + 1]; arc++) {
      this.previousInto[arc] = this.lastInto[this.heads[arc]];
      this.lastInto[this.heads[arc]] = arc;
    }
  }

  /** Remembers the present state, which must be settled. */
  save(): void {
    this.saved.push(this.active.length, this.undoLog.length);
  }

  /** Returns to the state that was saved when `depth` others were. */
  restore(depth: number): void {
    const { active, undoLog, firstArcs } = this;
    const activeCount = this.saved[2 * depth];
    const logLength = this.saved[2 * depth + 1];
    this.budget.spend(active.length - activeCount + (undoLog.length - logLength) / 3);
    this.saved.length = 2 * depth;
    while (active.length > activeCount) {
      const edge = active.pop()!;
      for (let arc = firstArcs[edge + 1] - 1; arc >= firstArcs[edge]; arc--)
        this.lastInto[this.heads[arc]] = this.previousInto[arc];
    }
    while (undoLog.length > logLength) {
      const node = undoLog.pop()!;
      this.times[node] = undoLog.pop()!;
      this.ranks[node] = undoLog.pop()!;
    }
    this.settled = activeCount;
  }

  /** Finds the earliest schedule, or else returns the hyper-edges of a generalized negative cycle. */
  settle(): number[] | undefined {
    const { active, times, ranks, gains, owners, tails, queued } = this;
    this.budget.spend(1 + 2 * (active.length - this.settled));
    while (this.settled < active.length) this.relax(active[this.settled++]);
    if (this.raised.length === 0) return undefined;

    let cycle: number[] | undefined;
    while (this.queue.length > 0 && !cycle) {
      const wave = this.queue;
      this.queue = [];
      let steps = 0;
      for (const node of wave) {
        queued[node] = false;
        for (let arc = this.lastInto[node]; arc !== NONE; arc = this.previousInto[arc], steps += 2) {
          const { time, rank } = gains[arc];
          const tail = tails[owners[arc]];
          if (exceeds(times[node] + time, ranks[node] + rank, times[tail], ranks[tail])) this.relax(owners[arc]);
        }
      }
      this.budget.spend(steps + 2 * wave.length);
      if (this.raisedAgain > this.raised.length) cycle = this.jump();
    }
    for (const node of this.queue) queued[node] = false;
    for (const node of this.raised) this.reasons[node] = NONE;
    this.queue = [];
    this.raised = [];
    this.raisedAgain = 0;
    return cycle;
  }

  private relax(edge: number): void {
    const { times, ranks, heads, gains } = this;
    const tail = this.tails[edge];
    let leastTime = Infinity;
    let leastRank = 0;
    for (let arc = this.firstArcs[edge]; arc < this.firstArcs[edge + 1]; arc++) {
      const time = times[heads[arc]] + gains[arc].time;
      const rank = ranks[heads[arc]] + gains[arc].rank;
      if (!exceeds(time, rank, times[tail], ranks[tail])) return;
      if (exceeds(leastTime, leastRank, time, rank)) {
        leastTime = time;
        leastRank = rank;
      }
    }
    if (this.reasons[tail] === NONE) {
      this.raised.push(tail);
      this.undoLog.push(ranks[tail], times[tail], tail);
    } else this.raisedAgain++;
    this.reasons[tail] = edge;
    this.raise(tail, leastTime, leastRank);
  }

  private raise(node: number, time: number, rank: number): void {
    if (time > LATEST_EXACT_TIME) throw new GaveUp('unsupported', 'The times are too long to be added up exactly.');
    this.times[node] = time;
    this.ranks[node] = rank;
    this.enqueue(this.queue, node);
  }

  private enqueue(queue: number[], node: number): void {
    if (!this.queued[node]) queue.push(node);
    this.queued[node] = true;
  }

  /** Moves each raised node to its best way out of the reasons, by shortest paths from above. */
  private jump(): number[] | undefined {
    const { times, ranks, heads, gains, owners, tails, reasons, firstArcs, raised } = this;
    for (const node of this.queue) this.queued[node] = false;
    for (const node of raised) times[node] = Infinity;
    const lowered: number[] = [];
    const lower = (tail: number, arc: number): void => {
      const time = times[heads[arc]] + gains[arc].time;
      const rank = ranks[heads[arc]] + gains[arc].rank;
      if (time === Infinity || !exceeds(times[tail], ranks[tail], time, rank)) return;
      times[tail] = time;
      ranks[tail] = rank;
      this.enqueue(lowered, tail);
    };
    for (const node of raised)
      for (let arc = firstArcs[reasons[node]]; arc < firstArcs[reasons[node] + 1]; arc++) lower(node, arc);
    for (const node of lowered) {
      this.queued[node] = false;
      let steps = 4;
      for (let arc = this.lastInto[node]; arc !== NONE; arc = this.previousInto[arc], steps++)
        if (reasons[tails[owners[arc]]] === owners[arc]) lower(tails[owners[arc]], arc);
      this.budget.spend(steps);
    }

    this.queue = [];
    this.raisedAgain = 0;
    const trapped = raised.find((node) => times[node] === Infinity);
    if (trapped === undefined) {
      for (const node of raised) this.raise(node, times[node], ranks[node]);
      return undefined;
    }
    const headsOf = (node: number): number[] => heads.slice(firstArcs[reasons[node]], firstArcs[reasons[node] + 1]);
    const cycle = closedComponent(trapped, headsOf)!;
    this.budget.spend(4 * raised.length + 20 * cycle.length);
    return cycle.map((node) => reasons[node]);
  }
}
