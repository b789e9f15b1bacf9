/** How much time and memory a thread gets before it is ended by force. */
import type { ResourceLimits } from 'node:worker_threads';
import type { CheckSourceOptions } from '../pipeline/options.js';

/** Time beyond its budget in which a job may notice that it has to stop. Ending its thread costs the next job a start. */
export const GRACE_SECONDS = 2;

/** What the program itself takes of a thread's heap, so that a job has its whole budget. */
const CODE_MEGABYTES = 32;

/** Four times Node's default, since the translator and the solver recurse as deeply as a model is nested. */
const STACK_MEGABYTES = 16;

export function resourceLimitsFor(megabytes: number): ResourceLimits {
  return { maxOldGenerationSizeMb: megabytes + CODE_MEGABYTES, stackSizeMb: STACK_MEGABYTES };
}

/** The time budgets of a check, added up. An explanation has its budget once for the cause and once for the rest. */
export function totalSecondsOf(options: CheckSourceOptions & { timeout: number }): number {
  const { timeout, explain, measure, explainTimeout = 0 } = options;
  return timeout + (explain ? 2 * explainTimeout : 0) + (measure ? explainTimeout : 0);
}
