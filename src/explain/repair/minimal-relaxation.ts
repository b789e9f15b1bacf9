/** Makes an inconsistent unit consistent by easing what it asks of the agent, however many conflicts it has. */
import { eased, horizonOf } from '../../analysis/bounds.js';
import type { Threshold } from '../../analysis/question.js';
import type { Network } from '../../network/network.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { findMiss, type Failure } from '../cause/cause.js';
import { dialsIn, dialsOf, roundAmount, type AdjustableBound } from '../../check/adjustable-bounds.js';

export interface Turn {
  dial: AdjustableBound;
  edge: Threshold;
  /** The edge's amount, rounded up. */
  amount: number;
}

export function withTurns(network: Network, turns: Pick<Turn, 'dial' | 'amount'>[]): Network {
  return turns.reduce((result, { dial, amount }) => eased(result, dial.bounds, amount), network);
}

/**
 * Turns of which none can be left out or made less. One dial of each conflict is opened wide until no conflict is left;
 * then each is closed as far as the others allow, the one that is called missed last. Nothing if no numbers would do.
 */
export async function mend(failure: Failure, catalog: Catalog, asker: SolverQueries): Promise<Turn[] | undefined> {
  const { unit, network, conflict } = failure;
  const all = dialsOf(unit, catalog);
  const miss = await findMiss(failure, all, asker, true);
  if (miss?.greatest) return [{ dial: miss.dial, edge: miss, amount: roundAmount(miss, unit, miss.dial) }];
  const dials = all.toSorted((a, b) => Number(b === miss?.dial) - Number(a === miss?.dial));
  const wide = horizonOf(network);
  const turns: (Omit<Turn, 'edge'> & { edge?: Threshold })[] = [];
  let unused = dials.filter(({ uncertain, bounds, side }) => !uncertain && !(bounds[0].rigid && side === 'max'));
  for (
    let left: typeof conflict | undefined = conflict;
    left;
    left = await asker.conflictOf(withTurns(network, turns))
  ) {
    const [dial] = dialsIn(left, unused);
    if (!dial) return undefined;
    unused = unused.filter((other) => other !== dial);
    turns.push({ dial, amount: dial.most ?? wide });
  }
  for (const turn of turns.toReversed()) {
    const others = withTurns(
      network,
      turns.filter((other) => other !== turn),
    );
    const edge = await asker.edge(others, { bounds: turn.dial.bounds, least: 0, most: turn.amount, conflict: true });
    if (edge.found === 'never') return undefined;
    Object.assign(turn, edge.found === 'edge' ? { edge, amount: roundAmount(edge, unit, turn.dial) } : { amount: 0 });
  }
  return turns.filter((turn): turn is Turn => turn.edge !== undefined);
}
