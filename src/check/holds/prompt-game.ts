/** Variants of a unit in which some steps must start at once ("are prompt"), and only the others may be held back. */
import { translate } from '../../bpmn/translate/translate.js';
import type { Hold, TranslateOptions, Unit } from '../../bpmn/translation.js';
import type { Constraint } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';
import type { CheckedModel, CheckedUnit } from '../checked-model.js';

/** A copy with further constraints. They get the role `order`, so that no repair tries to change them. */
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

/**
 * Translates the unit again with spare holds, which are places to wait that no verdict depends on. The holds that were
 * pinned for the verdict are pinned again; the spare ones are left for the caller to pin.
 */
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

/** The holds that the translation forbids and that the conflict would need, the latest first. */
export function imposedIn({ holds }: Unit, conflict: Conflict): Hold[] {
  const members = new Set(conflict.constraints);
  return holds.filter(({ imposed }) => imposed.some((index) => members.has(index))).reverse();
}
