/** Reads one line of a sheet as a row of the table of times. */
import { quoted } from '../../common/quoted.js';
import { cureForUnknownWord } from '../read/settings.js';
import { hasBound } from '../time/range.js';
import {
  isBlank,
  joinedTimes,
  readControlCell,
  readTimeCell,
  SIDES,
  type CellProblem,
  type TimeField,
} from './cells.js';
import { isUnit, type Columns, type Field } from './columns.js';
import type { SheetLine } from './sheet.js';
import { ROW_KINDS, type TableProblem, type TimesRow, type TimesTable } from './table.js';

type Fault = CellProblem & { field: Field };

/** The text of each field that the sheet has a column for. */
type Cells = Map<Field, { text: string; unit?: string }>;

/** Adds the row to the table, or else its problem. `unit` is for bare numbers that the sheet itself gives none. */
export function addRow(table: TimesTable, line: SheetLine, columns: Columns, unit?: string): void {
  const row = rowOf(line, columns, unit);
  if ('message' in row) table.problems.push(row);
  else table.rows.push(row);
}

function rowOf(
  { line, cells: texts, hasBadQuotes }: SheetLine,
  columns: Columns,
  unit?: string,
): TimesRow | TableProblem {
  if (hasBadQuotes) return { line, message: 'A quote is not closed. Close it, or write a quote within a cell as two.' };
  const stray = texts.findIndex((text, at) => text && at >= columns.length);
  if (stray >= 0) {
    const cure = 'Give the column a heading, or put quotes round a cell that holds the separator.';
    return { line, column: stray + 1, message: `${quoted(texts[stray])} stands in no known column. ${cure}` };
  }
  const cells: Cells = new Map();
  columns.forEach(
    (column, at) => column && cells.set(column.field, { text: texts[at] ?? '', unit: column.unit ?? unit }),
  );
  const row: TimesRow = { line };
  const fault = readSubject(row, cells) ?? readControl(row, cells) ?? readTime(row, cells);
  if (!fault) return row;
  const column = columns.findIndex((each) => each?.field === fault.field) + 1 || undefined;
  return { line, column, message: fault.problem, name: row.name, ...(fault.lacksUnit && { lacksUnit: true }) };
}

/** Empty if the cell is blank or the sheet has no such column. */
function valueIn(cells: Cells, field: Field): string {
  const text = cells.get(field)?.text ?? '';
  return isBlank(text) ? '' : text;
}

function readSubject(row: TimesRow, cells: Cells): Fault | undefined {
  for (const field of ['name', 'id', 'in'] as const) if (cells.get(field)?.text) row[field] = cells.get(field)!.text;
  for (const field of ['from', 'to'] as const) if (valueIn(cells, field)) row[field] = valueIn(cells, field);
  if (!row.name && !row.id && !(row.from && row.to))
    return { field: cells.has('name') ? 'name' : 'id', problem: 'The row names no element. Give it a name or an id.' };
  const kind = valueIn(cells, 'kind');
  if (!kind) return undefined;
  row.kind = ROW_KINDS.find((each) => each === kind.toLowerCase());
  if (row.kind) return undefined;
  return { field: 'kind', problem: `${quoted(kind)} is no kind of row. ${cureForUnknownWord(kind, ROW_KINDS)}` };
}

function readControl(row: TimesRow, cells: Cells): Fault | undefined {
  if (!valueIn(cells, 'control')) return undefined;
  const control = readControlCell(valueIn(cells, 'control'));
  if (typeof control !== 'string') return { field: 'control', ...control };
  row.control = control;
  return undefined;
}

function readTime(row: TimesRow, cells: Cells): Fault | undefined {
  const unit = valueIn(cells, 'unit');
  if (unit && !isUnit(unit))
    return { field: 'unit', problem: `${quoted(unit)} is no unit of time. Write "min", "h" or "days", for example.` };
  for (const field of (['time', 'min', 'max'] as TimeField[]).filter((each) => valueIn(cells, each))) {
    let time = readTimeCell(valueIn(cells, field), field, unit || cells.get(field)!.unit);
    if (row.time && !('problem' in time)) time = joinedTimes(row.time, time);
    if ('problem' in time) return { field, ...time };
    row.time = time;
  }
  // A row that gives one bound and leaves the other's cell empty says that there is no other.
  const { time } = row;
  if (time && hasBound(time.range)) time.sides = SIDES.filter((side) => cells.has(side) || time.sides.includes(side));
  return undefined;
}
