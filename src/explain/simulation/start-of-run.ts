/** Picks the start of a simulated case with calendars, where the scenario leaves it open. */
import { withDurations, withOutcomes } from '../../analysis/outcomes.js';
import type { Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Scenario } from '../../check/findings.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { hasCalendars } from '../../network/network.js';
import { failuresOf } from '../cause/failure.js';
import { findMinimalRelaxation, withAdjustments, type Relaxation } from '../repair/minimal-relaxation.js';
import { movesIn } from '../runs/scenario.js';
import { earliestEnd } from '../slack/earliest-end.js';
import { barelyFailing, failingStart, typicalStart } from '../starts/worst-start.js';

/** Kept for each unit, since they do not depend on the scenario. */
const relaxationsOf = new WeakMap<Unit, Relaxation[]>();

/**
 * The start that is worst for the limit that is missed, or else for the duration. If there is no time to find it, a
 * typical one. None for a model without calendars.
 */
export async function startOfRun(
  checked: CheckedModel,
  scenario: Partial<Scenario>,
  options?: BudgetOptions,
): Promise<{ start?: number; isWorst: boolean }> {
  const { unit } = [...failuresOf(checked), ...checked.units].find((entry) => hasCalendars(entry.unit.network)) ?? {};
  if (!unit) return { isWorst: true };
  const queries = new SolverQueries(checked, options);
  const found = await unlessUnfinished(async () => ({ start: await worstStart(checked, unit, scenario, queries) }));
  return { start: found?.start ?? typicalStart(unit.network), isWorst: found !== undefined };
}

async function worstStart(
  checked: CheckedModel,
  unit: Unit,
  scenario: Partial<Scenario>,
  queries: SolverQueries,
): Promise<number | undefined> {
  const failure = failuresOf(checked).find((candidate) => candidate.unit === unit);
  const relaxations = failure
    ? (relaxationsOf.get(unit) ?? (await findMinimalRelaxation(failure, checked.catalog, queries)))
    : [];
  if (!relaxations) return failingStart(unit.network, queries);
  relaxationsOf.set(unit, relaxations);
  const { outcomes, durations } = movesIn(unit, scenario);
  const network = withDurations(withOutcomes(withAdjustments(unit.network, relaxations), outcomes), durations);

  const missed = relaxations[0]?.adjustable.bounds ?? [];
  const bounds = missed.filter(({ index, side }) => network.constraints[index][side] !== undefined);
  const slack = bounds.length > 0 ? await queries.threshold(network, { bounds, most: 0 }) : undefined;
  if (slack?.found === 'edge') return failingStart(barelyFailing(network, bounds, slack), queries);

  const { threshold, spanLimits } = await earliestEnd(network, unit.spans, checked.catalog, queries);
  if (threshold.found !== 'edge') return undefined;
  return failingStart(barelyFailing(spanLimits!.network, spanLimits!.bounds, { ...threshold, amount: 0 }), queries);
}
