/** Writes CSV by RFC 4180, so that a spreadsheet takes no cell for a formula. */

export type CsvCell = string | number | undefined;

/** Where a spreadsheet would start a formula: at the start of a cell, and it may split cells at `;` and tabs too. */
const FORMULA = /(^|[;\t\r\n])(?='{0,9}[ "]*[=+\-@＝＋－＠])/g;
const GUARDED_FORMULA = /(^|[;\t\r\n])'(?='{0,9}[ "]*[=+\-@＝＋－＠])/g;

export function csvRow(cells: CsvCell[], separator = ','): string {
  return `${cells.map((cell) => field(cell, separator)).join(separator)}\r\n`;
}

function field(cell: CsvCell, separator: string): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = cell.replace(FORMULA, "$1'");
  const special = separator === '\t' ? /^"|[\t\r\n]/ : /[",;]|[^\S ]/;
  return special.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The text of a cell without the apostrophes that `csvRow` puts before formulas. */
export const unguarded = (cell: string): string => cell.replace(GUARDED_FORMULA, '$1');
