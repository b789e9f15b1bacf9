/**
 * A range on a gateway, or on a flow that does not say who controls it, is taken as the agent's. This finds out whether
 * the verdict depends on that.
 */
import { subnetwork } from '../../analysis/subnetwork.js';
import { diagnostic } from '../../bpmn/codes.js';
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import { translate } from '../../bpmn/translate/translate.js';
import type { Unit } from '../../bpmn/translation.js';
import { hasCalendars, type Constraint } from '../../network/network.js';
import type { CheckedModel } from '../checked-model.js';
import { acceptInGroups } from '../group-testing.js';
import { unlessUnfinished, type SolverQueries } from '../solver-queries.js';
import type { Catalog } from '../words/catalog.js';
import { capitalized, plainText, rangeInWords, say } from '../words/sentence.js';
import { withPrompt } from './prompt-game.js';

type Checked = Pick<CheckedModel, 'model' | 'options' | 'catalog' | 'units'>;

function isUnmarked(id: string, catalog: Catalog): boolean {
  const entry = catalog.get(id);
  return entry?.type === 'flow' ? entry.item.control === undefined : catalog.kindOf(id) === 'gateway';
}

function unmarkedRangesIn({ network, roles }: Unit, catalog: Catalog): string[] {
  const ranges = network.constraints.filter(
    ({ min = 0, max = min, ordered }, index) => ordered && min < max && roles.constraints[index] !== 'order',
  );
  return [...new Set(ranges.map(({ element }) => element!))].filter((id) => isUnmarked(id, catalog));
}

/** Whether the model is consistent if the environment picks these waits. Where it needed no hold, it must need none. */
async function holdsIfUncertain(
  { model, options, units }: Checked,
  waits: string[],
  queries: SolverQueries,
): Promise<boolean> {
  queries.refuseIfSpent();
  const isPrompt = units.every(({ held, result }) => held.length === 0 && result?.verdict === 'consistent');
  for (const unit of translate(model, { ...options, uncertain: new Set(waits) }).units)
    if (!(await queries.holds((isPrompt ? withPrompt(unit, unit.holds) : unit).network))) return false;
  return true;
}

/** For a consistent model: the waits that have to be the agent's. */
export async function waitsThatMustBeYours(checked: Checked, queries: SolverQueries): Promise<Diagnostic[]> {
  const { catalog, units } = checked;
  const waits = units.flatMap(({ unit }) => unmarkedRangesIn(unit, catalog));
  const uncertain: string[] = [];
  const handOver = async (more: string[]): Promise<boolean> => {
    const isConsistent = await holdsIfUncertain(checked, [...uncertain, ...more], queries);
    if (isConsistent) uncertain.push(...more);
    return isConsistent;
  };
  const { refused, untried } = await acceptInGroups(waits, handOver);
  const effect = 'The limits are not met if it is uncertain, as a waiting list is.';
  const diagnostics = refused.map((id) => takenAsYours(id, effect, catalog));
  if (untried.length === 0) return diagnostics;
  const text = say`${catalog.mentionAll(untried)}: each range is taken as yours to pick, and the model is too large to tell of each whether the verdict depends on that. Say on each flow whether the wait is your choice.`;
  return [...diagnostics, diagnostic('wait-taken-as-yours', plainText(capitalized(text)), untried)];
}

/** For an inconsistent model: the flows into a join that are missed limits only because their wait is the agent's. */
export async function waitsThatFailAsYours(
  checked: Checked,
  missed: string[],
  queries: SolverQueries,
): Promise<Diagnostic[]> {
  const { catalog } = checked;
  const flows = missed.filter((id) => catalog.get(id)?.type === 'flow' && isUnmarked(id, catalog));
  const holds = async (): Promise<boolean> =>
    (await mayResolveConflicts(checked, flows, queries)) && holdsIfUncertain(checked, flows, queries);
  if (flows.length === 0 || !(await unlessUnfinished(holds))) return [];
  const effect =
    'That includes the wait at the join. The limits are met if it is uncertain and the join comes after it.';
  return flows.map((id) => takenAsYours(id, effect, catalog));
}

/**
 * A cheap test that spares most models a second translation. An uncertain wait may take its longest, so it cannot help
 * if a conflict remains where each of the flows takes at least that long, and any step may be held back.
 */
async function mayResolveConflicts({ units }: Checked, flows: string[], queries: SolverQueries): Promise<boolean> {
  for (const { unit, result } of units) {
    // Without the rest of the flow, the method for calendars may not be able to decide a conflict.
    if (result?.verdict !== 'inconsistent' || hasCalendars(unit.network)) continue;
    const constraints = result.conflict.constraints.map((index): Constraint => {
      const [item, role] = [unit.network.constraints[index], unit.roles.constraints[index]];
      if (role === 'delay' && flows.includes(item.element!))
        return { ...item, min: item.max ?? item.min, max: undefined };
      return role === 'order' && item.from !== item.to ? { ...item, max: undefined } : item;
    });
    if (await queries.conflictOf({ ...subnetwork(unit.network, result.conflict), constraints }, false)) return false;
  }
  return true;
}

function takenAsYours(id: string, effect: string, catalog: Catalog): Diagnostic {
  const isFlow = catalog.get(id)?.type === 'flow';
  const subject = isFlow ? catalog.mention(id) : say`the time spent at ${catalog.mention(id)}`;
  const cure = isFlow
    ? 'Say on the flow whether the wait is your choice.'
    : 'Move the range to a flow or a task, and say there whether it is your choice.';
  const text = say`${subject} (${rangeInWords(catalog.rangeOf(id))}) is taken as yours to pick. ${effect} ${cure}`;
  return diagnostic('wait-taken-as-yours', plainText(capitalized(text)), [id]);
}
