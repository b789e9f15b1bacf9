/** The game in which only some steps may be held back. */
import { translate } from '../../bpmn/translate/translate.js';
import type { Hold, TranslateOptions, Unit } from '../../bpmn/translation.js';
import type { Constraint } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';
import type { CheckedModel, CheckedUnit } from '../check-model.js';

/** A copy with further constraints, which are structure and no modeller's numbers. */
export function withStructure(unit: Unit, constraints: Constraint[]): Unit {
  const { network, roles } = unit;
  return {
    ...unit,
    network: { ...network, constraints: [...network.constraints, ...constraints] },
    roles: { ...roles, constraints: [...roles.constraints, ...constraints.map(() => 'order' as const)] },
  };
}

/** The unit with these of its holds made prompt. With all that are not spare, that is the game of prompt play. */
export function withPrompt({ prompt, ...unit }: Unit, holds: Hold[]): Unit {
  const pins = holds.flatMap((hold) => hold.pins);
  return withStructure({ ...unit, ...prompt }, pins);
}

/** The game of a unit's verdict once more, now with spare holds. Those are not pinned. */
export function withSpareHolds(
  { model, options, units }: CheckedModel,
  entry: CheckedUnit,
  sparePins: TranslateOptions['sparePins'],
): Unit {
  const translation = translate(model, { ...options, sparePins });
  if (translation.units.length !== units.length) return entry.unit;
  const unit = translation.units[units.indexOf(entry)];
  const released = new Set(entry.held.flatMap(({ timePoints }) => timePoints));
  const pinned = unit.holds.filter(({ isSpare, timePoints }) => !isSpare && !released.has(timePoints[0]));
  return withPrompt(unit, pinned);
}

/** The holds whose being ruled out is part of the conflict, the latest first. */
export function imposedIn({ holds }: Unit, conflict: Conflict): Hold[] {
  const members = new Set(conflict.constraints);
  return holds.filter(({ imposed }) => imposed.some((index) => members.has(index))).reverse();
}
