/**
 * The caveats of a consistent verdict: steps that have to be held back, waits that are taken as the agent's, and limits
 * that hold only by being avoided.
 */
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { Dependence } from '../bpmn/translation.js';
import type { CheckedModel } from './checked-model.js';
import { findHolds } from './holds/must-wait.js';
import { waitsThatMustBeYours } from './holds/unmarked-waits.js';
import { avoidanceDiagnostics, findAvoided } from './limits/avoided.js';
import { SolverQueries } from './solver-queries.js';

type Checked = Pick<CheckedModel, 'model' | 'options' | 'checker' | 'catalog' | 'units' | 'limits'>;

/**
 * The checks for one question may look at about this many time-points in all. Unlike a timeout, a count gives the same
 * answer on every machine.
 */
const TIME_POINTS_PER_QUESTION = 3_000;

/**
 * Finds the caveats, and replaces each entry's unit with the one in which as little as possible is held back.
 * `nextTimeout` tells how many seconds the next question may take. A caveat that cannot be ruled out in that time is
 * reported.
 */
export async function findCaveats(
  checked: Checked,
  nextTimeout: () => number,
): Promise<{ diagnostics: Diagnostic[]; avoided: Dependence[] }> {
  const { units, catalog, limits } = checked;
  const size = units.reduce((most, { unit }) => Math.max(most, unit.network.timePoints.length), 1);
  let checks = Math.max(1, Math.floor(TIME_POINTS_PER_QUESTION / size));
  const newQueries = (): SolverQueries => new SolverQueries(checked, { timeout: nextTimeout() }, checks);
  const [diagnostics, avoided]: [Diagnostic[], Dependence[]] = [[], []];
  for (const entry of units) {
    const holding = await findHolds(entry.unit, catalog, newQueries());
    [entry.unit, entry.held] = [holding.unit, holding.held];
    // A model with more holds than could be told apart would use up the checks of the other questions too.
    if (!holding.isComplete) checks = 0;
    const avoidance = await findAvoided(entry.unit, limits, newQueries());
    avoided.push(...avoidance.avoided);
    diagnostics.push(...holding.diagnostics, ...avoidanceDiagnostics(avoidance, catalog));
  }
  diagnostics.push(...(await waitsThatMustBeYours(checked, newQueries())));
  return { diagnostics, avoided };
}
