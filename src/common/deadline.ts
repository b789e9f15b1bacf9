/** The moment at which a budget of time ends. Everything that has a timeout counts it with this. */
export class Deadline {
  private readonly end: number;

  /** It ends `seconds` after `start`, which is a reading of `performance.now()`. Without `seconds` it never ends. */
  constructor(
    readonly seconds?: number,
    readonly start = performance.now(),
  ) {
    this.end = start + (seconds ?? Infinity) * 1000;
  }

  get hasPassed(): boolean {
    return performance.now() > this.end;
  }

  get millisecondsSpent(): number {
    return performance.now() - this.start;
  }

  /** At least a millisecond, so that it is a valid timeout and the work that gets it says itself that the time is up. */
  get secondsLeft(): number {
    return Math.max(1, Math.ceil(this.end - performance.now())) / 1000;
  }

  /**
   * The time that is left as the option `timeout`, which is absent if there is no end. A budget of 0 stays 0, since
   * small work could be done within the millisecond that `secondsLeft` grants.
   */
  asTimeout(): { timeout?: number } {
    if (this.end === Infinity) return {};
    return { timeout: this.seconds === 0 ? 0 : this.secondsLeft };
  }

  /** A deadline after this fraction of the time that is left. */
  share(fraction: number): Deadline {
    return new Deadline((fraction * (this.end - performance.now())) / 1000);
  }
}
