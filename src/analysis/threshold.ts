/**
 * Finds the threshold of consistency: the least amount by which some bounds must be eased. Throughout the search,
 * checks have shown that the network is inconsistent at `low` and consistent at `high`, so the answer is exact however
 * the probes were picked.
 *
 * Probes gallop and bisect over multiples of the network's step, and look between two multiples only at the end. Where
 * the network cannot be checked incrementally, checks of the whole are kept few. A conflict is far smaller, and the whole
 * fails wherever the conflict does. So the threshold of the conflict is a lower bound, and usually the answer.
 */
import { hasCalendars, type Network } from '../network/network.js';
import type { Conflict } from '../solver/result.js';
import { directionOf, eased, horizonOf, stepOf, boundValue } from './bounds.js';
import type { NetworkChecks } from './network-checks.js';
import type { BoundReference, ThresholdAnswer, ThresholdQuestion } from './question.js';
import { boundsWithin, requirementCount, subnetwork } from './subnetwork.js';

/** Below this many requirements, a check of the whole costs little more than one of a conflict. */
const MIN_REQUIREMENTS_TO_LIFT = 200;
/** Conflicts may lift the lower bound by little each time. After this many in a row comes a bolder probe. */
const MAX_LIFTS_IN_A_ROW = 2;
/** Each galloping probe goes this many times as far beyond `low` as the one before. */
const GALLOP_FACTOR = 4;

export function findThreshold(network: Network, question: ThresholdQuestion, checks: NetworkChecks): ThresholdAnswer {
  const horizon = horizonOf(network);
  const { bounds, least = -horizon, most = Math.max(least, horizon) } = question;
  const search = new ThresholdSearch(network, bounds, stepOf(network), checks);
  // Where only slack is asked for, the network is most likely consistent as it is, and need not be checked so.
  const start = Math.max(least, Math.min(0, most - 1));
  if (search.holdsAt(start) && !search.descend(least)) return { found: 'always' };
  if (!search.climb(most)) return { found: 'never' };
  const conflict = question.conflict && checks.conflictOf(eased(network, bounds, search.low), true);
  const open = search.step > 1 && search.low % search.step === 0;
  // Adding 0 turns -0 into 0.
  return { found: 'edge', amount: search.high + 0, open, ...(conflict && { conflict }) };
}

class ThresholdSearch {
  low = -Infinity;
  high = Infinity;
  /** The conflict at `low`, until it has been used. */
  private conflict: Conflict | undefined;
  private stride: number;

  constructor(
    private readonly network: Network,
    private readonly bounds: BoundReference[],
    readonly step: number,
    private readonly checks: NetworkChecks,
  ) {
    this.stride = step;
  }

  holdsAt(amount: number): boolean {
    const network = eased(this.network, this.bounds, amount);
    const known = this.checks.holds(network);
    const conflict = known === undefined ? this.checks.conflictOf(network) : undefined;
    const holds = known ?? !conflict;
    if (holds) this.high = amount;
    else [this.low, this.conflict] = [amount, conflict];
    return holds;
  }

  /** Tightens until the network fails: by the least amount, then to where the bound is 0, then as far as allowed. */
  descend(least: number): boolean {
    const [first] = this.bounds;
    const zero = -directionOf(first) * boundValue(this.network, first);
    this.stride = Infinity;
    return [-1, zero, least].some((amount) => amount >= least && amount < this.high && !this.holdsAt(amount));
  }

  /** Closes in on the threshold from below. False if there is none up to `most`; `low` is then `most`. */
  climb(most: number): boolean {
    for (let lifts = 0, probes = 0; this.high - this.low > 1; probes++) {
      const lifted = lifts < MAX_LIFTS_IN_A_ROW && this.lift(most);
      lifts = lifted ? lifts + 1 : 0;
      if (this.low >= most) return false;
      if (this.high - this.low <= 1) break;
      if (lifted) this.holdsAt(this.low + 1);
      else if (this.high === Infinity && probes > 0) this.holdsAt(most);
      else this.holdsAt(Math.min(this.nextProbe(), most));
    }
    return true;
  }

  /**
   * Raises `low` to the last amount at which its conflict fails. False if the conflict is not small enough to be worth
   * it, or has calendars: without the rest of the flow, their method may not be able to decide it.
   */
  private lift(most: number): boolean {
    const { conflict, network } = this;
    this.conflict = undefined;
    if (
      !conflict ||
      hasCalendars(network) ||
      requirementCount(network) < MIN_REQUIREMENTS_TO_LIFT ||
      2 * requirementCount(conflict) > requirementCount(network)
    )
      return false;
    const bounds = boundsWithin(conflict, this.bounds);
    const inner = new ThresholdSearch(subnetwork(network, conflict), bounds, this.step, this.checks);
    [inner.low, inner.high, inner.stride] = [this.low, this.high, this.stride];
    this.low = bounds.length > 0 && inner.climb(most) ? inner.low : most;
    return true;
  }

  /**
   * The next amount to check: a multiple of the step while one lies between `low` and `high`, and then one beside it.
   */
  private nextProbe(): number {
    const { low, high, step } = this;
    const first = (Math.floor(low / step) + 1) * step;
    if (first < high) {
      const middle = Math.max(first, Math.floor((low + high) / 2 / step) * step);
      const gallop = first + this.stride - step;
      this.stride *= GALLOP_FACTOR;
      return Math.min(middle, gallop);
    }
    if (high % step === 0) return high - 1;
    // With calendars, a worst case that is only approached lies a millisecond short of a multiple.
    if (hasCalendars(this.network) && (high + 1) % step === 0) return high - 1;
    return low % step === 0 ? low + 1 : Math.floor((low + high) / 2);
  }
}
