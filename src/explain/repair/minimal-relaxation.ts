/** Makes an inconsistent unit consistent by easing what it asks of the agent, however many conflicts it has. */
import { eased, horizonOf } from '../../analysis/bounds.js';
import type { Threshold } from '../../analysis/question.js';
import type { Network } from '../../network/network.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { findMiss, type Failure } from '../cause/cause.js';
import { adjustableBoundsIn, adjustableBoundsOf, roundAmount, type AdjustableBound } from '../../check/adjustable-bounds.js';

export interface Relaxation {
  adjustable: AdjustableBound;
  threshold: Threshold;
  /** The edge's amount, rounded up. */
  amount: number;
}

export function withRelaxations(network: Network, relaxations: Pick<Relaxation, 'dial' | 'amount'>[]): Network {
  return relaxations.reduce((result, { adjustable, amount }) => eased(result, adjustable.bounds, amount), network);
}

/**
 * Turns of which none can be left out or made less. One dial of each conflict is opened wide until no conflict is left;
 * then each is closed as far as the others allow, the one that is called missed last. Nothing if no numbers would do.
 */
export async function findMinimalRelaxation(failure: Failure, catalog: Catalog, queries: SolverQueries): Promise<Relaxation[] | undefined> {
  const { unit, network, conflict } = failure;
  const all = adjustableBoundsOf(unit, catalog);
  const miss = await findMiss(failure, all, queries, true);
  if (miss?.greatest) return [{ adjustable: miss.adjustable, threshold: miss, amount: roundAmount(miss, unit, miss.adjustable) }];
  const adjustables = all.toSorted((a, b) => Number(b === miss?.adjustable) - Number(a === miss?.adjustable));
  const wide = horizonOf(network);
  const relaxations: (Omit<Relaxation, 'edge'> & { threshold?: Threshold })[] = [];
  let unused = adjustables.filter(({ uncertain, bounds, side }) => !uncertain && !(bounds[0].rigid && side === 'max'));
  for (
    let left: typeof conflict | undefined = conflict;
    left;
    left = await queries.conflictOf(withRelaxations(network, relaxations))
  ) {
    const [adjustable] = adjustableBoundsIn(left, unused);
    if (!adjustable) return undefined;
    unused = unused.filter((other) => other !== adjustable);
    relaxations.push({ adjustable, amount: adjustable.most ?? wide });
  }
  for (const relaxation of relaxations.toReversed()) {
    const others = withRelaxations(
      network,
      relaxations.filter((other) => other !== relaxation),
    );
    const threshold = await queries.threshold(others, { bounds: relaxation.adjustable.bounds, least: 0, most: relaxation.amount, conflict: true });
    if (threshold.found === 'never') return undefined;
    Object.assign(relaxation, threshold.found === 'edge' ? { threshold, amount: roundAmount(threshold, unit, relaxation.adjustable) } : { amount: 0 });
  }
  return relaxations.filter((relaxation): relaxation is Relaxation => relaxation.threshold !== undefined);
}
