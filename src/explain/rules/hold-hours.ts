/** For a step that has to be held back, the days and clock times at which it may start. */
import type { Hold } from '../../bpmn/translation.js';
import type { OpeningHours, Timing } from '../../check/findings.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { weeklyInWords } from '../../check/words/moments.js';
import { say } from '../../check/words/sentence.js';
import { grouped } from '../../common/grouped.js';
import type { Constraint, Network } from '../../network/network.js';
import { predecessorsOf } from '../runs/predecessors.js';
import { holidaysInWords, isAnyTime, safeHoursIn, withOpeningHours, type SafeHours } from './safe-hours.js';

/**
 * The rule, and the consistent network in which the step starts at the first moment that the rule allows. Nothing if the
 * clock alone does not tell how long to hold the step.
 */
export async function findHoldHours(
  network: Network,
  hold: Hold,
  catalog: Catalog,
  queries: SolverQueries,
): Promise<{ timing: Timing; network: Network } | undefined> {
  const waits = network.constraints.filter(({ to, ordered }) => ordered && hold.timePoints.includes(to));
  if (hold.side !== 'start' || waits.some(({ min, max, minCalendar }) => min || max !== undefined || minCalendar))
    return undefined;
  const safe = safeHoursIn(await queries.starts(startingWith(network, hold.timePoints[0])), network);
  if (!safe || isAnyTime(safe)) return undefined;
  const ruled = withWaitsUntilOpen(network, waits, safe.hours, hold.pins);
  if (!(await queries.holds(ruled))) return undefined;
  const text = say`Start ${catalog.mention(hold.element)} ${hoursInWords(safe)}. At any other time, hold it back until then.`;
  return { timing: { element: hold.element, startsWhile: safe.hours, text }, network: ruled };
}

function hoursInWords(safe: SafeHours): string {
  const clauses = safe.barred.length > 0 ? [`only ${weeklyInWords(safe.weekly).join(', or ')}`] : ['on any day'];
  return [...clauses, ...holidaysInWords(safe)].join(', but not ');
}

/** A copy in which the point occurs with the start of the case, and only the limits among its successors count. */
function startingWith(network: Network, point: string): Network {
  const approach = predecessorsOf(network, point).add(point);
  const waits = [...network.constraints.filter(({ ordered }) => ordered), ...network.contingentLinks];
  const [onward, ahead] = [grouped(waits, ({ from }) => from), new Set([point])];
  for (const reached of ahead) for (const { to } of onward.get(reached) ?? []) ahead.add(to);
  const constraints = network.constraints.flatMap((item): Constraint[] => {
    const { from, to, ordered, prompt, label } = item;
    if (!ordered) return prompt || (ahead.has(from) && ahead.has(to)) ? [item] : [];
    return approach.has(to)
      ? [
          { from, to, ordered, label },
          { from: to, to, prompt: true },
        ]
      : [item];
  });
  const contingentLinks = network.contingentLinks.map((link) =>
    approach.has(link.to) ? { from: link.from, to: link.to, min: 0, max: 0 } : link,
  );
  return { ...network, start: undefined, constraints, contingentLinks };
}

function withWaitsUntilOpen(whole: Network, waits: Constraint[], hours: OpeningHours, pins: Constraint[]): Network {
  const { network, id } = withOpeningHours(whole, hours);
  const constraints = network.constraints.map((item) =>
    waits.includes(item) ? { ...item, min: 0, minCalendar: id } : item,
  );
  return { ...network, constraints: [...constraints, ...pins] };
}
