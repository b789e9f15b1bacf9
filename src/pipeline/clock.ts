/** The time that one file has taken, and has left. */
export class Clock {
  readonly start = performance.now();
  private stopped: number | undefined;

  constructor(private readonly timeout = Infinity) {}

  /** As an option of a check: never 0, so that the check itself says that the time is up. */
  left(): { timeout?: number } {
    if (this.timeout === Infinity) return {};
    return { timeout: Math.max(0.001, this.timeout - (performance.now() - this.start) / 1000) };
  }

  get over(): boolean {
    return performance.now() - this.start > this.timeout * 1000;
  }

  /** What follows is on request, and no part of the check's time. */
  stop(): void {
    this.stopped ??= performance.now();
  }

  get milliseconds(): number {
    return Math.round(((this.stopped ?? performance.now()) - this.start) * 10) / 10;
  }
}
