/** The `Checker` that calls the solver directly. */
import { analyse } from '../analysis/analyse.js';
import { checkNetwork } from '../solver/check.js';
import type { CheckOptions } from '../solver/result.js';
import type { Checker } from './checker.js';

/** Solves on this thread. Once `cancelled` returns true, every answer is `unknown`. */
export function localChecker(budget: Pick<CheckOptions, 'memory' | 'cancelled'> = {}): Checker {
  return {
    check: async (network, options) => checkNetwork(network, { ...options, ...budget }),
    analyse: async (network, question, options) => analyse(network, question, { ...options, ...budget }),
  };
}
