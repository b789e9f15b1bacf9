/**
 * Seeded random numbers that are looked up rather than drawn in turn. A task thus takes the same time in run 7 whatever
 * else happens in that run, so a run can be played again, and two rules can be compared on the same cases.
 */

/** The finalizer of MurmurHash3: each bit of the input changes about half of the output's. */
function mixed(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

const GOLDEN_RATIO = 0x9e3779b9;

export class RandomNumbers {
  private first = 0;
  private second = 0;

  constructor(private readonly seed: number) {}

  /** Turns to the numbers of this run. */
  select(run: number): void {
    this.first = mixed(mixed(this.seed ^ GOLDEN_RATIO) + Math.imul(run, GOLDEN_RATIO));
    this.second = mixed(mixed(run ^ GOLDEN_RATIO) + this.seed);
  }

  /** The run's number at this position, uniform and strictly between 0 and 1. */
  at(position: number): number {
    const bits = mixed(mixed(this.first + Math.imul(position, GOLDEN_RATIO)) ^ this.second);
    return ((bits >>> 0) + 0.5) / 2 ** 32;
  }
}
