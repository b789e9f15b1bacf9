/** Telling networks from BPMN before the code for either is loaded. */
import { detectFormat } from '../formats/detect.js';
import type { SourceFile } from './options.js';

const OPENING_BYTES = 64 * 1024;
const NETWORK_ENDING = /\.(json|graphml|c?stnu?d?)$/i;

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** The text of a file that holds a network, or is meant to. Anything else is for the BPMN reader, to read or to refuse. */
export function networkTextOf({ path, bytes }: SourceFile): string | undefined {
  const encoding = encodingOf(bytes);
  const opening = new TextDecoder(encoding).decode(bytes.subarray(0, OPENING_BYTES));
  const format = detectFormat(opening);
  if (format ? format === 'bpmn' : !/^\s*[{#]/.test(opening) && !NETWORK_ENDING.test(path)) return undefined;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder(encoding === 'utf-8' ? 'windows-1252' : encoding).decode(bytes);
  }
}
