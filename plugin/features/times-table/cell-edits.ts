/** Turns what is done to the selected cells into rows of a table, and the selection into text. */
import { csvRow } from '../../../src/common/csv.js';
import { readBlock, type Block, type BlockTarget } from '../../../src/bpmn/times-table/block.js';
import type { TimesTable } from '../../../src/bpmn/times-table/table.js';
import type { Area } from './grid.js';
import { COLUMNS, COLUMN_HEADINGS, type ColumnKey, type Row } from './rows.js';

const rowsIn = (rows: Row[], { top, bottom }: Area): Row[] => rows.slice(top, bottom + 1);
const columnsIn = ({ left, right }: Area): ColumnKey[] => COLUMNS.slice(left, right + 1);

/** Gives each selected cell that can be edited the text for its column. An empty text clears the cell. */
export function filled(rows: Row[], area: Area, textOf: (key: ColumnKey) => string): TimesTable {
  const tables = rowsIn(rows, area).map(({ id, cells }, at) => {
    // A cell that shows a default has nothing to clear, unless it is the only one, where the user is told why.
    const isAlone = area.top === area.bottom && area.left === area.right;
    const hasOwn = (key: ColumnKey): boolean => cells[key].text !== '' && (isAlone || cells[key].look !== 'default');
    const fields = columnsIn(area).filter((key) => cells[key].isEditable && (textOf(key) || hasOwn(key)));
    const line = { line: at + 1, cells: fields.map((key) => textOf(key) || 'none'), hasBadQuotes: false };
    return readBlock({ lines: [line] }, { ids: [id], fields });
  });
  return {
    rows: tables.flatMap((table) => table.rows),
    problems: tables.flatMap((table) => table.problems),
    remarks: [],
  };
}

export const targetAt = (rows: Row[], { top, left }: Area): BlockTarget => ({
  ids: rows.slice(top).map(({ id }) => id),
  fields: COLUMNS.slice(left),
});

/** A block of one line is repeated for each selected row. */
export function spreadOver(block: Block, { top, bottom }: Area): Block {
  if (block.lines.length !== 1) return block;
  return {
    ...block,
    lines: Array.from({ length: bottom - top + 1 }, (_, at) => ({ ...block.lines[0], line: block.lines[0].line + at })),
  };
}

/** As spreadsheets take it from the clipboard. With names and times it has headings, so that it can be pasted back. */
export function copied(rows: Row[], area: Area): string {
  const keys = columnsIn(area);
  const hasHeadings = keys[0] === 'name' && keys.length > 1;
  const lines = rowsIn(rows, area).map(({ cells }) =>
    keys.map((key) => (cells[key].value === 'none' ? 'not you' : (cells[key].value ?? cells[key].text))),
  );
  return [...(hasHeadings ? [keys.map((key) => COLUMN_HEADINGS[key])] : []), ...lines]
    .map((line) => csvRow(line, '\t'))
    .join('');
}
