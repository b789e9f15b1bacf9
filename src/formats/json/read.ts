/** Reads `ontime-network/1` text, and gives every fault its line. */
import { NetworkError, type NetworkPath } from '../../network/network-error.js';
import type { Network } from '../../network/network.js';
import { lineAt } from '../lines.js';
import { parseNetwork } from './parse.js';
import { scanJson } from './scan.js';

/** `JSON.parse`, but a syntax error, a doubled field or a number that would be rounded is a `NetworkError`. */
export function parseExactJson(text: string): unknown {
  const json = withoutByteOrderMark(text);
  scanJson(json);
  return JSON.parse(json);
}

/** A valid network from `ontime-network/1` text. */
export function readJson(text: string): Network {
  const value = parseExactJson(text);
  try {
    return parseNetwork(value);
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    throw new NetworkError(error.reason, {
      path: error.path,
      line: lineOfPath(withoutByteOrderMark(text), error.path),
    });
  }
}

function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, '');
}

/** The line of the value at `wanted`, or of the nearest one around it. */
export function lineOfPath(text: string, wanted: NetworkPath): number {
  let nearest = 0;
  scanJson(text, (path, offset) => {
    if (path.every((step, depth) => step === wanted[depth])) nearest = offset;
  });
  return lineAt(text, nearest);
}
