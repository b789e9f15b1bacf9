/** Bytes to text and back, in the encoding that the file marks or declares. */
import { diagnostic } from '../codes.js';
import type { Diagnostic } from '../diagnostic.js';
import { refuseIfTooLarge } from './file-size.js';
import { UnreadableError } from './unreadable.js';

export interface Encoding {
  /** As `TextDecoder` calls it. */
  name: string;
  byteOrderMark: boolean;
}

export interface Decoded {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
  /** Says so if the encoding had to be guessed. */
  diagnostics: Diagnostic[];
}

/** What the first bytes tell: a byte-order mark, or the zeros around a first letter. `-1` is any byte but zero. */
const OPENINGS: [bytes: number[], name: string, byteOrderMark: boolean][] = [
  [[0xff, 0xfe, 0, 0], 'utf-32', true],
  [[0, 0], 'utf-32', true],
  [[-1, 0, 0, 0], 'utf-32', false],
  [[0xef, 0xbb, 0xbf], 'utf-8', true],
  [[0xff, 0xfe], 'utf-16le', true],
  [[0xfe, 0xff], 'utf-16be', true],
  [[-1, 0, -1, 0], 'utf-16le', false],
  [[0, -1, 0, -1], 'utf-16be', false],
];

/** How far the stray bytes may outnumber the good characters so far, before the file counts as a code page. */
const MAX_STRAY_BYTES = 20;

/** The XML declaration is looked for in this many bytes. */
const HEAD_BYTES = 200;

/** The text, unless the bytes are not valid in that encoding. */
export function decode(bytes: Uint8Array, name: string): string | undefined {
  try {
    const decoder = new TextDecoder(name, { fatal: true });
    // Without `stream`, some versions of Node read windows-1252 as Latin-1 and lose its dashes and quotes.
    return name === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** What `TextDecoder` calls the encoding, if it knows it. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label.replace(/^latin-/i, 'latin').replace(/^(ansi|win-?1252)$/i, 'cp1252')).encoding;
  } catch {
    return undefined;
  }
}

function refuse(why: string): never {
  throw new UnreadableError('bad-encoding', `${why} Save the model as BPMN 2.0 XML in UTF-8.`);
}

/** The text, if it is mostly UTF-8 with a few bytes pasted in from a code page. */
export function withStrayBytes(bytes: Uint8Array): string | undefined {
  // The characters that are valid UTF-8, less the stray bytes.
  let balance = 0;
  let text = '';
  let start = 0;
  for (let end = 0; end < bytes.length; end++) {
    if (bytes[end] < 0x80) continue;
    // In UTF-8 a first byte from 0xc2 up gives the length, and each further byte starts with the bits 10.
    const length = bytes[end] >= 0xf0 ? 4 : bytes[end] >= 0xe0 ? 3 : 2;
    const rest = bytes.subarray(end + 1, end + length);
    if (bytes[end] >= 0xc2 && rest.length === length - 1 && rest.every((byte) => byte >> 6 === 2)) {
      balance++;
      end += length - 1;
    } else {
      if (--balance < -MAX_STRAY_BYTES) return undefined;
      text +=
        new TextDecoder().decode(bytes.subarray(start, end)) + decode(bytes.subarray(end, end + 1), 'windows-1252');
      start = end + 1;
    }
  }
  return balance >= 0 ? text + new TextDecoder().decode(bytes.subarray(start)) : undefined;
}

/** The encoding that the first bytes give away, if they do. */
export function markedEncoding(bytes: Uint8Array): Encoding | undefined {
  const opening = OPENINGS.find(([start]) => start.every((byte, i) => (byte < 0 ? bytes[i] > 0 : bytes[i] === byte)));
  return opening && { name: opening[1], byteOrderMark: opening[2] };
}

/** Throws `UnreadableError` for an archive, a binary file, or bytes that fit no encoding. */
export function decodeXml(bytes: Uint8Array): Decoded {
  refuseIfTooLarge(bytes.length);
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  if (head.startsWith('PK\x03\x04') || head.startsWith('\x1f\x8b')) {
    throw new UnreadableError('not-bpmn', 'The file is a compressed archive. Unpack it, or export BPMN 2.0 XML.');
  }
  const marked = markedEncoding(bytes);
  if (marked) {
    const { name, byteOrderMark } = marked;
    if (name === 'utf-32') refuse('The file is binary, or in UTF-32, which is not read.');
    const text =
      decode(bytes, name) ?? refuse(`The file starts as ${name.toUpperCase()}, but is damaged or cut short.`);
    return { text, encoding: { name, byteOrderMark }, diagnostics: [] };
  }
  return decodeAsDeclared(bytes, head);
}

/** Decodes as the XML declaration in `head` says, or else as the bytes suggest, with a diagnostic. */
function decodeAsDeclared(bytes: Uint8Array, head: string): Decoded {
  const label = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)/i.exec(head)?.[1] ?? 'UTF-8';
  // Programs that build XML in memory often declare UTF-16 and then write UTF-8.
  const declared = /^(utf|unicode)/i.test(label) ? 'utf-8' : encodingNamed(label);
  const read = (text: string, name: string, guess?: string): Decoded => {
    const message = `The file is not in ${label}, as it should be by its first line, and is read as ${guess}. Save it as UTF-8.`;
    const diagnostics = guess ? [{ ...diagnostic('guessed-encoding', message), line: 1 }] : [];
    return { text, encoding: { name, byteOrderMark: false }, diagnostics };
  };
  const utf8 = decode(bytes, 'utf-8');
  if (utf8 !== undefined && (declared === 'utf-8' || !declared)) return read(utf8, 'utf-8');
  if (!declared) refuse(`The file declares the encoding "${label}", which is not known.`);
  // Text in a code page is next to never valid UTF-8 by chance.
  if (utf8 !== undefined && utf8.length < bytes.length) return read(utf8, 'utf-8', 'UTF-8');
  const repaired = declared === 'utf-8' && withStrayBytes(bytes);
  if (repaired) return read(repaired, 'utf-8', 'UTF-8 with stray bytes of Windows-1252');
  const name = declared === 'utf-8' ? 'windows-1252' : declared;
  const text = decode(bytes, name) ?? refuse(`The file declares the encoding "${label}", but is not written in it.`);
  return read(text, name, declared === 'utf-8' ? 'Windows-1252' : undefined);
}

/** The bytes of each character beyond ASCII that a code page writes in one or two of them. */
function codePage(name: string): Map<string, number[]> {
  const page = new Map<string, number[]>();
  const add = (...bytes: number[]): boolean => {
    const character = decode(Uint8Array.from(bytes), name);
    if (character && !page.has(character)) page.set(character, bytes);
    return Boolean(character);
  };
  for (let first = 0x80; first <= 0xff; first++) {
    if (!add(first)) for (let second = 0x40; second <= 0xfe; second++) add(first, second);
  }
  return page;
}

/** The inverse of `decodeXml`. A character that a code page lacks becomes a character reference. */
export function encodeXml(text: string, { name, byteOrderMark }: Encoding): Uint8Array {
  const marked = byteOrderMark ? `\ufeff${text}` : text;
  if (name === 'utf-8') return new TextEncoder().encode(marked);
  if (name.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(2 * marked.length));
    for (let i = 0; i < marked.length; i++) view.setUint16(2 * i, marked.charCodeAt(i), name === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
  let page: Map<string, number[]> | undefined;
  const binary = text.replace(/[^\0-\x7f]/gu, (character) => {
    const bytes = (page ??= codePage(name)).get(character);
    return bytes ? String.fromCharCode(...bytes) : `&#${character.codePointAt(0)};`;
  });
  return Uint8Array.from(binary, (byte) => byte.charCodeAt(0));
}
