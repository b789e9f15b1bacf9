/** The `Checker` that calls the solver directly. */
import { analyse } from '../analysis/analyse.js';
import { checkNetwork } from '../solver/check.js';
import { IncrementalCheck } from '../solver/incremental/incremental-check.js';
import type { CheckOptions } from '../solver/result.js';
import type { Checker } from './checker.js';

/** Solves on this thread. Once `cancelled` returns true, every answer is `unknown`. */
export function localChecker(budget: Pick<CheckOptions, 'memory' | 'cancelled'> = {}): Checker {
  const incremental = new IncrementalCheck();
  return {
    memory: budget.memory,
    check: async (network, options) => checkNetwork(network, { ...options, ...budget }),
    holds: (network, options) => incremental.holds(network, { ...options, ...budget }),
    analyse: async (network, question, options) => analyse(network, question, { ...options, ...budget }, incremental),
  };
}
