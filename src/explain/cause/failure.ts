/** Where every explanation of an inconsistent model starts: a unit with one of its conflicts. */
import type { Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Network } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';

/** A unit that is inconsistent. `network` is the unit's own, or one in which other conflicts are relaxed. */
export interface Failure {
  unit: Unit;
  network: Network;
  conflict: Conflict;
}

export function failuresOf({ units }: CheckedModel): Failure[] {
  return units.flatMap(({ unit, result }) =>
    result?.verdict === 'inconsistent' ? [{ unit, network: unit.network, conflict: result.conflict }] : [],
  );
}
