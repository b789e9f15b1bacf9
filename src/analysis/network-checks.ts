/** Runs the many checks of one analysis against one deadline. */
import { Deadline } from '../common/deadline.js';
import type { Network } from '../network/network.js';
import { GaveUp } from '../solver/budget.js';
import { checkNetwork } from '../solver/check.js';
import type { Conflict } from '../solver/result.js';
import type { AnalysisOptions } from './question.js';

/** The checks of one question, which share its budget. A check without a verdict throws `GaveUp`. */
export class NetworkChecks {
  private readonly deadline: Deadline;

  constructor(private readonly options: AnalysisOptions) {
    this.deadline = new Deadline(options.timeout);
  }

  /** Nothing for a consistent network. */
  conflictOf(network: Network, shrunken = false): Conflict | undefined {
    const { seconds = Infinity, hasPassed, secondsLeft: timeout } = this.deadline;
    // A timeout of 0 refuses every check, even on a clock that is too coarse to have moved since.
    const hasTime = seconds > 0 && !hasPassed;
    const result = hasTime && checkNetwork(network, { ...this.options, timeout, strategy: false, conflict: shrunken });
    if (!result || (result.verdict === 'unknown' && result.cause === 'time'))
      throw new GaveUp('time', `The analysis needs more than ${this.options.timeout} s.`);
    if (result.verdict === 'unknown') throw new GaveUp(result.cause, result.reason);
    return result.verdict === 'inconsistent' ? result.conflict : undefined;
  }

  fails(network: Network): boolean {
    return this.conflictOf(network) !== undefined;
  }
}
