/**
 * Answers the questions behind the cause of a miss on the page's own thread. A cause takes about ten of them, one after
 * another, and for an easy model the way to the server and back takes longer than solving.
 */
import type { Checker } from '../../../src/check/checker.js';
import { Deadline } from '../../../src/common/deadline.js';
import type { Network } from '../../../src/network/network.js';
import { MAX_TIME_POINTS } from './quick-verdicts.js';

/** How long one question may hold up the page, and for how long after the first the page takes any. */
const SECONDS_PER_QUESTION = 0.04;
const SECONDS_PER_CAUSE = 0.25;

/**
 * The checker for one edit. `server` answers until it has shrunk a conflict, which it does while the page paints the
 * verdict, and again once `page` has been too slow. `pause` lets the page take input, and rejects after a newer edit.
 */
export function withQuickCause(server: Checker, page: Checker, pause: () => Promise<unknown>): Checker {
  let turn: Deadline | undefined;
  let isTooSlow = false;

  async function answerOf<Answer>(
    { timePoints }: Network,
    ask: (checker: Checker, limit: { timeout?: number }) => Promise<Answer>,
    isOpen: (answer: Answer) => boolean,
  ): Promise<Answer> {
    if (!turn || turn.hasPassed || isTooSlow || timePoints.length > MAX_TIME_POINTS) return ask(server, {});
    await pause();
    const deadline = new Deadline(SECONDS_PER_QUESTION);
    const answer = await ask(page, { timeout: SECONDS_PER_QUESTION });
    // An answer that ran into its timeout may lack something, as a conflict that is not minimal does.
    isTooSlow = isOpen(answer) || deadline.hasPassed;
    return isTooSlow ? ask(server, {}) : answer;
  }

  return {
    async check(network, options) {
      const result = await answerOf(
        network,
        (checker, limit) => checker.check(network, { ...options, ...limit }),
        ({ verdict }) => verdict === 'unknown',
      );
      if (result.verdict === 'inconsistent' && options.conflict !== false) turn ??= new Deadline(SECONDS_PER_CAUSE);
      return result;
    },
    analyse: (network, question, options) =>
      answerOf(
        network,
        (checker, limit) => checker.analyse(network, question, { ...options, ...limit }),
        ({ found }) => found === 'nothing',
      ),
  };
}
