/** What a consistent verdict is given on request: its strategy, its schedule, and the verifier's result. */
import { diagnostic } from '../../bpmn/codes.js';
import { Player } from '../../explain/runs/player.js';
import { hasOpenStart } from '../../network/case-start.js';
import type { Network } from '../../network/network.js';
import { follow } from '../../solver/strategy/follow.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import { verify } from '../../verifier/verify.js';
import type { Deadline } from '../../common/deadline.js';
import type { CheckFileOptions } from '../options.js';
import { stoppedBy, type FileFindings } from '../report/verdict-report.js';

interface Solved {
  network: Network;
  strategy?: Strategy;
}

export function withEvidence(
  findings: FileFindings,
  solved: Solved[],
  options: CheckFileOptions,
  deadline: Deadline,
): FileFindings {
  if (solved.length === 0) return findings;
  if (!solved.every((item): item is Required<Solved> => item.strategy !== undefined)) {
    const missing = diagnostic(
      'no-evidence',
      'The budget ended before the strategy was made. Raise the time or the memory budget.',
    );
    return { ...findings, diagnostics: [...findings.diagnostics, missing] };
  }
  const { diagnostics, ...result } = findings;
  if (options.verify) {
    const { decisions, reaction } = options;
    const cancelled = (): boolean => deadline.hasPassed || (options.cancelled?.() ?? false);
    result.verified = { runs: 0, exhaustive: true };
    for (const { network, strategy } of solved) {
      const { runs, exhaustive, failure } = verify(network, (start) => follow(strategy, start), {
        decisions,
        reaction,
        cancelled,
      });
      const from = failure?.start ? ` for the start ${failure.start}` : '';
      if (failure)
        return stoppedBy(diagnostic('internal-error', `The verifier refuses the strategy${from}. ${failure.message}`));
      result.verified = { runs: result.verified.runs + runs, exhaustive: result.verified.exhaustive && exhaustive };
    }
  }
  if (options.strategy) {
    const schedule = solved.length === 1 && scheduleOf(solved[0], options);
    Object.assign(result, schedule && { schedule }, { strategies: solved.map(({ strategy }) => strategy) });
  }
  return { ...result, diagnostics };
}

/** Without observations, contingent links and an open start a strategy has just one run, which is its schedule. */
function scheduleOf({ network, strategy }: Required<Solved>, { reaction }: CheckFileOptions): FileFindings['schedule'] {
  if (hasOpenStart(network)) return undefined;
  if (network.contingentLinks.length > 0 || network.timePoints.some(({ observes }) => observes)) return undefined;
  const { times, values } = new Player(network, strategy, reaction).play({ outcomes: new Map(), durations: new Map() });
  const letters = network.timePoints.flatMap(({ decides }) => decides ?? []);
  return {
    decisions: Object.fromEntries(letters.map((letter) => [letter, values.get(letter) ?? false])),
    times: Object.fromEntries(times),
  };
}
