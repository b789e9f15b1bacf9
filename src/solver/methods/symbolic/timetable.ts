/** Writes the diagrams of the earliest strategy down as a timetable. */
import { EVERYWHERE, NOWHERE, type Bdd } from '../../engines/evbdd/bdd.js';
import { LEAF } from '../../engines/evbdd/node-table.js';
import {
  decisionsOf,
  Slacks,
  ticksPerRank,
  type Timetable,
  type TimetableEntry,
  type TimetableTest,
} from '../../strategy/timetable/plan.js';
import type { EarliestStrategy } from './earliest-strategy.js';

/** The strategy in a fixed point. */
export function timetableOfFixedPoint(earliest: EarliestStrategy): Timetable {
  const { problem, layout, algebra, times } = earliest;
  const { levels, children, offsets } = algebra.table;
  const unit = ticksPerRank(problem, layout.pairFor(layout.horizon).time, earliest.spread);
  const tests: TimetableTest[] = [];
  const numbers = new Map<number, number>();
  const entryFor = (node: number, offset: number): TimetableEntry => {
    const { time, rank } = layout.pairFor(offset);
    const entry: TimetableEntry = unit > 0 ? [time + unit * rank, 0] : [time, rank];
    if (node === LEAF) return entry;
    if (!numbers.has(node)) {
      const [low, high] = [2 * node, 2 * node + 1].map((branch) => entryFor(children[branch], offsets[branch]));
      numbers.set(node, tests.push([layout.observers[levels[node]], low, high]) - 1);
    }
    return [entry[0], entry[1], numbers.get(node)!];
  };

  const entriesByBdd = new Map<Bdd, TimetableEntry>([
    [NOWHERE, [0, 0]],
    [EVERYWHERE, [1, 0]],
  ]);
  const entryForBdd = (where: Bdd): TimetableEntry => {
    if (!entriesByBdd.has(where)) {
      const [low, high] = [0, 1].map((side) => entryForBdd(algebra.bdds.cofactor(where, levels[where], side)));
      entriesByBdd.set(where, [0, 0, tests.push([layout.observers[levels[where]], low, high]) - 1]);
    }
    return entriesByBdd.get(where)!;
  };

  return {
    kind: 'timetable',
    times: times.map(({ node, offset }) => entryFor(node, offset)),
    tests,
    decisions: decisionsOf(problem, (letter) => entryForBdd(earliest.decisions.get(letter) ?? NOWHERE)),
    slacks: slacksOf(earliest, (number) => entryFor(LEAF, number)[0]),
  };
}

/** `ticksIn` reads a number of the diagrams as a time of the timetable. */
function slacksOf(earliest: EarliestStrategy, ticksIn: (number: number) => number): Timetable['slacks'] {
  const { problem, algebra, times } = earliest;
  const slacks = new Slacks(problem.size);
  for (const bound of earliest.bounds.flat()) {
    if (!('edge' in bound)) continue;
    const { edge, where } = bound;
    const gap = ticksIn(algebra.leastGap(where, times[edge.tail], times[edge.head]));
    slacks.note(edge.tail, edge.head, gap + edge.weight);
  }
  return slacks.list();
}
