/** The report on a network, in the paper's words. */
import { diagnostic } from '../../bpmn/codes.js';
import { unanswered } from '../../check/unanswered.js';
import { readNetwork } from '../../formats/read.js';
import { NetworkError } from '../../network/network-error.js';
import type { Network } from '../../network/network.js';
import { checkNetwork } from '../../solver/check.js';
import { listDecisionScenarios } from '../../solver/decision-scenarios.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import type { Clock } from '../clock.js';
import { conflictInWords } from './network-conflict.js';
import type { CheckFileOptions } from '../options.js';
import { stoppedBy, type FileFindings } from '../report/verdict-report.js';

export async function checkNetworkText(text: string, options: CheckFileOptions, clock: Clock): Promise<FileFindings> {
  let network: Network;
  try {
    network = await readNetwork(text);
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    return stoppedBy({ ...diagnostic('bad-network', error.message), ...(error.line && { line: error.line }) });
  }

  const { findings, strategy } = verdictOn(network, options, clock);
  if (findings.verdict !== 'consistent' || !(options.strategy || options.verify)) return findings;
  const { withEvidence } = await import('./evidence.js');
  return withEvidence(findings, [{ network, strategy }], options, clock);
}

/** All of the check that never waits. */
export function verdictOn(
  network: Network,
  options: CheckFileOptions,
  clock: Clock,
): { findings: FileFindings; strategy?: Strategy } {
  const { decisions, reaction, method, memory, cancelled, minimize } = options;
  const strategy = Boolean(options.strategy || options.verify);
  const conflict = minimize ? 'minimal' : true;
  const limits = { reaction, memory, cancelled };
  const result = checkNetwork(network, { ...limits, decisions, method, strategy, conflict, ...clock.left() });
  clock.stop();
  if (result.verdict === 'unknown') return { findings: stoppedBy(unanswered(result, options.timeout)) };

  const told =
    result.verdict === 'consistent'
      ? { summary: 'The network is dynamically consistent.' }
      : conflictInWords(network, result.conflict);
  let findings: FileFindings = { verdict: result.verdict, method: result.method, ...told, diagnostics: [] };
  if (options.scenarios) {
    const { scenarios, incomplete } = listDecisionScenarios(network, { ...limits, ...clock.left() });
    findings = { ...findings, scenarios, diagnostics: incomplete ? [diagnostic('no-evidence', incomplete)] : [] };
  }
  return { findings, strategy: result.verdict === 'consistent' ? result.strategy : undefined };
}
