/** Gives the faults of a network the line of the file on which they stand. */
import { NetworkError } from '../network/network-error.js';
import type { Network } from '../network/network.js';
import { validateNetwork } from '../network/validate.js';

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** Where in its file each time-point, constraint and link was written. */
export type Offsets = Map<object, number>;

/** Validates a network that was read from `text`, and tells a fault by its line. */
export function validateByLine(network: Network, text: string, offsets: Offsets): void {
  try {
    validateNetwork(network);
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    const [list, index] = error.path as ['timePoints' | 'constraints' | 'contingentLinks', number?];
    const offset = index === undefined ? undefined : offsets.get(network[list][index]);
    throw new NetworkError(error.reason, { line: offset === undefined ? undefined : lineAt(text, offset) });
  }
}
