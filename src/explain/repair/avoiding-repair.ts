/** Whether a repair meets the missed limits, or only keeps them from applying. */
import type { Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Repair, Sentence } from '../../check/findings.js';
import { avoidableIn, isAvoided, omissionInWords, withoutAvoiding } from '../../check/limits/avoided.js';
import { withoutLimits } from '../../check/limits/dropping.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import { capitalized, say } from '../../check/words/sentence.js';
import { Branches } from '../runs/branches.js';

/**
 * Says what is left undone after the repair; nothing if the limits are really met. `repaired` are the units of the
 * repaired model.
 */
export async function consequenceOf(
  repair: Repair,
  repaired: Unit[],
  missed: string[],
  checked: CheckedModel,
  queries: SolverQueries,
): Promise<Sentence | undefined> {
  const { catalog, limits } = checked;
  const handedOver = repair.edits.flatMap((edit) => ('control' in edit ? [edit.element] : []));
  // A repair that relaxes limits is judged by those. The others hold as they did before, avoided or not.
  const relaxed = missed.filter((limit) => repair.edits.some(({ element }) => element === limit));
  const judged = relaxed.length > 0 ? relaxed : missed;
  for (const unit of repaired)
    for (const dependence of avoidableIn(unit)) {
      const { limit, avoidedAt } = dependence;
      if (judged.includes(limit) && (await isAvoided(unit, dependence, limits, queries)))
        return capitalized(say`${omissionInWords(limit, catalog)}.`);
      // A new choice may also leave out the step that one limit is about for the sake of another limit.
      const isNew = avoidedAt.some((gateway) => handedOver.includes(gateway));
      const unavoided = withoutAvoiding(unit, [dependence]);
      if (
        isNew &&
        !(await queries.holds(unavoided.network)) &&
        (await queries.holds(withoutLimits(unavoided, limits)))
      ) {
        const step = catalog.mention(catalog.limit(limit)?.to ?? limit);
        return capitalized(say`${step} is not done whenever there is no time for it.`);
      }
    }

  const cut =
    hastensCutOff(repair, missed, checked) &&
    missed.find((id) => checked.units.some(({ unit }) => dependsOnRace(unit, id)));
  return cut ? capitalized(say`${omissionInWords(cut, catalog)}, since the work is cut off first.`) : undefined;
}

/** Whether it makes a timer fire sooner, or makes a step take longer although no missed limit has a minimum. */
function hastensCutOff({ kind, edits }: Repair, missed: string[], checked: CheckedModel): boolean {
  const { catalog } = checked;
  const isTooSoon = missed.some((limit) => (catalog.rangeOf(limit).min ?? 0) !== 0);
  return edits.some((edit) => {
    if (!('range' in edit)) return false;
    const [before, after] = [catalog.rangeOf(edit.element), edit.range];
    if (catalog.isTimer(edit.element)) return (after.max ?? 0) < (before.max ?? 0) && isRacing(edit.element, checked);
    return kind === 'lengthen' && (after.min ?? 0) > (before.min ?? 0) && !isTooSoon;
  });
}

function isRacing(timer: string, { units }: CheckedModel): boolean {
  return units.some(
    ({ unit }) =>
      unit.choices.some(({ by, branches }) => by === 'race' && branches.some(({ element }) => element === timer)) ||
      unit.network.timePoints.some(({ element, marks }) => element === timer && marks !== undefined),
  );
}

/** Whether the winner of a race decides if the limit applies. */
function dependsOnRace(unit: Unit, limit: string): boolean {
  const { timePoints, constraints } = unit.network;
  const own = constraints.filter(
    ({ element }, index) => element === limit && unit.roles.constraints[index] === 'limit',
  );
  const letters = new Branches(unit).evaluator.lettersIn(own.map(({ label }) => label));
  return timePoints.some(({ marks }) => marks !== undefined && letters.has(marks));
}
