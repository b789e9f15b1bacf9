/** How large the conflict is in which a limit stands, as a number that does not depend on the order of the file. */
import type { Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import { withoutLimits } from '../../check/limits/dropping.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import { missOf } from '../cause/miss.js';
import { sidesOfLimit } from './failing-limits.js';

export interface FailingLimits {
  missed: string[];
  conflicting: string[];
}

/**
 * How far a conflicting limit must be relaxed to be met together with the others. Nothing if no number would do. The
 * missed limits are left out, and so is any that has a conflict of its own with the limits before it, by id.
 */
export async function conflictSizeOf(
  limit: string,
  failing: FailingLimits,
  { units, catalog }: CheckedModel,
  queries: SolverQueries,
): Promise<number | undefined> {
  const sizes: number[] = [];
  for (const { unit, result } of units) {
    if (result?.verdict !== 'inconsistent') continue;
    const sides = sidesOfLimit(limit, unit, catalog);
    if (sides.length === 0) continue;
    const network = withoutLimits(unit, await limitsToLeaveOut(unit, limit, failing, queries));
    const threshold = await queries.threshold(network, { bounds: sides.flatMap(({ bounds }) => bounds), least: 0 });
    if (threshold.found === 'edge') sizes.push(missOf(threshold));
  }
  return sizes.length > 0 ? Math.max(...sizes) : undefined;
}

async function limitsToLeaveOut(
  unit: Unit,
  limit: string,
  { missed, conflicting }: FailingLimits,
  queries: SolverQueries,
): Promise<string[]> {
  const leftOut = new Set(conflicting.filter((other) => other !== limit).sort());
  for (const other of [...leftOut]) {
    leftOut.delete(other);
    if (!(await queries.holds(withoutLimits(unit, [limit, ...missed, ...leftOut])))) leftOut.add(other);
  }
  return [...missed, ...leftOut];
}
