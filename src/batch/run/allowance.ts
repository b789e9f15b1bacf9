/** What a checking thread may use before it is ended by force. */
import type { ResourceLimits } from 'node:worker_threads';
import type { TaskOptions } from './task.js';

/** Time for a thread to start, and for the checker to notice by itself that its budget has ended. */
const GRACE_SECONDS = 2;

/** What the program itself takes of a thread's heap. */
const CODE_MEGABYTES = 32;

/** In seconds. An explanation has its time once for the cause, and once for the rest. */
export function allowance({ timeout, explain, explainTimeout = 0 }: TaskOptions): number {
  return timeout + (explain ? 2 * explainTimeout : 0) + GRACE_SECONDS;
}

export function resourceLimitsFor(megabytes: number): ResourceLimits {
  return { maxOldGenerationSizeMb: megabytes + CODE_MEGABYTES, stackSizeMb: 16 };
}
