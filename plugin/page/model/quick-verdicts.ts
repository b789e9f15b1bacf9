/**
 * Finds the verdict of an easy model on the page's own thread, with the solver that the server has. The verdict is then
 * in the frame that shows the edit, where an answer of the server would come two frames later.
 */
import type { Checker } from '../../../src/check/checker.js';
import { Deadline } from '../../../src/common/deadline.js';
import type { Network } from '../../../src/network/network.js';
import type { CheckOptions, CheckResult } from '../../../src/solver/result.js';

type Solve = (network: Network, options: CheckOptions) => CheckResult;

/** How long the checks of one edit may hold up the page. */
const SECONDS_PER_EDIT = 0.025;
export const MAX_TIME_POINTS = 500;
const MAX_EDITS_SKIPPED = 15;

function isCandidate({ timePoints }: Network, { strategy, conflict, method }: CheckOptions): boolean {
  return strategy === false && conflict === false && method === undefined && timePoints.length <= MAX_TIME_POINTS;
}

export class QuickVerdicts {
  /** Each failure in a row doubles the number of edits that are left to the server, so a hard model loses little time. */
  private pause = 0;
  private editsToSkip = 0;

  constructor(private readonly solve: Solve) {}

  /** The checker for one edit. What takes longer, or needs more than a verdict, is passed on to `server`. */
  before(server: Checker): Checker {
    if (this.editsToSkip-- > 0) return server;
    let deadline: Deadline | undefined;
    const check: Checker['check'] = async (network, options) => {
      if (!isCandidate(network, options) || deadline?.hasPassed) return server.check(network, options);
      const isFirst = !deadline;
      deadline ??= new Deadline(SECONDS_PER_EDIT);
      const timeout = Math.min(deadline.secondsLeft, options.timeout ?? Infinity);
      const result = this.solve(network, { ...options, timeout });
      if (isFirst) this.note(result);
      return result.verdict === 'unknown' ? server.check(network, options) : result;
    };
    return { ...server, check };
  }

  private note({ verdict }: CheckResult): void {
    const hasFailed = verdict === 'unknown';
    this.editsToSkip = hasFailed ? this.pause : 0;
    this.pause = hasFailed ? Math.min(2 * this.pause + 1, MAX_EDITS_SKIPPED) : 0;
  }
}
