/** Finds from which starts of a case a network with calendars is consistent. */
import { hasCalendars, type Network } from '../network/network.js';
import { Budget, GaveUp } from '../solver/budget.js';
import { startsByResult } from '../solver/methods/calendars/method.js';
import type { AnalysisOptions, Starts } from './question.js';

export function findStarts(network: Network, options: AnalysisOptions): Starts {
  if (!hasCalendars(network)) throw new GaveUp('unsupported', 'The network has no calendars, so all starts are alike.');
  return { found: 'starts', ...startsByResult(network, options, new Budget(options)) };
}
