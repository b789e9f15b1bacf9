import type { Network } from '../network/network.js';
import type { CheckOptions, CheckResult } from './result.js';

/** Decides whether a valid network is dynamically consistent. */
export function checkNetwork(network: Network, options: CheckOptions = {}): CheckResult {
  return {
    verdict: 'unknown',
    cause: 'unsupported',
    reason: `No method takes this ${network.format} ${options.method ?? ''}.`,
  };
}
