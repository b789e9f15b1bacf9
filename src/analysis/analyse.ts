/** The entry to the analyses: passes each question to the search that answers it. */
import type { Network } from '../network/network.js';
import { GaveUp } from '../solver/budget.js';
import type { IncrementalCheck } from '../solver/incremental/incremental-check.js';
import { findBreakingRun } from './breaking-run.js';
import { NetworkChecks } from './network-checks.js';
import type { AnalysisOptions, AnswerTo, Question } from './question.js';
import { findStarts } from './starts.js';
import { findThreshold } from './threshold.js';

/** Answers a valid question about a valid network. Questions about like networks are quicker if they share `incremental`. */
export function analyse<Q extends Question>(
  network: Network,
  question: Q,
  options?: AnalysisOptions,
  incremental?: IncrementalCheck,
): AnswerTo<Q>;
export function analyse(
  network: Network,
  question: Question,
  options: AnalysisOptions = {},
  incremental?: IncrementalCheck,
): AnswerTo<Question> {
  const checks = new NetworkChecks(options, incremental);
  try {
    if (question.ask === 'starts') return findStarts(network, options);
    return question.ask === 'edge' ? findThreshold(network, question, checks) : findBreakingRun(network, checks);
  } catch (error) {
    if (!(error instanceof GaveUp) || error.cause === 'effort') throw error;
    return { found: 'nothing', cause: error.cause, reason: error.message };
  }
}
