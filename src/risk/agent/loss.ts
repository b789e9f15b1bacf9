/** How bad a run is. The search for rules makes the sum of this over many runs small. */
import type { Catalog } from '../../check/words/catalog.js';
import type { Effort } from '../runs/effort.js';
import { judgeOfStalling, type Judge, type JudgedLimit } from '../runs/judge.js';
import type { PromptSimulator } from '../runs/prompt-simulator.js';
import type { Run } from '../runs/run.js';

/** A missed limit counts 1. One that has to hold in every case counts more than all the others, and stalling more still. */
const BINDING = 1e3;
const STALLING = 1e6;
/** A wide miss counts up to this much more than a narrow one, which shows the way where every case is still missed. */
const WIDTH_OF_MISS = 1e-3;
/** Avoiding a limit counts as much as it is missed on average, and this much more, so that it is never done for its own sake. */
const AVOIDING = 0.02;

interface WeightedLimit extends JudgedLimit {
  weight: number;
  /** The size of its bounds, by which the width of a miss is measured. */
  scale: number;
  avoiding: number;
}

export class LossFunction {
  private readonly limits: WeightedLimit[];
  private readonly stalling: Judge;

  /** The limits of `binding` have to hold in every case. */
  constructor(
    private readonly simulator: PromptSimulator,
    limits: JudgedLimit[],
    binding: ReadonlySet<string>,
    catalog: Catalog,
  ) {
    this.stalling = judgeOfStalling(simulator.network);
    this.limits = limits.map((judged) => {
      const { min = 0, max = 0 } = catalog.rangeOf(judged.limit);
      const scale = Math.max(1, Math.abs(min), Math.abs(max));
      return { ...judged, weight: binding.has(judged.limit) ? BINDING : 1, scale, avoiding: AVOIDING };
    });
  }

  /** Finds what avoiding each limit counts, from runs in which the agent decides at random. */
  async priceAvoiding(effort: Effort, first: number, runs: number): Promise<void> {
    const { simulator } = this;
    if (simulator.network.unit.dependences.every(({ unavoided }) => unavoided.length === 0)) return;
    const counts = this.limits.map((limit) => ({ limit, applied: 0, missed: 0 }));
    simulator.agent = undefined;
    await effort.play(simulator, first, runs, (run) => {
      for (const count of counts) {
        if (count.limit.judge.isMissedIn(run)) count.missed++;
        if (count.limit.judge.applies) count.applied++;
      }
    });
    for (const { limit, applied, missed } of counts) limit.avoiding += applied > 0 ? missed / applied : 1;
  }

  of(run: Run): number {
    let loss = this.stalling.isMissedIn(run) ? STALLING : 0;
    for (const { judge, avoidance, weight, scale, avoiding } of this.limits) {
      if (judge.isMissedIn(run)) loss += weight * (1 + (WIDTH_OF_MISS * -judge.room) / (scale - judge.room));
      else if (!judge.applies && avoidance.isMissedIn(run)) loss += avoiding;
    }
    return loss;
  }
}
