/** For people: `file:line: verdict: sentence`, which editors and terminals turn into a link, and the details below. */
import { printable, readable } from '../../common/printable.js';
import { baselineDetails, isOutdated } from '../baseline/result.js';
import type { CheckedFile } from '../run/check-all.js';
import { fails, statusOf, type Status, type Tally } from '../tally.js';
import { diagnosticLabel, lineOf } from '../../pipeline/report/details.js';
import { detailsWithFlags, remarksWithFlags } from './flag-hints.js';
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
  new: RED,
  worse: RED,
  better: GREEN,
  mended: GREEN,
};

export function reporter({ strict, quiet, colour }: ReporterOptions): Reporter {
  return {
    opening: '',
    file(checked) {
      const { report, baseline } = checked;
      const isNews = fails(report, strict, baseline) || (baseline && isOutdated(baseline));
      return quiet && !isNews ? '' : describe(checked, { strict, colour });
    },
    closing: (tally) => goneFiles(tally) + (isWorthCounting(tally) || strict ? `\n${tally.sentence()}\n` : ''),
  };
}

const isWorthCounting = ({ total, unchecked, baseline }: Tally): boolean => total > 1 || unchecked > 0 || !!baseline;

function goneFiles({ baseline }: Tally): string {
  return (baseline?.gone ?? []).map((path) => `${printable(path)}: gone: The baseline still lists it.\n`).join('');
}

/** One file's lines. */
export function describe(
  { report, baseline }: CheckedFile,
  { strict, colour }: Pick<ReporterOptions, 'strict' | 'colour'>,
): string {
  const paint = (code: number, text: string): string => (colour ? `\x1b[${code}m${text}\x1b[0m` : text);
  const place = (line?: number): string => printable(report.path) + (line ? `:${line}` : '');
  const labelled = (label: string, text: string): string =>
    `${paint(COLOURS[label] ?? CYAN, label)}: ${readable(text)}`;

  const status = statusOf(report);
  const isKnown = baseline?.status === 'known';
  const answer = isKnown
    ? `${paint(YELLOW, `${status} (known failure)`)}: ${readable(report.summary)}`
    : labelled(status, report.summary);
  const verdict = status === 'no limits to check' && !isKnown ? paint(DIM, status) : answer;
  const remarks = remarksWithFlags(report, strict).map(
    (remark) =>
      `${remark.line ? `${place(remark.line)}: ` : ''}${labelled(diagnosticLabel(remark), remark.message)} ` +
      paint(DIM, `[${remark.code}]`),
  );
  const details = [...(baseline ? baselineDetails(baseline) : []), ...detailsWithFlags(report)].map(({ label, text }) =>
    labelled(label, text),
  );
  return [`${paint(BOLD, place(lineOf(report)))}: ${verdict}`, ...details, ...remarks].join('\n  ') + '\n';
}
