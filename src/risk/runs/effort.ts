/** Keeps an estimate within its time, and pauses it often enough for a page on the same thread to stay responsive. */
import type { Deadline } from '../../common/deadline.js';
import type { Run } from './run.js';
import type { Simulator } from './simulator.js';

/** The clock is read after runs of about this many time-points in all. */
const POINTS_BETWEEN_LOOKS = 5_000;
const MILLISECONDS_BETWEEN_PAUSES = 10;

export class Effort {
  private lastPause = performance.now();

  /** `pause` is awaited every few milliseconds. To cancel the estimate, let it reject. */
  constructor(
    readonly deadline: Deadline,
    private readonly pause?: () => Promise<void>,
  ) {}

  /** An effort that may use this fraction of the time that is left. */
  share(fraction: number): Effort {
    return new Effort(this.deadline.share(fraction), this.pause);
  }

  /** Plays the runs from number `first` on. Returns how many there was time for, which is at least one. */
  async play(
    simulator: Simulator,
    first: number,
    count: number,
    look: (run: Run, place: number) => void,
  ): Promise<number> {
    const batch = Math.ceil(POINTS_BETWEEN_LOOKS / simulator.cost);
    let played = 0;
    do {
      for (const end = Math.min(count, played + batch); played < end; played++)
        look(simulator.play(first + played), played);
      if (this.pause && performance.now() - this.lastPause > MILLISECONDS_BETWEEN_PAUSES) {
        await this.pause();
        this.lastPause = performance.now();
      }
    } while (played < count && !this.deadline.hasPassed);
    return played;
  }
}
