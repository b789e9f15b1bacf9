/** What an event log shows of the limits and the steps. No case is named. */
import { markup } from '../../common/markup.js';
import type { AuditReport, LimitAudit, StepAudit } from '../../logs/audit/report.js';
import { thinned, type Spread } from '../../logs/spread.js';
import * as words from '../../logs/words.js';
import type { Pathway } from './findings.js';
import {
  figures,
  hint,
  histogramPlace,
  list,
  message,
  name,
  paragraph,
  row,
  section,
  subsection,
  table,
} from './text.js';
import type { Content } from './text.js';

const { count, countOf, roughly } = words;

const MAX_LOST_SHOWN = 3;

export function logSection({ log, checked }: Pathway): Content {
  if (!log) return undefined;
  const { report, gaps } = log;
  const card = (limit: LimitAudit): Content =>
    figures(
      limitInWords(limit),
      histogramPlace(checked.catalog.rangeOf(limit.limit), 'log', thinned(gaps.get(limit.limit) ?? [])),
    );
  const contradictions = report.contradictions.map((found) => [
    markup`<b>${name(found.name)}</b>: `,
    `${words.contradictionInWords(found)}.`,
  ]);
  return section(
    'log',
    'What the log shows',
    summaryOf(report),
    report.limits.map(card),
    subsection('Where the time went', stepsTable(report.steps)),
    subsection('Where the log goes beyond the times of the pathway', list(contradictions)),
  );
}

function summaryOf({ cases, fit, inside, log }: AuditReport): Content {
  const unused = log.unmatched.reduce((sum, { events }) => sum + events, 0);
  return [
    paragraph(
      markup`<b>${name(log.name)}</b> has ${countOf(cases, 'case')}. ${words.fitInWords(fit)} `,
      `The verdict speaks for the ${count(inside)} (${words.percentToATenth(inside / cases)}) that fit and lie inside all ranges.`,
    ),
    hint(
      log.badRows.count > 0 && `Left out: ${countOf(log.badRows.count, 'row')} that cannot be read. `,
      unused > 0 && `Left out: ${countOf(unused, 'event')} of activities that the diagram lacks. `,
      log.notes.map((note) => [message(note), ' ']),
    ),
  ];
}

function limitInWords(limit: LimitAudit): Content {
  const { gap, lost, note } = limit;
  const time = (length: number): string => roughly(length, limit.inWorkingDays);
  const losses = lost
    .slice(0, MAX_LOST_SHOWN)
    .map(({ name: step, part, late, inTime }, place) => [
      `${place > 0 ? ', ' : ''}${roughly(late - inTime)} ${part === 'wait' ? 'waiting for' : 'in'} `,
      markup`<b>${name(step)}</b>`,
    ]);
  const lead = limit.missed < limit.applies ? 'On average, late cases lost ' : 'On average, the cases spent ';
  const isMeasured = !note || gap || limit.onlyFrom > 0;
  return [
    paragraph(
      markup`<b>${name(limit.name)}</b> (${limit.bounds}): `,
      isMeasured ? words.missesInWords(limit) : 'Not measured.',
    ),
    hint(
      gap &&
        `Half took at most ${time(gap.median)}, nine in ten at most ${time(gap.p90)}, and the longest ${time(gap.max)}.`,
    ),
    losses.length > 0 && hint(lead, losses, '.'),
    [note ?? [], words.uncountedInWords(limit)].flat().map((text) => hint(message(text))),
  ];
}

function stepsTable(steps: StepAudit[]): Content {
  const cells = (spread?: Spread): string[] =>
    spread ? [spread.median, spread.p90].map((time) => roughly(time)) : ['–', '–'];
  const rows = steps
    .filter(({ wait, duration }) => wait ?? duration)
    .map((step) => row([name(step.name), count(step.count), ...cells(step.wait), ...cells(step.duration)]));
  return table(['Step', 'Times done', 'Wait, median', 'Wait, 90%', 'Duration, median', 'Duration, 90%'], { rows });
}
