/** The sum behind a miss: the times that, in one run, leave a constraint no way to hold. */
import type { BoundReference } from '../../analysis/question.js';
import { roundFigure } from '../../check/words/moments.js';
import type { Constraint, Network } from '../../network/network.js';
import { excessIn, type Played } from '../runs/player.js';
import type { SumTerm } from './cause-words.js';
import { timeSpentIn, type TimeSpent } from './time-spent.js';

interface Arc extends SumTerm {
  tail: string;
  head: string;
}

export interface Sum {
  /** The position of the constraint that is missed. */
  index: number;
  terms: SumTerm[];
  excess: number;
  /** With calendars, this takes the place of `terms`. */
  spent?: TimeSpent;
}

/** The sum that passes one of the bounds by most. The run is one of `relaxed`, which is `network` with them eased. */
export function worstSum(network: Network, relaxed: Network, bounds: BoundReference[], run: Played): Sum | undefined {
  let worst: Sum | undefined;
  for (const { index, side } of bounds) {
    const constraint = network.constraints[index];
    if (excessIn(run, constraint, side) <= (worst?.excess ?? 0)) continue;
    if (run.clock) {
      const spent = side === 'max' ? timeSpentIn(relaxed, run, constraint) : undefined;
      if (spent) worst = { index, terms: [], spent, excess: roundFigure(excessIn(run, constraint, side)) };
      continue;
    }
    const terms = chainBehind(relaxed, run, relaxed.constraints[index], side);
    if (!terms) continue;
    const total = terms.reduce((sum, term) => sum + term.milliseconds, 0);
    const excess = (total - constraint[side]!) * (side === 'max' ? 1 : -1);
    if (excess > (worst?.excess ?? 0)) worst = { index, terms, excess };
  }
  return worst;
}

/** Terms that add up to the least (for `max`) or the most (for `min`) time that can lie between the constraint's ends. */
function chainBehind(network: Network, run: Played, missed: Constraint, side: 'min' | 'max'): SumTerm[] | undefined {
  const arcs = lowerBoundsIn(network, run, missed);
  if (side === 'max') return longestPath(arcs, missed.from, missed.to);
  const backwards = longestPath(arcs, missed.to, missed.from);
  return backwards?.toReversed().map((term) => ({ ...term, milliseconds: 0 - term.milliseconds }));
}

/** Each arc says `head − tail ≥ milliseconds`. A link counts with the time it took. */
function lowerBoundsIn(network: Network, { times, holds }: Played, missed: Constraint): Map<string, Arc[]> {
  const arcs = new Map([...times.keys()].map((point): [string, Arc[]] => [point, []]));
  const add = ({ from, to, min, max, ordered, element }: Constraint): void => {
    if (!times.has(from) || !times.has(to)) return;
    const least = ordered ? Math.max(0, min ?? 0) : min;
    if (least !== undefined) arcs.get(from)!.push({ tail: from, head: to, milliseconds: least, element });
    if (max !== undefined) arcs.get(to)!.push({ tail: to, head: from, milliseconds: 0 - max, element });
  };
  for (const constraint of network.constraints) if (constraint !== missed && holds(constraint.label)) add(constraint);
  for (const link of network.contingentLinks) {
    const took = times.get(link.to)! - times.get(link.from)!;
    add({ ...link, min: took, max: took });
  }
  return arcs;
}

/** The run meets every arc, so there is no positive cycle and the search ends. */
function longestPath(arcs: Map<string, Arc[]>, from: string, to: string): Arc[] | undefined {
  const reached = new Map<string, { length: number; by?: Arc }>([[from, { length: 0 }]]);
  const open = new Set([from]);
  for (const point of open) {
    open.delete(point);
    for (const arc of arcs.get(point) ?? []) {
      const length = reached.get(point)!.length + arc.milliseconds;
      if (length <= (reached.get(arc.head)?.length ?? -Infinity)) continue;
      reached.set(arc.head, { length, by: arc });
      open.add(arc.head);
    }
  }
  if (!reached.has(to)) return undefined;
  const path: Arc[] = [];
  for (let arc = reached.get(to)!.by; arc; arc = reached.get(arc.tail)!.by) path.push(arc);
  return path.reverse();
}
