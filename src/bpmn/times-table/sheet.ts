/** Turns the bytes of a CSV file into text, and text into lines of cells. */
import Papa from 'papaparse';
import { unguarded } from '../../common/csv.js';
import { decode, markedEncoding, withStrayBytes } from '../xml/encoding.js';

export interface SheetLine {
  /** Where the row starts, counted from 1. A quoted cell may run over several lines. */
  line: number;
  /** Trimmed. */
  cells: string[];
  hasBadQuotes: boolean;
}

/** In bytes or characters. A table of 10,000 rows has about a quarter of that. */
export const LARGEST_TABLE = 2 ** 22;

const SAVE_AS_CSV = 'Save the sheet as CSV in UTF-8.';

/** The text in the encoding that it marks, or else in UTF-8 or Windows-1252. */
export function sheetTextOf(input: Uint8Array | string): string | { problem: string } {
  if (input.length > LARGEST_TABLE) return { problem: 'The table is larger than 4 MB. Split it.' };
  const text = typeof input === 'string' ? input : decoded(input);
  if (text?.startsWith('PK\x03\x04')) return { problem: `The file is a workbook or an archive. ${SAVE_AS_CSV}` };
  if (text === undefined || text.includes('\0'))
    return { problem: `The file is not text, or is damaged. ${SAVE_AS_CSV}` };
  if (/^\s*<[?!\w][^\n,;\t]*>/.test(text.slice(0, 500))) return { problem: `The file is XML or HTML. ${SAVE_AS_CSV}` };
  return text.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '').replaceAll('\x1a', '');
}

/** Whether `sheetTextOf` has to take the bytes for Windows-1252, which is wrong for Cyrillic or Japanese. */
export const isGuessed = (input: Uint8Array | string): boolean =>
  typeof input !== 'string' && !markedEncoding(input) && decode(input, 'utf-8') === undefined;

function decoded(bytes: Uint8Array): string | undefined {
  const marked = markedEncoding(bytes)?.name ?? 'utf-8';
  if (marked !== 'utf-8') return decode(bytes, marked);
  return decode(bytes, marked) ?? withStrayBytes(bytes) ?? decode(bytes, 'windows-1252');
}

/** `text` is from `sheetTextOf`. With `most`, only that many rows are read. */
export function linesOf(text: string, delimiter: string, most = 0): SheetLine[] {
  // papaparse takes a quote for text if a space stands between it and the separator, as in `1, "Lab, urgent"`.
  const tight = text.replace(new RegExp(`(^|[\\n${delimiter}]) *("[^"]*(?:""[^"]*){0,999}")`, 'g'), '$1$2');
  const lines: SheetLine[] = [];
  let [line, cursor] = [1, 0];
  Papa.parse<string[]>(tight, {
    delimiter,
    newline: '\n',
    preview: most,
    step({ data, errors, meta }) {
      lines.push({ line, cells: data.map((cell) => unguarded(cell.trim()).trim()), hasBadQuotes: errors.length > 0 });
      for (; cursor < meta.cursor; cursor++) if (tight[cursor] === '\n') line++;
    },
  });
  return lines;
}
