/** The report on a network, in the paper's words. */
import { diagnostic } from '../bpmn/codes.js';
import { unanswered } from '../explain/unanswered.js';
import { readNetwork } from '../formats/read.js';
import { NetworkError } from '../network/network-error.js';
import type { Network } from '../network/network.js';
import { checkNetwork } from '../solver/check.js';
import type { Clock } from './clock.js';
import { conflictInWords } from './network-conflict.js';
import type { CheckFileOptions } from './options.js';
import { stoppedBy, type Findings } from './verdict-report.js';

export async function checkNetworkText(text: string, options: CheckFileOptions, clock: Clock): Promise<Findings> {
  let network: Network;
  try {
    network = await readNetwork(text);
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    return stoppedBy({ ...diagnostic('bad-network', error.message), ...(error.line && { line: error.line }) });
  }

  const { decisions, reaction, method, memory, cancelled, minimize } = options;
  const strategy = Boolean(options.strategy || options.verify);
  const conflict = minimize ? 'minimal' : true;
  const result = checkNetwork(network, {
    decisions,
    reaction,
    method,
    memory,
    cancelled,
    strategy,
    conflict,
    ...clock.left(),
  });
  clock.stop();
  if (result.verdict === 'unknown') return stoppedBy(unanswered(result, options.timeout));
  const { verdict } = result;
  if (verdict === 'inconsistent')
    return { verdict, method: result.method, ...conflictInWords(network, result.conflict), diagnostics: [] };

  const findings: Findings = {
    verdict,
    summary: 'The network is dynamically consistent.',
    method: result.method,
    diagnostics: [],
  };
  if (!strategy && !options.scenarios) return findings;
  const { withEvidence } = await import('./evidence.js');
  return withEvidence(findings, [{ network, strategy: result.strategy }], options, clock);
}
