/** Which bound of a conflict to call missed, and by how much. */
import type { BoundReference, Threshold } from '../../analysis/question.js';
import { boundsWithin, subnetwork } from '../../analysis/subnetwork.js';
import type { Unit } from '../../bpmn/translation.js';
import { adjustableBoundsIn, type AdjustableBound } from '../../check/adjustable-bounds.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Network } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';
import type { Failure } from './failure.js';

/** Bounds that must be eased by `amount`, and the conflict that remains if they are eased by less. */
export interface Shortfall {
  network: Network;
  bounds: BoundReference[];
  amount: number;
  conflict: Conflict;
  /** Whether the amount is enough for the whole network, and not only for the conflict. No run then needs more. */
  greatest: boolean;
}

/** The shortfall of a number that the modeller wrote. */
export interface Miss extends Shortfall, Omit<Threshold, 'conflict'> {
  unit: Unit;
  adjustable: AdjustableBound;
}

/** Each candidate costs a search for a threshold, so only this many are tried. */
const MAX_CANDIDATES = 6;

/** The size of a miss as it is reported: the exact threshold, even if that is itself excluded. */
export const missOf = ({ amount, open }: Pick<Threshold, 'amount' | 'open'>): number => (open ? amount - 1 : amount);

/**
 * The first bound whose easing makes the whole network consistent, which is sought only if `thorough`. Failing that,
 * the first whose easing removes the conflict.
 */
export async function findMiss(
  failure: Failure,
  adjustables: AdjustableBound[],
  queries: SolverQueries,
  thorough: boolean,
): Promise<Miss | undefined> {
  const { unit, network, conflict } = failure;
  const candidates = adjustableBoundsIn(conflict, adjustables)
    .filter(({ uncertain }) => !uncertain)
    .slice(0, MAX_CANDIDATES);
  for (const adjustable of thorough ? candidates.filter(({ role }) => role === candidates[0].role) : []) {
    const { bounds, most } = adjustable;
    const threshold = await queries.threshold(network, { bounds, least: 0, most, conflict: true });
    if (threshold.found === 'edge')
      return { ...threshold, unit, network, bounds, adjustable, conflict: threshold.conflict!, greatest: true };
  }
  for (const adjustable of candidates) {
    const { bounds, most } = adjustable;
    const within = { bounds: boundsWithin(conflict, bounds), least: 0, most };
    const threshold = await queries.threshold(subnetwork(network, conflict), within);
    if (threshold.found === 'edge')
      return { ...threshold, unit, network, bounds, adjustable, conflict, greatest: false };
  }
  return undefined;
}
