/** Whether a repair meets the missed limits, or only keeps them from applying. */
import type { Unit } from '../../bpmn/translation.js';
import type { Asker } from '../asker.js';
import { Branches } from '../branches.js';
import type { CheckedModel } from '../check-model.js';
import type { Repair, Sentence } from '../findings.js';
import { capitalized, say } from '../sentence.js';
import { avoidableIn, isAvoided, omissionInWords } from './avoided.js';

/** What is left undone after the repair, which has made `repaired` of the model's units. Nothing if the limits are met. */
export async function consequenceOf(
  repair: Repair,
  repaired: Unit[],
  missed: string[],
  checked: CheckedModel,
  asker: Asker,
): Promise<Sentence | undefined> {
  const { catalog, limits } = checked;
  for (const unit of repaired)
    for (const dependence of avoidableIn(unit).filter(({ limit }) => missed.includes(limit)))
      if (await isAvoided(unit, dependence, limits, asker))
        return capitalized(say`${omissionInWords(dependence.limit, catalog)}.`);

  // Taking longer, or a timer that fires sooner, meets no upper bound. It can only get the limit's end cut off.
  const hastensCutOff = repair.edits.some((edit) => {
    if (!('range' in edit)) return false;
    const [before, after] = [catalog.rangeOf(edit.element), edit.range];
    if (catalog.isTimer(edit.element)) return (after.max ?? 0) < (before.max ?? 0) && isRacing(edit.element, checked);
    return repair.kind === 'lengthen' && (after.min ?? 0) > (before.min ?? 0) && !missed.some(hasMinimum);
  });
  function hasMinimum(limit: string): boolean {
    return (catalog.rangeOf(limit).min ?? 0) !== 0;
  }
  const cut = hastensCutOff && missed.find((limit) => checked.units.some(({ unit }) => dependsOnRace(unit, limit)));
  return cut ? capitalized(say`${omissionInWords(cut, catalog)}, since the work is cut off first.`) : undefined;
}

function isRacing(timer: string, { units }: CheckedModel): boolean {
  return units.some(
    ({ unit }) =>
      unit.choices.some(({ by, branches }) => by === 'race' && branches.some(({ element }) => element === timer)) ||
      unit.network.timePoints.some(({ element, marks }) => element === timer && marks !== undefined),
  );
}

/** Whether it depends on who wins a race that the limit binds. */
function dependsOnRace(unit: Unit, limit: string): boolean {
  const { timePoints, constraints } = unit.network;
  const own = constraints.filter(
    ({ element }, index) => element === limit && unit.roles.constraints[index] === 'limit',
  );
  const letters = new Branches(unit).truth.lettersIn(own.map(({ label }) => label));
  return timePoints.some(({ marks }) => marks !== undefined && letters.has(marks));
}
