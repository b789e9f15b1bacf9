/** Telling networks from BPMN before the code for either is loaded. */
import { decodeXml } from '../../bpmn/xml/encoding.js';
import { detectFormat } from '../../formats/detect.js';
import type { SourceFile, SourceText } from '../options.js';

const OPENING_BYTES = 64 * 1024;
/** Enough to tell nearly every BPMN file, which spares decoding most of it twice. */
const FIRST_LINES_BYTES = 1024;
const NETWORK_ENDING = /\.(json|graphml|c?stnu?d?)$/i;

/** UTF-16 shows in its byte-order mark, or in the zero byte beside a first character that is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

function isMeantAsNetwork(path: string, opening: string): boolean {
  const format = detectFormat(opening);
  return format ? format !== 'bpmn' : /^\s*[{#]/.test(opening) || NETWORK_ENDING.test(path);
}

/** The text of a file that holds a network, or is meant to. Anything else is for the BPMN reader, to read or to refuse. */
export function networkTextOf(file: SourceFile | SourceText): string | undefined {
  if ('text' in file) return isMeantAsNetwork(file.path, file.text) ? file.text.replace(/^\ufeff/, '') : undefined;
  const { path, bytes } = file;
  const encoding = encodingOf(bytes);
  const opening = (length: number): string => new TextDecoder(encoding).decode(bytes.subarray(0, length));
  if (detectFormat(opening(FIRST_LINES_BYTES)) === 'bpmn' && !NETWORK_ENDING.test(path)) return undefined;
  if (!isMeantAsNetwork(path, opening(OPENING_BYTES))) return undefined;
  try {
    return decodeXml(bytes).text;
  } catch {
    // The reader of the format names the line at which the damage begins.
    return new TextDecoder(encoding).decode(bytes);
  }
}
