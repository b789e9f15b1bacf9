/** What a consistent verdict rests on: steps that are held back, waits that are taken as the agent's, avoided limits. */
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { Dependence } from '../bpmn/translation.js';
import { SolverQueries } from './solver-queries.js';
import type { CheckedModel } from './check-model.js';
import { findHolds } from './holds/must-wait.js';
import { waitsThatMustBeYours } from './holds/unmarked-waits.js';
import { avoidanceDiagnostics, findAvoided } from './limits/avoided.js';

type Checked = Pick<CheckedModel, 'model' | 'options' | 'checker' | 'catalog' | 'units' | 'limits'>;

/** The checks for one question look at about this many time-points in all. A count gives the same answer everywhere. */
const TIME_POINTS_PER_QUESTION = 3_000;

/**
 * Gives each unit the game in which as little as possible is held back. `seconds` tells how long the next question may
 * take. What cannot be settled in that time is reported as if it were so.
 */
export async function findCaveats(
  checked: Checked,
  seconds: () => number,
): Promise<{ diagnostics: Diagnostic[]; avoided: Dependence[] }> {
  const { units, catalog, limits } = checked;
  const size = units.reduce((most, { unit }) => Math.max(most, unit.network.timePoints.length), 1);
  let checks = Math.max(1, Math.floor(TIME_POINTS_PER_QUESTION / size));
  const queries = (): SolverQueries => new SolverQueries(checked, { timeout: seconds() }, checks);
  const [diagnostics, avoided]: [Diagnostic[], Dependence[]] = [[], []];
  for (const entry of units) {
    const holding = await findHolds(entry.unit, catalog, queries());
    [entry.unit, entry.held] = [holding.unit, holding.held];
    // A model with more holds than could be told apart would use up the checks of the other questions too.
    if (!holding.isComplete) checks = 0;
    const avoidance = await findAvoided(entry.unit, limits, queries());
    avoided.push(...avoidance.avoided);
    diagnostics.push(...holding.diagnostics, ...avoidanceDiagnostics(avoidance, catalog));
  }
  diagnostics.push(...(await waitsThatMustBeYours(checked, queries())));
  return { diagnostics, avoided };
}
