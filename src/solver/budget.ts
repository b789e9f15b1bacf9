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
const DEFAULT_MEGABYTES = 1024;

/**
 * What a check may spend. Attempts are bounded in steps rather than in time, so that the same network gets the same
 * method and the same conflict on every machine. A step is about one pass through an inner loop, some 10 ns.
 */
export class Budget {
  private steps = 0;
  private nextPoll = 0;
  private lastStep = Infinity;
  private readonly deadline: number;

  constructor(private readonly limits: Pick<CheckOptions, 'timeout' | 'memory' | 'cancelled'> = {}) {
    this.deadline = performance.now() + (limits.timeout ?? Infinity) * 1000;
  }

  get spent(): number {
    return this.steps;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.lastStep) throw new GaveUp('effort', 'The attempt took too many steps.');
    if (this.steps < this.nextPoll) return;
    this.nextPoll = this.steps + STEPS_BETWEEN_POLLS;
    if (this.limits.cancelled?.()) throw new GaveUp('cancelled', 'The check was cancelled.');
    if (performance.now() > this.deadline)
      throw new GaveUp('time', `The check needs more than ${this.limits.timeout} s.`);
  }

  /** Declares about how many bytes the running method holds, or is about to. */
  hold(bytes: number): void {
    const megabytes = this.limits.memory ?? DEFAULT_MEGABYTES;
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
