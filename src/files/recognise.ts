/** Which of the files in a folder are models or networks. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { detectFormat } from '../formats/detect.js';

/** These are checked whatever they hold, so that a model that is broken cannot slip through. */
const OWN_ENDING = /\.(bpmn2?|bpmn(20)?\.xml|c?stnu?d?)$/i;
const SHARED_ENDING = /\.(xml|json|graphml)$/i;

const OPENING_BYTES = 64 * 1024;

/** With `anyEnding`, the content of every file is looked at, and not only that of XML and JSON files. */
export function mayBeCheckable(path: string, anyEnding: boolean): boolean {
  return anyEnding || OWN_ENDING.test(path) || SHARED_ENDING.test(path);
}

/** `contents` is for a file that is not on the disk. */
export function isCheckable(path: string, anyEnding: boolean, contents?: Buffer): boolean {
  if (OWN_ENDING.test(path)) return true;
  if (!mayBeCheckable(path, anyEnding)) return false;
  try {
    const text = asciiIn(contents ?? headAndTailOf(path));
    const format = detectFormat(text);
    if (format === 'json') return isNetworkJson(text);
    // Graph editors write GraphML too.
    if (format === 'graphml') return /NetworkType|LabeledValues|"contingent"|>(requirement|contingent)</.test(text);
    return format !== undefined;
  } catch {
    // It may be a model: the check will say why it cannot be read.
    return true;
  }
}

/** Our own reports and schemas mention networks without being one. */
function isNetworkJson(text: string): boolean {
  const format = /"format"\s*:\s*"ontime-(\w+)/.exec(text)?.[1];
  return format ? format === 'network' : /"timePoints"\s*:\s*\[\s*\{/.test(text);
}

/** Good for finding words: without the zeros and the marks of UTF-16. */
function asciiIn(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[^\t\n\r -~]+/g, '');
}

function headAndTailOf(path: string): Buffer {
  const { size } = statSync(path);
  const buffer = Buffer.allocUnsafe(Math.min(size, 2 * OPENING_BYTES));
  const half = buffer.length >> 1;
  const file = openSync(path, 'r');
  try {
    readSync(file, buffer, 0, half, 0);
    readSync(file, buffer, half, buffer.length - half, size - (buffer.length - half));
  } finally {
    closeSync(file);
  }
  return buffer;
}
