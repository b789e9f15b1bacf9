/** Writes the solution of an expansion down as a timetable. */
import type { Budget } from '../../budget.js';
import { NO_ORIGIN } from '../../engines/hytn/hytnd.js';
import { literalFor } from '../../problem/problem.js';
import { decisionsOf, Slacks, ticksPerRank, type Timetable } from '../../strategy/timetable/plan.js';
import { Tabulator } from '../../strategy/timetable/tabulate.js';
import type { Expansion } from './expansion.js';

/** The strategy in the solution of an expansion. */
export function timetableOfExpansion(expansion: Expansion, budget: Budget): Timetable {
  const { problem, observers, observability, labels, hytnd } = expansion;
  const { times, ranks } = hytnd.hytn;
  budget.spend(40 * times.length + 5 * hytnd.hytn.active.length);
  const greatest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
  const unit = ticksPerRank(problem, greatest(times), greatest(ranks));
  const timeOf = (node: number): number => times[node] + unit * ranks[node];

  const tabulator = new Tabulator(observers);
  const decisions = decisionsOf(problem, (letter) =>
    tabulator.entryFor(labels.masks[letter], (scenario) => {
      const isTrue = labels.isRead(letter) && hytnd.sat.holds(labels.literalIn(scenario, literalFor(letter, true)));
      return [isTrue ? 1 : 0, 0];
    }),
  );
  return {
    kind: 'timetable',
    times: observability.possible.map((mask, point) =>
      tabulator.entryFor(mask, (scenario) => {
        const node = expansion.nodeOf(point, scenario);
        return [timeOf(node), unit > 0 ? 0 : ranks[node]];
      }),
    ),
    tests: tabulator.tests,
    decisions,
    slacks: slacksOf(expansion, timeOf),
  };
}

/** A hyper-edge is kept by the head that has most room. */
function slacksOf({ problem, hytnd, requirements }: Expansion, timeOf: (node: number) => number): Timetable['slacks'] {
  const { active, tails, heads, gains, firstArcs } = hytnd.hytn;
  const slacks = new Slacks(problem.size);
  for (const edge of active) {
    if (hytnd.origins[edge] === NO_ORIGIN) continue;
    const origin = requirements[hytnd.origins[edge]];
    const room = (arc: number): number => timeOf(tails[edge]) - timeOf(heads[arc]) - gains[arc].time;
    let best = firstArcs[edge];
    for (let arc = best + 1; arc < firstArcs[edge + 1]; arc++) if (room(arc) > room(best)) best = arc;
    slacks.note(origin.tail, 'heads' in origin ? origin.heads[best - firstArcs[edge]] : origin.head, room(best));
  }
  return slacks.list();
}
