/** Puts a series of networks to the tests that ignore labels, and reads the labels only once for those that share them. */
import type { Network } from '../../network/network.js';
import type { Budget } from '../budget.js';
import { prune } from '../methods/decomposition/prune.js';
import { fitsOneSchedule, refuteBySlowestRun } from '../methods/extremes/one-schedule.js';
import { compile } from '../problem/compile.js';
import { LabelReader } from '../problem/label-reader.js';
import type { Problem } from '../problem/problem.js';
import type { CheckOptions } from '../result.js';

/** Whether the problem is consistent, if one of the two tests tells. */
export function labelFreeVerdict(problem: Problem, budget: Budget): boolean | undefined {
  if (fitsOneSchedule(problem, budget)) return true;
  return refuteBySlowestRun(problem, budget) ? false : undefined;
}

export class LabelFreeTests {
  private last?: { network: Network; labels: LabelReader };

  /** Whether the network is consistent, if one of the tests tells. It must suit the decomposition. */
  holds(network: Network, decisions: CheckOptions['decisions'], budget: Budget): boolean | undefined {
    const { problem } = compile(network, { decisions, reaction: 'instantaneous' }, this.labelsOf(network));
    return labelFreeVerdict(prune(problem, budget).rest, budget);
  }

  private labelsOf(network: Network): LabelReader {
    if (this.last?.network.timePoints !== network.timePoints || this.last.network.conditions !== network.conditions)
      this.last = { network, labels: new LabelReader(network) };
    return this.last.labels;
  }
}
