/** The report on a network, in the paper's words. */
import { diagnostic } from '../../bpmn/codes.js';
import { faultsOfStart, startProviso } from '../../check/given-start.js';
import { unanswered } from '../../check/unanswered.js';
import { readNetwork } from '../../formats/read.js';
import { withStart } from '../../network/case-start.js';
import { NetworkError } from '../../network/network-error.js';
import type { Network } from '../../network/network.js';
import { checkNetwork } from '../../solver/check.js';
import { listDecisionScenarios } from '../../solver/decision-scenarios.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import type { Deadline } from '../../common/deadline.js';
import { conflictInWords } from './network-conflict.js';
import type { CheckFileOptions } from '../options.js';
import { stoppedBy, type FileFindings, type TimedFindings } from '../report/verdict-report.js';

export async function checkNetworkText(
  text: string,
  options: CheckFileOptions,
  deadline: Deadline,
): Promise<TimedFindings> {
  const [badStart] = faultsOfStart(options.start);
  if (badStart) return { findings: stoppedBy(badStart), milliseconds: deadline.millisecondsSpent };
  let network: Network;
  try {
    network = withStart(await readNetwork(text), options.start);
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    const fault = { ...diagnostic('bad-network', error.message), ...(error.line && { line: error.line }) };
    return { findings: stoppedBy(fault), milliseconds: deadline.millisecondsSpent };
  }

  const { findings, milliseconds, strategy } = verdictOn(network, options, deadline);
  if (findings.verdict !== 'consistent' || !(options.strategy || options.verify)) return { findings, milliseconds };
  const { withEvidence } = await import('./evidence.js');
  return { findings: withEvidence(findings, [{ network, strategy }], options, deadline), milliseconds };
}

/** The synchronous part of the check, which is all of it unless a strategy is asked for. */
export function verdictOn(
  network: Network,
  options: CheckFileOptions,
  deadline: Deadline,
): TimedFindings & { strategy?: Strategy } {
  const { decisions, reaction, method, memory, cancelled, minimize } = options;
  const strategy = Boolean(options.strategy || options.verify);
  const conflict = minimize ? 'minimal' : true;
  const shared = { reaction, memory, cancelled };
  const result = checkNetwork(network, { ...shared, decisions, method, strategy, conflict, ...deadline.asTimeout() });
  const milliseconds = deadline.millisecondsSpent;
  if (result.verdict === 'unknown') return { findings: stoppedBy(unanswered(result, options.timeout)), milliseconds };

  const wording =
    result.verdict === 'consistent'
      ? { summary: 'The network is dynamically consistent.' }
      : conflictInWords(network, result.conflict);
  const summary = wording.summary + startProviso([network]);
  let findings: FileFindings = {
    verdict: result.verdict,
    method: result.method,
    ...wording,
    summary,
    ...(network.start?.at && { start: network.start.at }),
    diagnostics: [],
  };
  if (options.scenarios) {
    const { scenarios, incomplete } = listDecisionScenarios(network, { ...shared, ...deadline.asTimeout() });
    findings = { ...findings, scenarios, diagnostics: incomplete ? [diagnostic('no-evidence', incomplete)] : [] };
  }
  return { findings, milliseconds, strategy: result.verdict === 'consistent' ? result.strategy : undefined };
}
