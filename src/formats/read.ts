/** Reads a network in whichever format it is written. */
import { NetworkError } from '../network/network-error.js';
import type { Network } from '../network/network.js';
import { readCstnud } from './cstnud/read.js';
import { detectFormat } from './detect.js';
import { readJson } from './json/read.js';

/** A valid network from a text in any of the formats, or a `NetworkError`. The XML parser loads only for GraphML. */
export async function readNetwork(text: string): Promise<Network> {
  const format = detectFormat(text);
  if (format === 'cstnud') return readCstnud(text);
  if (format === 'graphml') return (await import('./graphml/read.js')).readGraphml(text);
  // JSON with a comment or a code fence in front goes to the JSON reader too, whose message says what is in the way.
  if (format === 'json' || /^\s*[{[]/.test(text) || (!format && text.includes('"ontime-network/')))
    return readJson(text);
  const found = format === 'bpmn' ? 'This is a BPMN model' : text.trim() ? 'This is no network' : 'The file is empty';
  throw new NetworkError(`${found}. Give ontime-network/1 JSON, Kappa or Esse text, or CSTNU Tool GraphML.`);
}
