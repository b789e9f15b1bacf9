import {
  decisionsOf,
  Slacks,
  ticksPerRank,
  type Entry,
  type Test,
  type Timetable,
} from '../../strategy/timetable/plan.js';
import type { Earliest } from './earliest-strategy.js';
import { EVERYWHERE, NOWHERE, type Region } from '../../engines/evbdd/bdd.js';
import { LEAF } from '../../engines/evbdd/node-table.js';

/** The strategy in a fixed point. */
export function timetableOf(earliest: Earliest): Timetable {
  const { problem, layout, algebra, times } = earliest;
  const { levels, children, offsets } = algebra.store;
  const unit = ticksPerRank(problem, layout.pairFor(layout.horizon).time, earliest.spread);
  const tests: Test[] = [];
  const numbers = new Map<number, number>();
  const entryFor = (node: number, offset: number): Entry => {
    const { time, rank } = layout.pairFor(offset);
    const entry: Entry = unit > 0 ? [time + unit * rank, 0] : [time, rank];
    if (node === LEAF) return entry;
    if (!numbers.has(node)) {
      const [low, high] = [2 * node, 2 * node + 1].map((branch) => entryFor(children[branch], offsets[branch]));
      numbers.set(node, tests.push([layout.observers[levels[node]], low, high]) - 1);
    }
    return [entry[0], entry[1], numbers.get(node)!];
  };

  const truths = new Map<Region, Entry>([
    [NOWHERE, [0, 0]],
    [EVERYWHERE, [1, 0]],
  ]);
  const truthOf = (region: Region): Entry => {
    if (!truths.has(region)) {
      const [low, high] = [0, 1].map((side) => truthOf(algebra.regions.part(region, levels[region], side)));
      truths.set(region, [0, 0, tests.push([layout.observers[levels[region]], low, high]) - 1]);
    }
    return truths.get(region)!;
  };

  const slacks = new Slacks(problem.size);
  for (const bound of earliest.bounds.flat()) {
    if (!('edge' in bound)) continue;
    const { edge, region } = bound;
    const [gap] = entryFor(LEAF, algebra.leastGap(region, times[edge.tail], times[edge.head]));
    slacks.note(edge.tail, edge.head, gap + edge.weight);
  }
  return {
    kind: 'timetable',
    times: times.map(({ node, offset }) => entryFor(node, offset)),
    tests,
    decisions: decisionsOf(problem, (letter) => truthOf(earliest.decisions.get(letter) ?? NOWHERE)),
    slacks: slacks.list(),
  };
}
