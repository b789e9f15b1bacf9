/** One row for each file, by RFC 4180. The byte-order mark makes Excel read it as UTF-8. */
import type { FileReport } from '../../pipeline/report/report.js';
import { assumptionsOf } from '../tally.js';
import { lineOf } from '../../pipeline/report/details.js';
import type { Reporter, ReporterOptions } from './reporter.js';

type Cell = string | number | undefined;

const COLUMNS: Record<string, (report: FileReport) => Cell> = {
  path: ({ path }) => path,
  verdict: ({ verdict }) => verdict,
  summary: ({ summary }) => summary,
  line: lineOf,
  conflict: ({ conflict }) => conflict?.elements.join(' '),
  limits: ({ limits }) => limits,
  assumptions: assumptionsOf,
  warnings: ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'warning').length,
  // Whole numbers, since a spreadsheet set to German reads 12.5 as a date.
  milliseconds: ({ milliseconds }) => Math.round(milliseconds),
};

/** Where a spreadsheet would start a formula: at the start of a cell, and it may split cells at `;` and tabs too. */
const FORMULA = /(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g;

export function reporter({ hasBaseline }: ReporterOptions): Reporter {
  const ifBaseline = (cell: Cell): Cell[] => (hasBaseline ? [cell] : []);
  return {
    opening: `\ufeff${row([...Object.keys(COLUMNS), ...ifBaseline('baseline')])}`,
    file: ({ report, baseline }) =>
      row([...Object.values(COLUMNS).map((column) => column(report)), ...ifBaseline(baseline?.status)]),
    closing: () => '',
  };
}

function row(cells: Cell[]): string {
  return `${cells.map(field).join(',')}\r\n`;
}

function field(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = cell.replace(FORMULA, "$1'");
  return /[",;\s]/.test(text.replaceAll(' ', '')) ? `"${text.replaceAll('"', '""')}"` : text;
}
