/** Writes a network in the format that is asked for. */
import { hasCalendars, type Network } from '../network/network.js';
import { writeCstnud } from './cstnud/write.js';
import type { NetworkFormat } from './detect.js';
import { writeDot } from './dot/write.js';
import { writeGraphml } from './graphml/write.js';
import { parseNetwork } from './json/parse.js';
import { writeJson } from './json/write.js';
import { UnwritableError } from './unwritable.js';
import type { WriteOptions, Written } from './written.js';

export type TargetFormat = NetworkFormat | 'dot';

/** The network as a file's text. Throws an `UnwritableError` rather than lose anything that bears on a verdict. */
export function writeNetwork(network: Network, format: TargetFormat): string {
  return writeWithNotes(network, format).text;
}

export function writeWithNotes(given: Network, format: TargetFormat, options: WriteOptions = {}): Written {
  const network = parseNetwork(given);
  if (format === 'json') return { text: writeJson(network), notes: [] };
  if (hasCalendars(network) && format !== 'dot')
    throw new UnwritableError('The network has calendars, which this format cannot hold. Write it as json.');
  if (format === 'dot') return { text: writeDot(network), notes: [] };
  if (format === 'cstnud') return writeCstnud(network, options);
  if (format === 'graphml') return writeGraphml(network, options);
  throw new RangeError(`There is no format "${format}". Use json, graphml, cstnud or dot.`);
}
