/** One row for each file, by RFC 4180. The byte-order mark makes Excel read it as UTF-8. */
import { csvRow, type CsvCell } from '../../common/csv.js';
import type { FileReport } from '../../pipeline/report/report.js';
import { assumptionsOf } from '../tally.js';
import { lineOf } from '../../pipeline/report/details.js';
import type { Reporter, ReporterOptions } from './reporter.js';

const COLUMNS: Record<string, (report: FileReport) => CsvCell> = {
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

export function reporter({ hasBaseline }: ReporterOptions): Reporter {
  const ifBaseline = (cell: CsvCell): CsvCell[] => (hasBaseline ? [cell] : []);
  return {
    opening: `\ufeff${csvRow([...Object.keys(COLUMNS), ...ifBaseline('baseline')])}`,
    file: ({ report, baseline }) =>
      csvRow([...Object.values(COLUMNS).map((column) => column(report)), ...ifBaseline(baseline?.status)]),
    closing: () => '',
  };
}
