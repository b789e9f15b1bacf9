/** Reads CSV with papaparse, chunk by chunk, and keeps count of the lines. */
import Papa from 'papaparse';
import { LogError } from '../log-error.js';
import { peek } from './bytes.js';
import type { Collector } from './collector.js';
import type { ColumnClues } from './columns.js';
import { findHeading, FIRST_ROWS, likeness, type Table } from './table.js';

const SEPARATORS = [',', ';', '\t', '|'];
const HEAD_LENGTH = 2 ** 16;
/** A row this long is the rest of the file, behind a quote that is never closed. */
const LONGEST_ROW = 2 ** 22;

const unclosedQuote = (line: number): LogError =>
  new LogError(`A quote on line ${line} is not closed. Close it, or write a quote within a cell as two.`);

export async function readCsv(
  text: AsyncIterable<string>,
  table: Table,
  collector: Collector,
  clues: ColumnClues,
): Promise<void> {
  const { first, all } = await peek(withPlainLineEnds(text), HEAD_LENGTH);
  let input = '';
  let cursor = 0;
  let line = 1;
  const delimiter = separatorOf(first.join(''), clues);
  const parser = new Papa.Parser({
    delimiter,
    newline: '\n',
    step: ({ data: [cells], errors, meta }: Papa.ParseStepResult<string[][]>) => {
      const firstLine = line;
      for (let at = input.indexOf('\n', cursor); at >= 0 && at < meta.cursor; at = input.indexOf('\n', at + 1)) line++;
      const row = cells.some(hasSpacedQuote) ? cellsOf(input.slice(cursor, meta.cursor), delimiter) : cells;
      cursor = meta.cursor;
      if (errors.length === 0) table.addRow(row, firstLine);
      else if (line > firstLine + 1) throw unclosedQuote(firstLine);
      else collector.reject(firstLine, 'Its quotes do not pair up.');
    },
  });
  const parse = (chunk: string, isLast: boolean): void => {
    [input, cursor] = [input.slice(cursor) + chunk, 0];
    parser.parse(input, 0, !isLast);
    if (input.length - cursor > LONGEST_ROW) throw unclosedQuote(line);
  };
  for await (const chunk of all) parse(chunk, false);
  parse('', true);
  table.finish();
}

/** papaparse takes a quote for text if a space stands between it and the separator, as in `1, "Lab, urgent"`. */
const hasSpacedQuote = (cell: string): boolean => cell[0] === ' ' && cell.trimStart()[0] === '"';

/** Reads one row again without such spaces. */
function cellsOf(row: string, delimiter: string): string[] {
  const tight = row.replace(/("(?:[^"]|"")*")|(?<=^|[,;\t|]) +(?=")/g, '$1');
  return Papa.parse<string[]>(tight, { delimiter, newline: '\n' }).data[0];
}

/** Also drops the byte-order marks of joined files, and the end-of-file mark of DOS. */
async function* withPlainLineEnds(text: AsyncIterable<string>): AsyncGenerator<string> {
  let endedInReturn = false;
  for await (const chunk of text) {
    const rest = endedInReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    if (chunk) endedInReturn = chunk.endsWith('\r');
    yield rest.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '').replaceAll('\x1a', '');
  }
}

/** The separator with which some row gives the headings of a log, or else comes closest to that. */
function separatorOf(head: string, clues: ColumnClues): string {
  let [best, bestScore] = [',', 0];
  for (const delimiter of SEPARATORS) {
    const rows = Papa.parse<string[]>(head, { delimiter, newline: '\n', preview: FIRST_ROWS }).data;
    const heading = findHeading(rows, clues);
    if (!heading) continue;
    if (!heading.fault) return delimiter;
    if (likeness(heading) > bestScore) [best, bestScore] = [delimiter, likeness(heading)];
  }
  return best;
}
