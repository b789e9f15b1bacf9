/** What the commands share for writing to a terminal. */
import { printable, readable } from '../common/printable.js';

/** One line for people, on standard output. */
export const print = (line: string): void => void process.stdout.write(`${readable(line)}\n`);

/** What `--format json` writes. */
export const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Rows as lines with their columns aligned. The first `numeric` columns are set to the right. */
export function aligned(rows: string[][], numeric = 0): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0]?.map((_, column) => cells.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const padded = (cell: string, column: number): string =>
    column < numeric ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => row.map(padded).join('  ').trimEnd());
}
