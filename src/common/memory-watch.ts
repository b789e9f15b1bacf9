/**
 * Measures how much of the heap some work takes, where the host has given a way to. That lets work which runs on the
 * host's own thread end before it takes more than its budget, or more than the host has.
 */

export interface Heap {
  /** In bytes, garbage included. */
  used(): number;
  /** The use at which the program would be ended. */
  limit(): number;
  collectGarbage(): void;
}

export const DEFAULT_MEGABYTES = 1024;

const MEGABYTE = 2 ** 20;
/** Allowed beyond the budget, since code and young garbage count as used too. */
const MARGIN = 32 * MEGABYTE;
/** The rest of the heap's limit is left to the host. */
const USABLE_SHARE_OF_HEAP = 0.75;
/** Garbage is collected at most once for each such share of the room, and so the budget holds to within that share. */
const SHARE_BETWEEN_COLLECTIONS = 1 / 8;
const CALLS_BETWEEN_MEASUREMENTS = 512;

let heap: Heap | undefined;
let running: MemoryWatch | undefined;
let calls = 0;

/** Until this is called, no watch measures anything. */
export function watchHeap(given: Heap): void {
  heap = given;
}

export class OutOfMemory extends Error {}

/** For the loops of work that may run in `MemoryWatch.during`. Throws `OutOfMemory`. */
export function checkMemory(): void {
  if (!running || ++calls % CALLS_BETWEEN_MEASUREMENTS !== 0) return;
  const shortage = running.shortage();
  if (shortage) throw new OutOfMemory(shortage);
}

/** Counts the growth of the heap since its first measurement, so nothing else may run between two measurements. */
export class MemoryWatch {
  private base?: number;
  private grown = 0;
  /** The use of the heap beyond which garbage is collected, to see how much of it is needed. */
  private nextCollection?: number;

  constructor(private readonly megabytes = DEFAULT_MEGABYTES) {}

  /** Says what has run out, if anything has. */
  shortage(): string | undefined {
    if (!heap) return undefined;
    if (this.measure(heap) <= (this.nextCollection ??= this.base! + this.strideIn(heap))) return undefined;
    heap.collectGarbage();
    const used = this.measure(heap);
    const [allowed, usable] = [this.base! + this.megabytes * MEGABYTE + MARGIN, USABLE_SHARE_OF_HEAP * heap.limit()];
    if (used > allowed) return `The check needs more than ${this.megabytes} MB.`;
    if (used > usable)
      return `The check needs more memory than is left of this program's heap of ${Math.round(heap.limit() / MEGABYTE)} MB.`;
    this.nextCollection = Math.max(Math.min(allowed, usable), used + this.strideIn(heap));
    return undefined;
  }

  /** Runs work in which `checkMemory` consults this watch. What other work allocates between two calls is not counted. */
  during<T>(work: () => T): T {
    if (!heap) return work();
    const outer = running;
    [running, this.base, this.nextCollection] = [this, heap.used() - this.grown, undefined];
    try {
      return work();
    } finally {
      running = outer;
      this.measure(heap);
    }
  }

  /** If the use falls below the base, the base held garbage. */
  private measure(heap: Heap): number {
    const used = heap.used();
    this.base = Math.min(this.base ?? used, used);
    this.grown = used - this.base;
    return used;
  }

  private strideIn(heap: Heap): number {
    return Math.max(MARGIN / 2, SHARE_BETWEEN_COLLECTIONS * Math.min(this.megabytes * MEGABYTE, heap.limit()));
  }
}
