import { eased, stepOf } from '../analysis/bounds.js';
import type { Bound, BreakingRun } from '../analysis/question.js';
import { boundsWithin, subnetwork } from '../analysis/subnetwork.js';
import type { Network } from '../network/network.js';
import type { Conflict } from '../solver/result.js';
import type { Asker } from './asker.js';

/** Bounds that must be eased by `amount`, and the conflict that stands at any less. */
export interface Pinch {
  network: Network;
  bounds: Bound[];
  amount: number;
  conflict: Conflict;
}

/** The run that needs all of the amount. It is sought one step short of the edge, which keeps its durations round. */
export function criticalRun({ network, bounds, amount, conflict }: Pinch, asker: Asker): Promise<BreakingRun> {
  const step = stepOf(network);
  const short = Math.floor((amount - 1) / step) * step;
  return asker.breakingRun(eased(subnetwork(network, conflict), boundsWithin(conflict, bounds), short));
}
