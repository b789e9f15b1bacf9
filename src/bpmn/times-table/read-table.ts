/** Reads a table of times: one that we wrote, or a sheet that a person typed. It never throws. */
import { quoted } from '../../common/quoted.js';
import { readTimeCell } from './cells.js';
import { columnCalled, columnsByPlace, columnsCalled, holdsTime, type Columns, type Field } from './columns.js';
import { addRow } from './read-row.js';
import { isGuessed, linesOf, sheetTextOf, type SheetLine } from './sheet.js';
import { TIMES_FORMAT, type TimesTable } from './table.js';

/** Of two that fit equally well the first is taken, since a comma may be a decimal comma. */
const SEPARATORS = ['\t', ';', ','];
/** The separator is told from this many rows, and the headings are looked for in them. */
const FIRST_ROWS = 30;
const FORMAT = /^ontime-times\//i;

const refused = (message: string, line = 1, column?: number): TimesTable => ({
  rows: [],
  problems: [{ line, column, message }],
  remarks: [],
});

/** `unit` is what the user has said that bare numbers count, where the sheet itself does not say. */
export function readTimesTable(input: Uint8Array | string, unit?: string): TimesTable {
  const text = sheetTextOf(input);
  if (typeof text !== 'string') return refused(text.problem);
  // Excel takes such a first line for the name of the separator.
  const body = text.replace(/^"?sep=[,;\t]"?(?=\n)/i, '');
  const table = tableOf(linesOf(body, separatorOf(body)), unit);
  if (isGuessed(input))
    table.remarks.push({
      line: 1,
      message: 'The file is read as Windows-1252. If names come out wrong, save it as UTF-8.',
    });
  if (table.rows.length + table.problems.length > 0) return table;
  return refused('The table has no rows. Write one for each step, such as "Triage, 5 min, 10 min".');
}

function separatorOf(text: string): string {
  const fits = SEPARATORS.map((separator) => {
    const lines = linesOf(text, separator, FIRST_ROWS).filter(({ cells }) => cells.length > 1);
    const headings = Math.max(0, ...lines.map(({ cells }) => columnsCalled(cells)?.filter(Boolean).length ?? 0));
    const wellQuoted = lines.filter(({ hasBadQuotes }) => !hasBadQuotes);
    // A row such as `Triage;1,5` shows its separator even though its time cannot be read.
    const timed = wellQuoted.filter(({ cells }) => cells.slice(1).some((cell) => /^\W*\d/.test(cell)));
    return (headings * FIRST_ROWS + timed.length) * FIRST_ROWS + wellQuoted.length;
  });
  return SEPARATORS[fits.indexOf(Math.max(...fits))];
}

function tableOf(all: SheetLine[], unit?: string): TimesTable {
  const lines = all.filter(({ cells }) => cells.some(Boolean));
  const first = lines.slice(0, FIRST_ROWS);
  for (const { line, cells } of first) {
    const at = cells.findIndex((cell) => FORMAT.test(cell) && cell.toLowerCase() !== TIMES_FORMAT);
    if (at >= 0)
      return refused(
        `The table is in ${quoted(cells[at])}, but this release reads "${TIMES_FORMAT}". Update bpmn-ontime.`,
        line,
        at + 1,
      );
  }
  const head = first.find(({ cells }) => columnsCalled(cells));
  const width = lines.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  if (width === 1 && !head && !lines.some(({ hasBadQuotes }) => hasBadQuotes))
    return refused(
      'The table has one column. Give each row a name and a time, with a comma, a semicolon or a tab between.',
    );
  const table: TimesTable = { rows: [], problems: [], remarks: [] };
  const columns = head && columnsUnder(head, lines, table);
  if (table.problems.length > 0) return table;
  for (const line of lines) {
    const filled = line.cells.filter((cell) => cell && !FORMAT.test(cell));
    // Joined files repeat their headings.
    if (filled.length === 0 || line.cells.join() === head?.cells.join()) continue;
    const isAbove = head !== undefined && line.line < head.line;
    if (isAbove && !filled.slice(1).some((cell) => /\d/.test(cell))) {
      table.remarks.push({
        line: line.line,
        message: `${quoted(filled[0])} stands above the headings, and is not read.`,
      });
      continue;
    }
    addRow(table, line, columns && !isAbove ? columns : columnsByPlace(line.cells, width), unit);
  }
  return table;
}

/** A bare number is one only under a heading that speaks of a bound or a unit, such as "max (working hours)". */
function isTime(cell = '', heading: string): boolean {
  const speaksOfTime = heading.split(/\P{L}+/u).some((word) => holdsTime(columnCalled(word)));
  return /\d/.test(cell) && !('problem' in readTimeCell(cell, 'time', speaksOfTime ? 'min' : undefined));
}

/** Notes in `table` the columns that are not read. */
function columnsUnder({ line, cells }: SheetLine, lines: SheetLine[], table: TimesTable): Columns {
  const columns = columnsCalled(cells)!.slice(0, cells.findLastIndex(Boolean) + 1);
  const seen = new Set<Field>();
  return columns.map((column, at) => {
    const place = { line, column: at + 1 };
    const isSecond = column !== undefined && seen.has(column.field);
    if (isSecond && holdsTime(column))
      table.problems.push({
        ...place,
        message: `${quoted(cells[at])} is a second column for the ${column.field}. Remove one.`,
      });
    else if ((!column || isSecond) && cells[at] && !FORMAT.test(cells[at]))
      table.remarks.push({
        ...place,
        message: `The column ${quoted(cells[at])} is not read.`,
        ...(lines.some((row) => row.line > line && isTime(row.cells[at], cells[at])) && { holdsTimes: true }),
      });
    if (column) seen.add(column.field);
    return isSecond ? undefined : column;
  });
}
