/** Reads a block of cells that names no elements, and so goes to the rows at which it is pasted. */
import { isBlank, readControlCell, readTimeCell } from './cells.js';
import { columnCalled, holdsTime, type Column, type Field } from './columns.js';
import { addRow } from './read-row.js';
import { linesOf, sheetTextOf, type SheetLine } from './sheet.js';
import type { TimesTable } from './table.js';

export interface Block {
  lines: SheetLine[];
  /** What its headings say of its columns, if it has some. */
  columns?: Column[];
}

/** Where a block goes: the ids of the rows and the fields of the columns, from its first cell on. */
export interface BlockTarget {
  ids: string[];
  fields: Field[];
}

function isValue(cell: string): boolean {
  const time = readTimeCell(cell, 'time');
  return isBlank(cell) || !('problem' in time) || !!time.lacksUnit || typeof readControlCell(cell) === 'string';
}

/** Nothing if the rows of the text start with names, as those of a table of times do. */
export function blockIn(pasted: string): Block | undefined {
  const text = sheetTextOf(pasted);
  if (typeof text !== 'string') return undefined;
  const all = linesOf(text.replace(/\n$/, ''), '\t');
  const headings = all[0]?.cells.map(columnCalled) ?? [];
  const areHeadings = all.length > 1 && headings.every((column) => holdsTime(column) || column?.field === 'control');
  if (areHeadings) return { lines: all.slice(1), columns: headings as Column[] };
  const filled = all.filter(({ cells }) => cells.some(Boolean));
  const named = filled.filter(
    ({ cells: [first], cells }) => !isValue(first) && (cells.length > 1 || /[,;]/.test(first)),
  );
  const hasNameHeading = filled[0]?.cells.some((cell) => ['name', 'id'].includes(columnCalled(cell)?.field ?? ''));
  return hasNameHeading || 2 * named.length > filled.length ? undefined : { lines: all };
}

/** Its lines count as those of a table do: one with no time leaves its row alone. */
export function readBlock({ lines, columns }: Block, { ids, fields }: BlockTarget, unit?: string): TimesTable {
  const table: TimesTable = { rows: [], problems: [], remarks: [] };
  lines.forEach(({ line, cells, hasBadQuotes }, at) => {
    if (cells.every(isBlank)) return;
    const placed = (columns ?? fields.map((field) => ({ field }))).slice(0, cells.length);
    if (at >= ids.length) table.problems.push({ line, message: 'The table has no row left for it. Paste further up.' });
    else if (cells.slice(placed.length).some(Boolean))
      table.problems.push({ line, message: 'It has more cells than the table has columns left. Paste further left.' });
    else
      addRow(
        table,
        { line, hasBadQuotes, cells: [...cells.slice(0, placed.length), ids[at]] },
        [...placed, { field: 'id' }],
        unit,
      );
  });
  return table;
}
