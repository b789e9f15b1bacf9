/** The bodies of the checker's routes. Each mistake is refused with its place. */
import type { Question } from '../../src/analysis/question.js';
import { QuestionError, readQuestion } from '../../src/analysis/read-question.js';
import { parseNetwork } from '../../src/formats/json/parse.js';
import { parseExactJson, readJson } from '../../src/formats/json/read.js';
import { NetworkError } from '../../src/network/network-error.js';
import type { Network } from '../../src/network/network.js';
import { Refusal } from './refusal.js';

function textOf(body: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(body);
  } catch {
    throw new Refusal('bad-request', 'The body is not UTF-8, which JSON must be. Save it as UTF-8.');
  }
}

/** `field` is where in the body the network stands. */
function refusing<Value>(read: () => Value, field?: string): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof QuestionError) throw new Refusal('invalid-question', error.message, { place: error.place });
    if (!(error instanceof NetworkError)) throw error;
    const placed = field ? new NetworkError(error.reason, { path: [field, ...error.path] }) : error;
    throw new Refusal('invalid-network', placed.message, { place: placed.place, line: placed.line });
  }
}

export function readCheckRequest(body: Uint8Array): Network {
  return refusing(() => readJson(textOf(body)));
}

export function readAnalysisRequest(body: Uint8Array): { network: Network; question: Question } {
  const fields = refusing(() => parseExactJson(textOf(body))) as { network: unknown; question: unknown } | null;
  if (!fields || Object.keys(fields).sort().join() !== 'network,question')
    throw new Refusal('bad-request', 'The body must be an object with the two fields "network" and "question".');
  const network = refusing(() => parseNetwork(fields.network), 'network');
  return { network, question: refusing(() => readQuestion(fields.question, network)) };
}
