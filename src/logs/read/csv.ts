/** Reads CSV with papaparse, chunk by chunk, and keeps count of the lines. */
import Papa from 'papaparse';
import { LogError } from '../log-error.js';
import { peek } from './bytes.js';
import type { Collector } from './collector.js';
import type { ColumnClues } from './columns.js';
import { findHeading, FIRST_ROWS, likeness, type Table } from './table.js';

/** With a space after it, a separator is still followed by a cell in quotes. */
const SEPARATORS = [', ', '; ', ',', ';', '\t', '|'];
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
  const parser = new Papa.Parser({
    delimiter: separatorOf(first.join(''), clues),
    newline: '\n',
    step: ({ data: [cells], errors, meta }: Papa.ParseStepResult<string[][]>) => {
      const firstLine = line;
      for (let at = input.indexOf('\n', cursor); at >= 0 && at < meta.cursor; at = input.indexOf('\n', at + 1)) line++;
      cursor = meta.cursor;
      if (errors.length === 0) table.addRow(cells, firstLine);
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
    const fitsRows = delimiter.length === 1 || rows[heading.row + 1]?.length === heading.headings.length;
    if (!heading.fault && fitsRows) return delimiter;
    if (delimiter.length === 1 && likeness(heading) > bestScore) [best, bestScore] = [delimiter, likeness(heading)];
  }
  return best;
}
