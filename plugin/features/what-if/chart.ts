/** One run as a chart: a row for each limit and each step, along one axis of time. It is a table to a screen reader. */
import { formatDuration } from '../../../src/bpmn/time/duration.js';
import type { Timeline, TimelineChoice, TimelineLimit, TimelineVisit } from '../../../src/check/findings.js';
import { plainText } from '../../../src/explain/index.js';
import type { Translate } from '../../bpmn-js.js';
import { html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { rangeText } from '../../ui/words.js';
import type { OntimeNavigation } from '../navigation/navigation.js';
import { roundStep } from './axis.js';

const time = (milliseconds: number): string => formatDuration(Math.round(milliseconds));

/** `open` has the limits that the run meets only if its untimed steps fit. */
export function chart(timeline: Timeline, open: Set<string>, navigation: OntimeNavigation, t: Translate): HTMLElement {
  // A deadline far beyond the run would squeeze the run into a corner.
  const dues = timeline.limits.map(({ from, max }) => from + (max ?? 0)).filter((due) => due <= 2 * timeline.duration);
  const last = Math.max(timeline.duration, ...dues) || 60_000;
  const step = roundStep(last, 6);
  const span = last * 1.04;
  const percent = (milliseconds: number): string => `${((100 * milliseconds) / span).toFixed(3)}%`;
  const piece = (kind: string, from: number, to = from): HTMLElement => {
    const [left, right] = [Math.max(0, Math.min(from, to)), Math.min(span, Math.max(from, to))];
    return html('span', { class: `ontime-${kind}`, style: `left: ${percent(left)}; width: ${percent(right - left)}` });
  };
  const row = (kind: string, name: Child, pieces: Child, figure: Child, title?: string): HTMLElement =>
    html(
      'div',
      { class: 'ontime-row', 'data-kind': kind, role: 'row', title },
      html('div', { role: 'rowheader' }, name),
      html('div', { class: 'ontime-track', 'aria-hidden': 'true' }, pieces),
      html('div', { role: 'cell' }, figure),
    );

  const limitRow = (limit: TimelineLimit): HTMLElement => {
    const { element, name, from, to, min, max, met, text } = limit;
    const due = from + (max ?? Infinity);
    const pieces = [
      piece('allowed', from + Math.max(min ?? 0, 0), due),
      piece('used', from, Math.min(to, due)),
      to > due && piece('over', due, to),
      due <= span && piece('due', due),
    ];
    const status = !met ? 'missed' : open.has(element) ? 'open' : 'met';
    const figure = [
      status === 'open' && `${t('open')}: `,
      html('b', {}, time(to - from)),
      ' ',
      html('span', { class: 'ontime-time' }, `(${rangeText(limit)})`),
    ];
    return row(
      status,
      [icon(status), navigation.link(element, name)],
      pieces,
      figure,
      status === 'open' ? t('It holds only if the steps with no time yet fit.') : plainText(text),
    );
  };
  const visitRow = ({
    element,
    name,
    kind,
    start,
    end,
    uncertain,
    cutOff,
    latestStart,
  }: TimelineVisit): HTMLElement => {
    const lasts = kind === 'activity' || end > start;
    const figure =
      end > start
        ? rangeText({ min: Math.round(start), max: Math.round(end) }).replace(/ ?– ?/, ' → ')
        : t('at {time}', { time: time(start) });
    const mayWait = latestStart !== undefined && latestStart > start;
    const title = mayWait ? t('Start by {time} at the latest.', { time: time(latestStart) }) : undefined;
    const look = uncertain ? 'uncertain' : 'controlled';
    return row(
      look,
      navigation.link(element, name),
      piece(lasts ? 'bar' : 'moment', start, end),
      [figure, cutOff && ` ${t('(cut off)')}`],
      title,
    );
  };
  const choiceRow = ({ by, time: at, text }: TimelineChoice): HTMLElement => {
    const name = [
      icon(by === 'agent' ? 'person' : 'uncertain'),
      html('span', { title: plainText(text) }, navigation.sentence(text)),
    ];
    return row(by === 'agent' ? 'decision' : 'outcome', name, piece('choice', at), t('at {time}', { time: time(at) }));
  };

  // A choice comes after its own gateway or activity, and tells of the event that won a race.
  const choices = [...timeline.choices];
  const winners = new Set(choices.flatMap(({ taken }) => taken));
  const rows = timeline.visits.flatMap((visit) => {
    const made = choices.findIndex((choice) => choice.element === visit.element);
    const told =
      visit.end === visit.start && (visit.kind === 'gateway' || (visit.kind === 'event' && winners.has(visit.element)));
    const own = told ? [] : [{ at: visit.start, row: visitRow(visit) }];
    return made < 0 ? own : [...own, { at: choices[made].time, row: choiceRow(choices.splice(made, 1)[0]) }];
  });
  rows.push(...choices.map((choice) => ({ at: choice.time, row: choiceRow(choice) })));
  const ticks = Array.from({ length: Math.floor(span / step) + 1 }, (_, count) =>
    html('span', { style: `left: ${percent(count * step)}` }, count === 0 ? '0' : time(count * step)),
  );
  const lines = timeline.limits.flatMap(({ from, max, met }) =>
    max !== undefined && from + max <= span ? piece(met ? 'line' : 'line ontime-line-missed', from + max) : [],
  );
  const table = html(
    'div',
    { class: 'ontime-chart', role: 'table', 'aria-label': t('Timeline'), style: `--ontime-step: ${percent(step)}` },
    html(
      'div',
      { class: 'ontime-row ontime-axis', 'aria-hidden': 'true' },
      html('div'),
      html('div', { class: 'ontime-track' }, ticks),
    ),
    timeline.limits.toSorted((a, b) => Number(a.met) - Number(b.met)).map(limitRow),
    rows.sort((a, b) => a.at - b.at).map(({ row }) => row),
    html(
      'div',
      { class: 'ontime-row ontime-lines', 'aria-hidden': 'true' },
      html('div'),
      html('div', { class: 'ontime-track' }, lines),
    ),
  );
  const lengths = [...table.querySelectorAll('[role=cell]')].map((cell) => cell.textContent.length);
  table.style.setProperty('--ontime-figures', String(Math.max(0, ...lengths)));
  return table;
}
