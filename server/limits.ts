import { availableParallelism } from 'node:os';

/** What the server takes on. The health route states these, and each has its own refusal. */
export interface Limits {
  /** The size of one request body. */
  bodyBytes: number;
  /** The solving time of one request; past it the verdict is `unknown`. */
  seconds: number;
  /** The memory of one worker. */
  megabytes: number;
  /** How many requests are solved at once. */
  workers: number;
  /** How many more may wait for a worker. */
  queue: number;
}

export const DEFAULT_LIMITS: Limits = {
  bodyBytes: 32 * 2 ** 20,
  seconds: 30,
  megabytes: 1024,
  // Two at least, so that a search for repairs never holds up the next verdict.
  workers: Math.min(4, Math.max(2, availableParallelism())),
  queue: 64,
};
