/** Limits that hold only if steps without a time fit, and how much time those steps have. */
import { sharedSlackOf, type SharedSlack } from '../../analysis/shared-slack.js';
import type { Dependence, Unit } from '../../bpmn/translation.js';
import { hasCalendars, type Network } from '../../network/network.js';
import type { OpenLimit } from '../checked-model.js';
import type { Sentence } from '../findings.js';
import type { SolverQueries } from '../solver-queries.js';
import type { Catalog } from '../words/catalog.js';
import { durationOn, say } from '../words/sentence.js';
import { withoutLimits } from './dropping.js';

export const openIn = ({ dependences }: Unit): Dependence[] => dependences.filter(({ untimed }) => untimed.length > 0);

export function openLimitOf({ limit, untimed }: Dependence): OpenLimit {
  return { limit, untimed: [...new Set(untimed.map(({ element }) => element))] };
}

/**
 * Sharing a time between steps is never worse than giving all of it to one of them, so the budget is the least that any
 * one step may take. The unit must be consistent. Other open limits are dropped, since each has a budget of its own.
 * With calendars that holds only for a single step: of several, each could just miss a closing time.
 */
export async function budgetOf(
  unit: Unit,
  { limit, untimed }: Dependence,
  queries: SolverQueries,
): Promise<number | undefined> {
  if (hasCalendars(unit.network) && untimed.length > 1) return undefined;
  const others = openIn(unit).flatMap((other) => (other.limit === limit ? [] : [other.limit]));
  const network = withoutLimits(unit, others);
  const bounds = [{ list: 'contingentLinks', index: network.contingentLinks.length, side: 'max' } as const];
  // The search is quickest from just above its answer, which is seldom far below the limit itself.
  const { max: guess = 0 } = network.constraints.findLast(({ element }) => element === limit)!;
  const ends = untimed.map(({ end }) => end);
  const shared = await exactSharedSlack(network, ends, Math.max(guess, 0), queries);
  let budget = shared?.slack;
  for (const end of ends.filter((end) => !shared?.ends.has(end))) {
    if (budget === 0) break;
    const most = budget ?? Math.max(guess, 0);
    const question = { bounds, most, ...(budget !== undefined && { least: 0 }) };
    const threshold = await queries.threshold(withUncertainEnd(network, end, most), question);
    if (threshold.found !== 'always') budget = threshold.found === 'edge' ? most - threshold.amount : 0;
  }
  return budget;
}

/** Settles the budget of many steps with one check: that the tightest of them cannot have more than all are sure of. */
async function exactSharedSlack(
  network: Network,
  ends: string[],
  most: number,
  queries: SolverQueries,
): Promise<SharedSlack | undefined> {
  queries.refuseIfSpent();
  const shared = sharedSlackOf(network, ends, most);
  return shared && !(await queries.holds(withUncertainEnd(network, shared.tightest, shared.slack + 1)))
    ? shared
    : undefined;
}

/**
 * A copy in which the environment ends the step, up to `extra` after its minimum. The contingent link replaces the
 * step's constraint and any pins between the same time-points.
 */
function withUncertainEnd(network: Network, end: string, extra: number): Network {
  const { from, min = 0, minCalendar, element } = network.constraints.find(({ to, ordered }) => to === end && ordered)!;
  return {
    ...network,
    constraints: network.constraints.filter(
      (item) => item.to !== end || (!item.prompt && (item.from !== from || item.element !== element)),
    ),
    contingentLinks: [
      ...network.contingentLinks,
      { from, to: end, min, max: min + extra, minCalendar, maxCalendar: minCalendar, element },
    ],
  };
}

/** `"Door to needle" (60 min) is still open: 35 min remain for "Consent" and "Transfer", which have no time yet` */
export function openInWords({ limit, untimed, budget }: OpenLimit, catalog: Catalog): Sentence {
  const steps = say`${catalog.mentionAll(untimed)}, which ${untimed.length > 1 ? 'have' : 'has'} no time yet`;
  const left =
    budget === undefined
      ? say`it depends on ${steps}`
      : say`${budget > 0 ? say`${durationOn(budget, catalog.rangeOf(untimed[0]).minCalendar)} remain` : 'nothing remains'} for ${steps}`;
  return say`${catalog.limitWithRange(limit)} is still open: ${left}`;
}
