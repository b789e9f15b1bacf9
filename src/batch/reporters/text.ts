/** For people: `file:line: verdict: sentence`, which editors and terminals turn into a link, and the details below. */
import type { FileReport } from '../../pipeline/report/report.js';
import { printable } from '../../common/printable.js';
import { fails, statusOf, type Status } from '../tally.js';
import { isIrrelevant, diagnosticLabel, lineOf, remarksOf } from '../../pipeline/report/details.js';
import { detailsWithFlags } from './flag-hints.js';
import type { Reporter, ReporterOptions } from './reporter.js';

/** ANSI escape codes. */
const [BOLD, DIM, RED, GREEN, YELLOW, CYAN] = [1, 2, 31, 32, 33, 36];

const COLOURS: Record<Status, number> & Record<string, number> = {
  consistent: GREEN,
  inconsistent: RED,
  invalid: RED,
  unknown: YELLOW,
  'consistent so far': YELLOW,
  missed: RED,
  conflicting: RED,
  open: YELLOW,
  avoided: YELLOW,
  'no limits to check': DIM,
  error: RED,
  warning: YELLOW,
  assumption: YELLOW,
};

export function reporter({ strict, quiet, colour }: ReporterOptions): Reporter {
  return {
    opening: '',
    file: ({ report }) => (quiet && !fails(report, strict) ? '' : describe(report, { strict, colour })),
    closing: (tally) => (tally.total > 1 || tally.unchecked > 0 || strict ? `\n${tally.sentence()}\n` : ''),
  };
}

/** One file's lines. */
export function describe(report: FileReport, { strict, colour }: Pick<ReporterOptions, 'strict' | 'colour'>): string {
  const paint = (code: number, text: string): string => (colour ? `\x1b[${code}m${text}\x1b[0m` : text);
  const place = (line?: number): string => printable(report.path) + (line ? `:${line}` : '');
  const labelled = (label: string, text: string): string =>
    `${paint(COLOURS[label] ?? CYAN, label)}: ${printable(text)}`;

  const status = statusOf(report);
  const verdict = status === 'no limits to check' ? paint(DIM, status) : labelled(status, report.summary);
  const remarks = remarksOf(report)
    .filter((remark) => !isIrrelevant(remark, report, strict))
    .map(
      (remark) =>
        `${remark.line ? `${place(remark.line)}: ` : ''}${labelled(diagnosticLabel(remark), remark.message)} ` +
        paint(DIM, `[${remark.code}]`),
    );
  const details = detailsWithFlags(report).map(({ label, text }) => labelled(label, text));
  return [`${paint(BOLD, place(lineOf(report)))}: ${verdict}`, ...details, ...remarks].join('\n  ') + '\n';
}
