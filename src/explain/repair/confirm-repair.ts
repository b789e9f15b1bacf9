/**
 * Confirms a repair before it is proposed: its edits are made in a copy of the model, and the copy is translated and
 * checked. So a repair never rests on the network in which its size was found.
 */
import { stopsCheck } from '../../bpmn/diagnostic.js';
import { translate } from '../../bpmn/translate/translate.js';
import type { Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Repair, Sentence } from '../../check/findings.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Failure } from '../cause/failure.js';
import { consequenceOf } from './avoiding-repair.js';
import { applyEdits } from './edits.js';

/** `avoiding`: the model becomes consistent, but only because a limit no longer applies where it would be missed. */
export type Confirmation = { status: 'confirmed' | 'rejected' } | { status: 'avoiding'; consequence: Sentence };

/** The model after a repair. `uncheckable`: its translation has an error, or a construct that stops the check. */
export type RepairedModel =
  { status: 'consistent'; units: Unit[] } | { status: 'inconsistent'; failure: Failure } | { status: 'uncheckable' };

/** `missed` are the limits that the repair is meant to meet. A repair that would edit a called file is rejected. */
export async function confirmRepair(
  repair: Repair,
  missed: string[],
  checked: CheckedModel,
  queries: SolverQueries,
): Promise<Confirmation> {
  if (repair.edits.some(({ element }) => checked.catalog.get(element)?.foreign)) return { status: 'rejected' };
  const repaired = await checkRepairedModel(repair, checked, queries);
  if (repaired.status !== 'consistent') return { status: 'rejected' };
  const consequence = await consequenceOf(repair, repaired.units, missed, checked, queries);
  return consequence ? { status: 'avoiding', consequence } : { status: 'confirmed' };
}

/** With `shrunken`, a conflict that remains is made minimal. */
export async function checkRepairedModel(
  { edits }: Repair,
  { model, options }: CheckedModel,
  queries: SolverQueries,
  shrunken = false,
): Promise<RepairedModel> {
  const { units, diagnostics } = translate(applyEdits(model, edits), options);
  if (diagnostics.some(stopsCheck)) return { status: 'uncheckable' };
  for (const unit of units) {
    const conflict = await queries.conflictOf(unit.network, shrunken);
    if (conflict) return { status: 'inconsistent', failure: { unit, network: unit.network, conflict } };
  }
  return { status: 'consistent', units };
}
