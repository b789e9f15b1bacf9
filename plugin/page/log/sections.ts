/** The sections of the tab that shows a log. */
import type { AuditReport, LimitAudit } from '../../../src/logs/audit/report.js';
import type { Spread } from '../../../src/logs/spread.js';
import * as words from '../../../src/logs/words.js';
import type { OntimeNavigation } from '../../features/navigation/navigation.js';
import { hint, list, section } from '../../features/results/section.js';
import { html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';

const { count, countOf, roughly } = words;

const MAX_LOST_SHOWN = 3;

/** `chartOf` gives the histogram of a limit. */
export function limitsSection(
  { limits }: AuditReport,
  navigation: OntimeNavigation,
  chartOf: (limit: LimitAudit) => Child,
): Child {
  const row = (limit: LimitAudit): Child => {
    const losses = limit.lost
      .slice(0, MAX_LOST_SHOWN)
      .map(({ element, name, part, late, inTime }, i) => [
        i > 0 && ', ',
        `${roughly(late - inTime)} ${part === 'wait' ? 'waiting for' : 'in'} `,
        navigation.link(element, name),
      ]);
    const lead = limit.missed < limit.applies ? 'On average, late cases lost ' : 'On average, the cases spent ';
    return html(
      'div',
      { class: 'ontime-counted', 'data-limit': limit.limit, 'data-passed': String(limit.passed) },
      html('p', {}, navigation.link(limit.limit, limit.name), ` (${limit.bounds})`),
      html('p', {}, html('strong', {}, icon('log'), ' ', words.missesInWords(limit))),
      chartOf(limit),
      losses.length > 0 && html('p', {}, lead, losses, '.'),
      [limit.note ?? [], words.uncountedInWords(limit)].flat().map(hint),
    );
  };
  const rows = limits.length > 0 ? list(limits.map(row)) : hint('Add a limit to see how many cases missed it.');
  return section('log-limits', 'Counted in the log', rows);
}

export function stepsSection({ steps }: AuditReport, navigation: OntimeNavigation): Child {
  const cells = (spread?: Spread): Child =>
    [spread?.median, spread?.p90].map((time) => html('td', {}, time === undefined ? '–' : roughly(time)));
  const heads = ['Step', 'Wait, median', '90%', 'Duration, median', '90%'].map((text) =>
    html('th', { scope: 'col' }, text),
  );
  const rows = steps
    .filter(({ wait, duration }) => wait ?? duration)
    .map(({ element, name, wait, duration }) =>
      html('tr', {}, html('th', { scope: 'row' }, navigation.link(element, name)), cells(wait), cells(duration)),
    );
  return section(
    'log-steps',
    'Where the time went',
    html('table', {}, html('thead', {}, html('tr', {}, heads)), html('tbody', {}, rows)),
  );
}

export function contradictionsSection({ contradictions }: AuditReport, navigation: OntimeNavigation): Child {
  const rows = contradictions.map((found) => [
    navigation.link(found.element, found.name),
    `: ${words.contradictionInWords(found)}`,
  ]);
  return rows.length > 0 && section('log-contradictions', 'The log goes beyond these ranges', list(rows));
}

/** How much of the log was used. */
export function summaryOf({ cases, fit, log: { name, badRows, unmatched } }: AuditReport): Child {
  const unused = unmatched.reduce((sum, { events }) => sum + events, 0);
  return [
    html('p', {}, html('b', {}, name), ` has ${countOf(cases, 'case')}. ${words.fitInWords(fit)}`),
    hint('Its counts have square labels on the diagram. Those at the steps show medians.'),
    badRows.count > 0 && hint(`Left out: ${countOf(badRows.count, 'row')} that cannot be read.`),
    unused > 0 &&
      hint(
        `Left out: ${countOf(unused, 'event')} of ${count(unmatched.length)} of its activities, which the diagram lacks.`,
      ),
  ];
}
