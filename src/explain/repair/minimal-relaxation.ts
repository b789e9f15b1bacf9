/** Makes an inconsistent unit consistent by easing what it asks of the agent, however many conflicts it has. */
import { eased, horizonOf } from '../../analysis/bounds.js';
import type { Threshold } from '../../analysis/question.js';
import {
  adjustableBoundsIn,
  adjustableBoundsOf,
  roundAmount,
  type AdjustableBound,
} from '../../check/adjustable-bounds.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import type { Network } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';
import type { Failure } from '../cause/failure.js';
import { findMiss } from '../cause/miss.js';

/** An adjustable bound, and by how much to ease it. */
export interface Adjustment {
  adjustable: AdjustableBound;
  amount: number;
}

/** An adjustment that is no greater than it has to be: `amount` is that of the threshold, rounded up. */
export interface Relaxation extends Adjustment {
  threshold: Threshold;
}

export function withAdjustments(network: Network, adjustments: Adjustment[]): Network {
  return adjustments.reduce((result, { adjustable, amount }) => eased(result, adjustable.bounds, amount), network);
}

export function withOtherAdjustments(network: Network, all: Adjustment[], leftOut: Adjustment): Network {
  const others = all.filter((other) => other !== leftOut);
  return withAdjustments(network, others);
}

/**
 * Relaxations that together make the network consistent, and of which none can be left out or made smaller. Nothing if
 * no change to a number would do.
 */
export async function findMinimalRelaxation(
  failure: Failure,
  catalog: Catalog,
  queries: SolverQueries,
): Promise<Relaxation[] | undefined> {
  const all = adjustableBoundsOf(failure.unit, catalog);
  const miss = await findMiss(failure, all, queries, true);
  const missed = miss?.adjustable;
  if (miss?.greatest)
    return [{ adjustable: miss.adjustable, threshold: miss, amount: roundAmount(miss, failure.unit, miss.adjustable) }];
  // The bound that is called missed is eased first, and so it is tightened last.
  const candidates = all
    .toSorted((a, b) => Number(b === missed) - Number(a === missed))
    .filter(({ uncertain, bounds, side }) => !uncertain && !(bounds[0].rigid && side === 'max'));
  const generous = await easeEachConflict(failure, candidates, queries);
  return generous && tightenEach(failure, generous, queries);
}

/** Eases one bound of each conflict as far as it goes, until no conflict is left. Nothing if a conflict has none. */
async function easeEachConflict(
  { network, conflict }: Failure,
  candidates: AdjustableBound[],
  queries: SolverQueries,
): Promise<Adjustment[] | undefined> {
  const horizon = horizonOf(network);
  const adjustments: Adjustment[] = [];
  let unused = candidates;
  let remaining: Conflict | undefined = conflict;
  while (remaining) {
    const [adjustable] = adjustableBoundsIn(remaining, unused);
    if (!adjustable) return undefined;
    unused = unused.filter((other) => other !== adjustable);
    adjustments.push({ adjustable, amount: adjustable.most ?? horizon });
    remaining = await queries.conflictOf(withAdjustments(network, adjustments));
  }
  return adjustments;
}

/** Lowers each amount in place as far as the others allow, the last first. Returns those that are still needed. */
async function tightenEach(
  { unit, network }: Failure,
  adjustments: Adjustment[],
  queries: SolverQueries,
): Promise<Relaxation[] | undefined> {
  const needed: Relaxation[] = [];
  for (const adjustment of adjustments.toReversed()) {
    const { adjustable, amount: most } = adjustment;
    const others = withOtherAdjustments(network, adjustments, adjustment);
    const threshold = await queries.threshold(others, { bounds: adjustable.bounds, least: 0, most, conflict: true });
    if (threshold.found === 'never') return undefined;
    adjustment.amount = threshold.found === 'edge' ? roundAmount(threshold, unit, adjustable) : 0;
    if (threshold.found === 'edge') needed.unshift({ ...adjustment, threshold });
  }
  return needed;
}
