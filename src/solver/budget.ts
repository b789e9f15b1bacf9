/** Counts the steps, the time and the memory that a check uses, and ends the check when one runs out. */
import { Deadline } from '../common/deadline.js';
import { DEFAULT_MEGABYTES, MemoryWatch } from '../common/memory-watch.js';
import type { CheckOptions, UnknownCause } from './result.js';

/** Ends a method without an answer. `effort` only ends one attempt; the other causes become `unknown`. */
export class GaveUp extends Error {
  constructor(
    override readonly cause: UnknownCause | 'effort',
    reason: string,
  ) {
    super(reason);
  }
}

const STEPS_BETWEEN_POLLS = 20_000;

/**
 * What a check may spend. Attempts are bounded in steps rather than in time, so that the same network gets the same
 * method and the same conflict on every machine. A step is about one pass through an inner loop, some 10 ns.
 */
export class Budget {
  private steps = 0;
  private nextPoll = 0;
  private lastStep = Infinity;
  private readonly deadline: Deadline;
  private readonly memory: MemoryWatch;

  constructor(private readonly options: Pick<CheckOptions, 'timeout' | 'memory' | 'cancelled'> = {}) {
    this.deadline = new Deadline(options.timeout);
    this.memory = new MemoryWatch(options.memory);
  }

  get spent(): number {
    return this.steps;
  }

  /** The steps that the running attempt may still take. */
  get stepsLeft(): number {
    return this.lastStep - this.steps;
  }

  /**
   * Counts work that is done or about to be, and throws `GaveUp` if the attempt or the check is over.
   *
   * Every number that a caller passes is an estimate of its own cost in steps. In `spend(200 + 30 * edges.length)`, the
   * constant is the cost of setting up and the factor is the cost of one edge. The estimates need only be in proportion
   * to each other, and no verdict depends on them. But they decide when an attempt ends, so changing one can change
   * which method answers and which conflict or strategy comes back.
   */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.lastStep) throw new GaveUp('effort', 'The attempt took too many steps.');
    if (this.steps < this.nextPoll) return;
    this.nextPoll = this.steps + STEPS_BETWEEN_POLLS;
    if (this.options.cancelled?.()) throw new GaveUp('cancelled', 'The check was cancelled.');
    if (this.deadline.hasPassed) throw new GaveUp('time', `The check needs more than ${this.options.timeout} s.`);
    const shortage = this.memory.shortage();
    if (shortage) throw new GaveUp('memory', shortage);
  }

  /** Declares about how many bytes the running method holds, or is about to. */
  hold(bytes: number): void {
    const megabytes = this.options.memory ?? DEFAULT_MEGABYTES;
    if (bytes > megabytes * 2 ** 20) throw new GaveUp('memory', `The check needs more than ${megabytes} MB.`);
  }

  /** The result of `work`, or nothing if it takes more than `steps` or too much memory. Attempts nest. */
  attempt<T>(steps: number, work: () => T): T | undefined {
    const outer = this.lastStep;
    this.lastStep = Math.min(outer, this.steps + steps);
    try {
      return work();
    } catch (error) {
      const contained = error instanceof GaveUp && (error.cause === 'memory' || error.cause === 'effort');
      if (contained && this.steps <= outer) return undefined;
      throw error;
    } finally {
      this.lastStep = outer;
    }
  }
}
