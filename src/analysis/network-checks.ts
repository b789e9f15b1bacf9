/** Runs the many checks of one analysis against one deadline. */
import { Deadline } from '../common/deadline.js';
import type { Network } from '../network/network.js';
import { GaveUp } from '../solver/budget.js';
import { checkNetwork } from '../solver/check.js';
import { IncrementalCheck } from '../solver/incremental/incremental-check.js';
import type { Conflict } from '../solver/result.js';
import type { AnalysisOptions } from './question.js';

/** The checks of one question, which share its budget. A check without a verdict throws `GaveUp`. */
export class NetworkChecks {
  private readonly deadline: Deadline;

  constructor(
    private readonly options: AnalysisOptions,
    private readonly incremental = new IncrementalCheck(),
  ) {
    this.deadline = new Deadline(options.timeout);
  }

  /** Nothing for a consistent network. */
  conflictOf(network: Network, shrunken = false): Conflict | undefined {
    const options = this.optionsIfInTime();
    const result = options && checkNetwork(network, { ...options, strategy: false, conflict: shrunken });
    if (!result || (result.verdict === 'unknown' && result.cause === 'time'))
      throw new GaveUp('time', `The analysis needs more than ${this.options.timeout} s.`);
    if (result.verdict === 'unknown') throw new GaveUp(result.cause, result.reason);
    return result.verdict === 'inconsistent' ? result.conflict : undefined;
  }

  /** Whether the network is consistent, if the networks checked before let it tell faster than `conflictOf`. */
  holds(network: Network): boolean | undefined {
    const options = this.optionsIfInTime();
    return options && this.incremental.holds(network, options);
  }

  fails(network: Network): boolean {
    return !(this.holds(network) ?? !this.conflictOf(network));
  }

  /** A timeout of 0 refuses every check, even on a clock that is too coarse to have moved since. */
  private optionsIfInTime(): AnalysisOptions | undefined {
    const { seconds = Infinity, hasPassed, secondsLeft: timeout } = this.deadline;
    return seconds > 0 && !hasPassed ? { ...this.options, timeout } : undefined;
  }
}
