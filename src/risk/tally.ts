/** Plays runs and counts them, until each limit's share is known well enough. */
import { confidenceInterval } from './chance/interval.js';
import { Factors, RUNS_FOR_FACTORS } from './factors.js';
import type { Effort } from './runs/effort.js';
import type { JudgedLimit } from './runs/judge.js';
import type { Run } from './runs/run.js';
import type { Simulator } from './runs/simulator.js';

export interface LimitCount extends JudgedLimit {
  target?: number;
  applies: number;
  missed: number;
  avoided: number;
  /** The time between its ends in the first runs in which it applies. */
  gaps: number[];
}

/** Runs go on until each interval reaches no further than this to either side, and does not hold the limit's target. */
const PRECISION = 0.0075;
const MAX_GAPS = 10_000;
const MAX_RUNS = 500_000;
/** How many time-points may be played in all. Unlike a timeout, a count gives the same answer on every machine. */
const MAX_POINTS = 30e6;
/** A limit that is hardly ever missed has a narrow interval early, but its gaps and factors take this many points. */
const MIN_POINTS = 2e6;
const MIN_RUNS = 1_000;
const GROWTH = 1.25;

export class EstimateTally {
  runs = 0;
  readonly counts: LimitCount[];
  readonly factors: Factors;

  constructor(
    private readonly simulator: Simulator,
    limits: (JudgedLimit & { target?: number })[],
  ) {
    this.counts = limits.map((limit) => ({ ...limit, applies: 0, missed: 0, avoided: 0, gaps: [] }));
    this.factors = new Factors(simulator, limits.length);
  }

  /** Plays exactly `runs` if that is given. Returns false if the time ran out first. */
  async play(effort: Effort, runs?: number): Promise<boolean> {
    const affordable = (points: number): number => Math.max(MIN_RUNS, Math.floor(points / this.simulator.cost));
    const most = runs ?? Math.min(MAX_RUNS, affordable(MAX_POINTS));
    let goal = runs ?? Math.min(RUNS_FOR_FACTORS, affordable(MIN_POINTS));
    for (;;) {
      await effort.play(this.simulator, this.runs, goal - this.runs, (run) => this.count(run));
      if (this.runs < goal) return false;
      if (goal >= most || this.counts.every(isSettled)) return true;
      // Each comparison with a target is a further chance of a wrong status, so once only that is open, the steps are long.
      goal = Math.min(most, Math.ceil(goal * (this.counts.every(isPrecise) ? 4 : GROWTH)));
    }
  }

  private count(run: Run): void {
    const isKept = this.runs < RUNS_FOR_FACTORS;
    if (isKept) this.factors.noteRun(this.runs, run);
    for (let place = 0; place < this.counts.length; place++) {
      const count = this.counts[place];
      const { judge, avoidance, gaps } = count;
      const isMissed = judge.isMissedIn(run);
      if (!judge.applies) {
        if (avoidance.isMissedIn(run)) count.avoided++;
        continue;
      }
      count.applies++;
      if (isMissed) count.missed++;
      if (gaps.length < MAX_GAPS) gaps.push(judge.gap);
      if (isKept) this.factors.noteLimit(this.runs, place, isMissed);
    }
    this.runs++;
  }
}

/** A limit that the agent always avoids has nothing to count. */
function isPrecise({ applies, missed, avoided }: LimitCount): boolean {
  if (applies === 0) return avoided > 0;
  const { low, high } = confidenceInterval(missed, applies);
  return high - low <= 2 * PRECISION;
}

function isSettled(count: LimitCount): boolean {
  const { applies, missed, target } = count;
  if (!isPrecise(count) || target === undefined || applies === 0) return isPrecise(count);
  const { low, high } = confidenceInterval(applies - missed, applies);
  return target <= low || high < target;
}
