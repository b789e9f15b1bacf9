/** How long to take within the agent's own ranges, so that a team that follows the rules needs to know nothing more. */
import { calendarsOf } from '../../bpmn/time/range.js';
import type { Unit } from '../../bpmn/translation.js';
import type { Timing } from '../../check/findings.js';
import { acceptInGroups } from '../../check/group-testing.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { boundInWords, capitalized, say } from '../../check/words/sentence.js';
import { grouped } from '../../common/grouped.js';
import type { Network } from '../../network/network.js';

/** A copy in which the ranges at these positions take just this time, or else their minimum, on the minimum's calendar. */
export function withFixedRanges(network: Network, positions: number[], time?: number): Network {
  const constraints = [...network.constraints];
  for (const index of positions) {
    const fixed = time ?? constraints[index].min ?? 0;
    const { minCalendar } = constraints[index];
    constraints[index] = {
      ...constraints[index],
      min: fixed,
      max: fixed,
      ...(network.calendars && { maxCalendar: minCalendar }),
    };
  }
  return { ...network, constraints };
}

/** The ranges that cannot take their minimum, and the consistent network in which all take what is said of them. */
export async function findTimings(
  unit: Unit,
  catalog: Catalog,
  queries: SolverQueries,
): Promise<{ timings: Timing[]; network: Network; complete: boolean }> {
  let { network } = unit;
  const fix = async (positions: number[], time?: number): Promise<boolean> => {
    const fixed = withFixedRanges(network, positions, time);
    const isConsistent = await queries.holds(fixed);
    if (isConsistent) network = fixed;
    return isConsistent;
  };
  const ranges = [...grouped(unit.ranges, (index) => network.constraints[index].element!)];
  const { refused, untried } = await acceptInGroups(ranges, (some) => fix(some.flatMap(([, positions]) => positions)));

  const timings: Timing[] = [];
  for (const [element, positions] of refused) {
    const { min = 0, max, minCalendar, maxCalendar } = network.constraints[positions[0]];
    const bounds = positions.map((index) => ({ list: 'constraints', index, side: 'max' }) as const);
    const threshold = await queries.threshold(withFixedRanges(network, positions), {
      bounds,
      least: 0,
      most: max! - min,
    });
    const time = threshold.found === 'edge' ? min + threshold.amount : max!;
    const subject = catalog.mention(element);
    const range = { min: time, max: time, ...calendarsOf(catalog.rangeOf(element)) };
    // If the bounds count on two calendars, no one time is sure to lie between them.
    if (minCalendar === maxCalendar && (await fix(positions, time)))
      timings.push({ element, ...range, text: say`Let ${subject} take ${boundInWords(range, 'max')}.` });
    else {
      const text = say`the right length of ${subject} depends on the run: simulate a run to see it.`;
      timings.push({ element, text: capitalized(text) });
    }
  }
  return { timings, network, complete: untried.length === 0 };
}
