/** The seam between the work on a model and the solver, which may run on another thread or machine. */
import type { AnalysisOptions, AnswerTo, Question } from '../analysis/question.js';
import type { Network } from '../network/network.js';
import type { CheckOptions, CheckResult } from '../solver/result.js';

/** Whatever solves networks: this thread, or a server. To cancel an explanation, let its checker reject. */
export interface Checker {
  /** If it solves on this thread: its budget in megabytes, which translating has to keep to as well. */
  memory?: number;
  check(network: Network, options: Omit<CheckOptions, 'cancelled'>): Promise<CheckResult>;
  /** Whether the network is consistent, if it can tell faster than `check` from the networks that it was asked about. */
  holds?(network: Network, options: Omit<AnalysisOptions, 'cancelled'>): boolean | undefined;
  analyse<Q extends Question>(
    network: Network,
    question: Q,
    options: Omit<AnalysisOptions, 'cancelled'>,
  ): Promise<AnswerTo<Q>>;
}
