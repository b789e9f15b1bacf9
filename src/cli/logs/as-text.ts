/** The reports of `ontime audit` and `ontime learn` for a terminal. */
import { formatRange } from '../../bpmn/time/duration.js';
import { readable } from '../../common/printable.js';
import { quoted } from '../../common/quoted.js';
import type { AuditReport, CaseFit, LimitAudit } from '../../logs/audit/report.js';
import type { LearnReport, LearntElement } from '../../logs/learn/report.js';
import type { LogSummary } from '../../logs/log.js';
import { aligned } from '../terminal.js';
import * as words from '../../logs/words.js';

const { count, countOf, percentToATenth: percent, roughly } = words;

const MAX_ROWS = 10;
const MAX_LOST_SHOWN = 3;
const SETTINGS = { range: 'time', share: 'share', maxRepeats: 'loop bound' };

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

/** Sections with an empty line between them. */
const text = (sections: string[][]): string =>
  `${sections.flatMap((lines) => (lines.length > 0 ? lines.map(readable).join('\n') : [])).join('\n\n')}\n`;

/** Nothing if there are no rows. `total` counts those that the report itself leaves out too. */
function listed(heading: string, rows: string[], total = rows.length, most = MAX_ROWS): string[] {
  const more = total > most ? [`and ${count(total - most)} more`] : [];
  return total === 0 ? [] : [heading, ...indented([...rows.slice(0, most), ...more])];
}

function opening({ log, cases, fit }: { log: LogSummary; cases: number; fit: CaseFit }): string[] {
  return [
    `${log.name}: ${countOf(log.events, 'event')} in ${countOf(cases, 'case')}. ${words.fitInWords(fit)}`,
    ...log.notes,
  ];
}

function whatWasNotUsed({ badRows, unmatched, unlogged }: LogSummary): string[][] {
  const activities = unmatched.map(
    ({ activity, events, likely }) =>
      `${quoted(activity)} (${countOf(events, 'event')})${likely ? `, perhaps ${likely}` : ''}`,
  );
  const rows = badRows.first.map(({ line, problem }) => `line ${line}: ${problem}`);
  return [
    listed(
      `${countOf(badRows.count, 'row')} could not be read, and ${badRows.count === 1 ? 'is' : 'are'} left out:`,
      rows,
      badRows.count,
    ),
    listed('In the log, but not in the model. Pair them with --match or ontime:activity:', activities),
    listed(
      'In the model, but not in the log:',
      unlogged.map(({ name }) => quoted(name)),
    ),
  ];
}

function limitSection(limit: LimitAudit): string[] {
  const { name, bounds, note, gap, lost, missedCases = [] } = limit;
  const losses = lost
    .slice(0, MAX_LOST_SHOWN)
    .map(({ name, part, late, inTime }) => [
      part === 'wait' ? `Waiting for ${name}` : name,
      roughly(late),
      limit.missed < limit.applies ? `against ${roughly(inTime)} in the others` : '',
    ]);
  const time = (length: number): string => roughly(length, limit.inWorkingDays);
  const spread =
    gap &&
    `Shortest ${time(gap.min)}, median ${time(gap.median)}, 90% within ${time(gap.p90)}, longest ${time(gap.max)}.`;
  return [
    `${name} (${bounds})`,
    ...indented([
      ...(note && !gap && limit.onlyFrom === 0
        ? [`Not measured. ${note}`]
        : [words.missesInWords(limit), note ?? []].flat()),
      ...(spread ? [spread] : []),
      ...words.uncountedInWords(limit),
      ...listed('Where the late cases lost their time, on average:', aligned(losses)),
      ...listed('Missed by:', missedCases, missedCases.length, Infinity),
    ]),
  ];
}

export function auditAsText(report: AuditReport): string {
  const contradictions = report.contradictions.map((found) => `${found.name}: ${words.contradictionInWords(found)}`);
  return text([
    opening(report),
    ...report.limits.map(limitSection),
    report.limits.length === 0 ? ['The model has no limits. Add one with "ontime annotate --limit".'] : [],
    listed('The log contradicts these ranges of the model:', contradictions),
    ...whatWasNotUsed(report.log),
  ]);
}

function valuesInWords({ min, max, calendar, share, maxRepeats }: LearntElement): string {
  return [
    max !== undefined && `${formatRange({ min, max })}${calendar ? ` while ${calendar} is open` : ''}`,
    share !== undefined && `taken ${percent(share)} of the time`,
    maxRepeats !== undefined && `at most ${countOf(maxRepeats, 'repeat')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** `outcome` says what became of the file. */
export function learntAsText(report: LearnReport, outcome: string): string {
  const { cases, inside, coverage, elements, kept, limits } = report;
  const values = elements.map((element) => [element.name, valuesInWords(element), countOf(element.cases, 'case')]);
  const shares = limits.map(({ name, inLog, predicted }) => [
    name,
    inLog === undefined ? 'not counted in the log' : `${percent(inLog)} in the log`,
    predicted === undefined ? '' : `about ${percent(predicted)} by the model's estimate`,
  ]);
  return text([
    opening(report),
    listed(
      `Learnt, with ranges that hold ${percent(coverage)} of their times. An arrow is a flow and its wait:`,
      aligned(values),
      values.length,
      Infinity,
    ),
    listed(
      'Kept as a person has set it. --overwrite replaces it:',
      kept.map(({ name, setting }) => `${name}: ${SETTINGS[setting]}`),
    ),
    [
      `A verdict speaks for the ${count(inside)} of ${countOf(cases, 'case')} (${percent(inside / cases)}) that fit and lie inside all ranges.`,
      ...indented(report.whyOutside),
    ],
    listed('How often each limit is met:', aligned(shares), shares.length, Infinity),
    ...whatWasNotUsed(report.log),
    [outcome],
  ]);
}
