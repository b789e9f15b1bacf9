/**
 * Times are pairs (time, rank), compared in that order. Under standard reaction a rank is an infinitesimal amount of
 * time; under instantaneous reaction it is a place within one instant. Either way every constraint reads
 * `tail ≥ head + gain`, which is why one fixed point serves all three readings.
 */
import type { Problem } from '../../problem/problem.js';

export interface Gain {
  time: number;
  rank: number;
}

export const NO_GAIN: Gain = { time: 0, rank: 0 };
const NEXT_RANK: Gain = { time: 0, rank: 1 };

export const exceeds = (time: number, rank: number, otherTime: number, otherRank: number): boolean =>
  time > otherTime || (time === otherTime && rank > otherRank);

/** How long after an observation the agent may act on it. */
export function reactionGain({ reaction }: Problem): Gain {
  return typeof reaction === 'number' ? { time: reaction, rank: 0 } : NEXT_RANK;
}

/**
 * The gain of `head − tail ≤ weight`. Under instantaneous reaction a bound that is not `ordered` leaves the order
 * within an instant free, so its rank is low enough to allow any order.
 */
export function gainOf({ reaction, size }: Problem, weight: number, ordered = false): Gain {
  if (ordered) return NEXT_RANK;
  return { time: 0 - weight, rank: reaction === 'instantaneous' ? -size : 0 };
}
