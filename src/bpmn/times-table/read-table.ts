/** Reads a table of times: one that we wrote, or a sheet that a person typed. It never throws. */
import { quoted } from '../../common/quoted.js';
import { cureForUnknownWord } from '../read/settings.js';
import type { RangeSide } from '../time/range.js';
import { isBlank, joined, readControlCell, readTimeCell, type TimeField } from './cells.js';
import { columnsByPlace, columnsCalled, holdsTime, isUnit, type Columns, type Field } from './columns.js';
import { linesOf, textOf, type SheetLine } from './sheet.js';
import { ROW_KINDS, TIMES_FORMAT, type TableProblem, type TimesRow, type TimesTable } from './table.js';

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

export function readTimesTable(input: Uint8Array | string): TimesTable {
  const text = textOf(input);
  if (typeof text !== 'string') return refused(text.problem);
  // Excel takes such a first line for the name of the separator.
  const body = text.replace(/^"?sep=[,;\t]"?(?=\n)/i, '');
  const table = tableOf(linesOf(body, separatorOf(body)));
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

function tableOf(all: SheetLine[]): TimesTable {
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
  const table: TimesTable = { rows: [], problems: [], remarks: [] };
  const columns = head && columnsUnder(head, table);
  if (table.problems.length > 0) return table;
  const width = lines.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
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
    const row = rowOf(line, columns && !isAbove ? columns : columnsByPlace(line.cells, width));
    if ('message' in row) table.problems.push(row);
    else table.rows.push(row);
  }
  return table;
}

/** Notes in `table` the columns that are not read. */
function columnsUnder({ line, cells }: SheetLine, table: TimesTable): Columns {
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
      table.remarks.push({ ...place, message: `The column ${quoted(cells[at])} is not read.` });
    if (column) seen.add(column.field);
    return isSecond ? undefined : column;
  });
}

function rowOf({ line, cells, hasBadQuotes }: SheetLine, columns: Columns): TimesRow | TableProblem {
  if (hasBadQuotes) return { line, message: 'A quote is not closed. Close it, or write a quote within a cell as two.' };
  const stray = cells.findIndex((cell, at) => cell && at >= columns.length);
  if (stray >= 0) {
    const cure = 'Give the column a heading, or put quotes round a cell that holds the separator.';
    return { line, column: stray + 1, message: `${quoted(cells[stray])} stands in no known column. ${cure}` };
  }
  const placeOf = (field: Field): number => columns.findIndex((column) => column?.field === field);
  const cell = (field: Field): string => cells[placeOf(field)] ?? '';
  const fault = (field: Field, message: string): TableProblem => ({ line, column: placeOf(field) + 1, message });

  const row: TimesRow = { line };
  for (const field of ['name', 'id', 'in', 'from', 'to'] as const) if (cell(field)) row[field] = cell(field);
  if (!row.name && !row.id && !(row.from && row.to))
    return fault(placeOf('name') < 0 ? 'id' : 'name', 'The row names no element. Give it a name or an id.');
  if (cell('kind')) {
    row.kind = ROW_KINDS.find((kind) => kind === cell('kind').toLowerCase());
    if (!row.kind)
      return fault('kind', `${quoted(cell('kind'))} is no kind of row. ${cureForUnknownWord(cell('kind'), ROW_KINDS)}`);
  }
  if (!isBlank(cell('control'))) {
    const control = readControlCell(cell('control'));
    if (typeof control !== 'string') return fault('control', control.problem);
    row.control = control;
  }
  const unit = isBlank(cell('unit')) ? undefined : cell('unit');
  if (unit && !isUnit(unit))
    return fault('unit', `${quoted(unit)} is no unit of time. Write "min", "h" or "days", for example.`);
  const fields = (['time', 'min', 'max'] as TimeField[]).filter((field) => placeOf(field) >= 0);
  for (const field of fields.filter((each) => !isBlank(cell(each)))) {
    let time = readTimeCell(cell(field), field, unit ?? columns[placeOf(field)]!.unit);
    if (row.time && !('problem' in time)) time = joined(row.time, time);
    if ('problem' in time) return fault(field, time.problem);
    row.time = time;
  }
  // A row that gives one bound and leaves the other's cell empty says that there is no other.
  if (row.time && Object.keys(row.time.range).length > 0)
    row.time.sides = (['min', 'max'] as RangeSide[]).filter(
      (side) => fields.includes(side) || row.time!.sides.includes(side),
    );
  return row;
}
