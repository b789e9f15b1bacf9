/** A stream of bytes as a stream of text, in the encoding that it marks or that it turns out to have. */
import { decode, encodingNamed, markedEncoding, withStrayBytes } from '../../bpmn/xml/encoding.js';
import { quoted } from '../../common/quoted.js';
import { LogError } from '../log-error.js';
import { concatenated, peek, type Chunks } from './bytes.js';

const HEAD_BYTES = 200;
const LONGEST_CHARACTER = 4;

/** `note` is told if the encoding has to be guessed. */
export async function* decoded(chunks: Chunks, asked?: string, note?: (text: string) => void): AsyncGenerator<string> {
  const { first, all } = await peek(chunks, HEAD_BYTES);
  const head = concatenated(first).subarray(0, HEAD_BYTES);
  const marked = markedEncoding(head)?.name;
  if (marked === 'utf-32' || (!marked && head.filter((byte) => byte === 0).length > 1))
    throw new LogError('The file is not a log that can be read. Export it as CSV in UTF-8, as XES or as xlsx.');
  const declared = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["'](?!utf|unicode)([\w.:-]+)/i.exec(String.fromCharCode(...head));
  const label = marked ?? asked ?? declared?.[1] ?? 'utf-8';
  const name = encodingNamed(label);
  if (!name) throw new LogError(`The encoding ${quoted(label)} is not known. Name one such as "utf-8".`, 'encoding');
  yield* name === 'utf-8' ? asUtf8(all, note) : inEncoding(all, name);
}

async function* inEncoding(chunks: Chunks, name: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(name, { fatal: true });
  const next = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new LogError(`The log is not written in ${name}, or is cut short. Save it as UTF-8.`, 'encoding');
    }
  };
  for await (const chunk of chunks) yield next(chunk);
  yield next();
}

/** Lines that are not UTF-8 are read as Windows-1252, so that a file pasted together from both is read too. */
async function* asUtf8(chunks: Chunks, note?: (text: string) => void): AsyncGenerator<string> {
  const textOf = (bytes: Uint8Array): string => {
    const text = decode(bytes, 'utf-8');
    if (text !== undefined) return text;
    note?.('What is not UTF-8 in the log is read as Windows-1252.');
    const lines: string[] = [];
    for (let start = 0, end; start < bytes.length; start = end) {
      end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
      const line = bytes.subarray(start, end);
      lines.push(decode(line, 'utf-8') ?? withStrayBytes(line) ?? decode(line, 'windows-1252')!);
    }
    return lines.join('');
  };
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = rest.length > 0 ? concatenated([rest, chunk]) : chunk;
    const end = startOfLastCharacter(bytes);
    rest = bytes.subarray(end);
    yield textOf(bytes.subarray(0, end));
  }
  yield textOf(rest);
}

/** Where a last character starts that may go on in the next chunk. If there is none, the length. */
function startOfLastCharacter(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - LONGEST_CHARACTER) && bytes[at] >= 0x80; at--)
    if (bytes[at] >= 0xc0) return at;
  return bytes.length;
}
