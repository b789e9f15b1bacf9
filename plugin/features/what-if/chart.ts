/** One run as a chart: a row for each limit and each step, along one axis of time. It is a table to a screen reader. */
import { formatDuration } from '../../../src/bpmn/time/duration.js';
import { clockTime, roundFigure } from '../../../src/check/words/moments.js';
import { durationOn } from '../../../src/check/words/sentence.js';
import { plainText } from '../../../src/explain/index.js';
import type {
  Timeline,
  TimelineChoice,
  TimelineLimit,
  TimelineVisit,
} from '../../../src/explain/simulation/findings.js';
import type { Translate } from '../../bpmn-js.js';
import { html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { rangeText } from '../../ui/words.js';
import type { OntimeNavigation } from '../navigation/navigation.js';
import { clockTicks, roundStep, SPAN_OF_UNTIMED_RUN } from './axis.js';

/** The axis has about this many ticks. */
const TICKS = 6;
/** The axis is this much longer than the last time on it, so that a mark at that time is not cut off. */
const AXIS_OVERHANG = 1.04;
/** The axis reaches a deadline only within this multiple of the run's duration. A later one would squeeze the run. */
const FARTHEST_DEADLINE = 2;

const time = (milliseconds: number): string => formatDuration(Math.round(milliseconds));

/** When the limit's time runs out. */
const dueOf = ({ from, max, onCalendar }: TimelineLimit): number => onCalendar?.due ?? from + (max ?? Infinity);

/** Maps the times of a run to positions along a row. */
class TimeScale {
  /** The time at the right end. */
  readonly span: number;
  /** The time between two ticks. */
  readonly step: number;

  /** The moment of time 0, if the axis shows the clock. */
  readonly start?: number;

  constructor({ limits, duration, start }: Timeline) {
    this.start = start;
    const dues = limits.map(dueOf).filter((due) => due <= FARTHEST_DEADLINE * duration);
    const last = Math.max(duration, ...dues) || SPAN_OF_UNTIMED_RUN;
    this.step = roundStep(last, TICKS);
    this.span = last * AXIS_OVERHANG;
  }

  percent(milliseconds: number): string {
    return `${((100 * milliseconds) / this.span).toFixed(3)}%`;
  }

  /** A bar between two times, or a mark at one. `kind` picks its style. */
  piece(kind: string, from: number, to = from): HTMLElement {
    const [left, right] = [Math.max(0, Math.min(from, to)), Math.min(this.span, Math.max(from, to))];
    const style = `left: ${this.percent(left)}; width: ${this.percent(right - left)}`;
    return html('span', { class: `ontime-${kind}`, style });
  }

  /** A time of the run, by the clock if the axis shows that. */
  at(milliseconds: number): string {
    return this.start === undefined ? time(milliseconds) : clockTime(this.start, milliseconds);
  }

  length(milliseconds: number): number {
    return this.start === undefined ? milliseconds : roundFigure(milliseconds);
  }

  /** The ticks of the clock do not begin at 0, so the stylesheet cannot draw their lines. */
  clockLines(): HTMLElement[] {
    return this.start === undefined
      ? []
      : clockTicks(this.start, this.span, TICKS).map(({ at }) => this.piece('tick', at));
  }

  ticks(): HTMLElement[] {
    if (this.start !== undefined)
      return clockTicks(this.start, this.span, TICKS).map(({ at, label }) =>
        html('span', { style: `left: ${this.percent(at)}` }, label),
      );
    return Array.from({ length: Math.floor(this.span / this.step) + 1 }, (_, count) =>
      html('span', { style: `left: ${this.percent(count * this.step)}` }, count === 0 ? '0' : time(count * this.step)),
    );
  }
}

interface RowContext {
  scale: TimeScale;
  navigation: OntimeNavigation;
  t: Translate;
}

function row(kind: string, name: Child, pieces: Child, figure: Child, title?: string): HTMLElement {
  return html(
    'div',
    { class: 'ontime-row', 'data-kind': kind, role: 'row', title },
    html('div', { role: 'rowheader' }, name),
    html('div', { class: 'ontime-track', 'aria-hidden': 'true' }, pieces),
    html('div', { role: 'cell' }, figure),
  );
}

/** A row that screen readers skip. */
function decorativeRow(kind: 'axis' | 'lines', pieces: Child): HTMLElement {
  const track = html('div', { class: 'ontime-track' }, pieces);
  return html('div', { class: `ontime-row ontime-${kind}`, 'aria-hidden': 'true' }, html('div'), track);
}

function limitRow(limit: TimelineLimit, isOpen: boolean, { scale, navigation, t }: RowContext): HTMLElement {
  const { element, name, from, to, min, met, text, onCalendar } = limit;
  const due = dueOf(limit);
  const took = durationOn(scale.length(onCalendar?.counted ?? to - from), limit.maxCalendar ?? limit.minCalendar);
  const pieces = [
    scale.piece('allowed', onCalendar?.notBefore ?? from + Math.max(min ?? 0, 0), due),
    scale.piece('used', from, Math.min(to, due)),
    to > due && scale.piece('over', due, to),
    due <= scale.span && scale.piece('due', due),
  ];
  const status = !met ? 'missed' : isOpen ? 'open' : 'met';
  const figure = [
    status === 'open' && `${t('open')}: `,
    html('b', {}, took.text),
    ' ',
    html('span', { class: 'ontime-time' }, `(${rangeText(limit)})`),
  ];
  const title = status === 'open' ? t('It holds only if the steps with no time yet fit.') : plainText(text);
  return row(status, [icon(status), navigation.link(element, name)], pieces, figure, title);
}

function visitRow(visit: TimelineVisit, { scale, navigation, t }: RowContext): HTMLElement {
  const { element, name, kind, start, end, uncertain, cutOff, latestStart, closed = [] } = visit;
  const lasts = kind === 'activity' || end > start;
  const span =
    scale.start === undefined
      ? rangeText({ min: Math.round(start), max: Math.round(end) }).replace(/ ?– ?/, ' → ')
      : `${scale.at(start)} → ${scale.at(end)}`;
  const figure = end > start ? span : t('at {time}', { time: scale.at(start) });
  const closedFor = scale.length(closed.reduce((sum, { from, to }) => sum + to - from, 0));
  const mayWait = latestStart !== undefined && latestStart > start;
  const notes = [
    closedFor > 0 && t('Closed for {time} of this.', { time: time(closedFor) }),
    mayWait && t('Start by {time} at the latest.', { time: scale.at(latestStart) }),
  ];
  return row(
    uncertain ? 'uncertain' : 'controlled',
    navigation.link(element, name),
    [scale.piece(lasts ? 'bar' : 'moment', start, end), closed.map(({ from, to }) => scale.piece('closed', from, to))],
    [figure, cutOff && ` ${t('(cut off)')}`],
    notes.filter(Boolean).join(' ') || undefined,
  );
}

function choiceRow({ by, time: at, text }: TimelineChoice, { scale, navigation, t }: RowContext): HTMLElement {
  const name = [
    icon(by === 'agent' ? 'person' : 'uncertain'),
    html('span', { title: plainText(text) }, navigation.sentence(text)),
  ];
  const figure = t('at {time}', { time: scale.at(at) });
  return row(by === 'agent' ? 'decision' : 'outcome', name, scale.piece('choice', at), figure);
}

/**
 * The rows of the steps and the choices, in order of time. A choice comes after the gateway or activity that makes it.
 * A gateway that takes no time gets no row, nor does an event that a choice already names as the winner of a race.
 */
function stepRows({ visits, choices }: Timeline, context: RowContext): HTMLElement[] {
  const winners = new Set(choices.flatMap(({ taken }) => taken));
  const needsNoRow = ({ element, kind, start, end }: TimelineVisit): boolean =>
    end === start && (kind === 'gateway' || (kind === 'event' && winners.has(element)));
  const rows: { at: number; node: HTMLElement }[] = [];
  const addChoice = (choice: TimelineChoice): void =>
    void rows.push({ at: choice.time, node: choiceRow(choice, context) });

  const unplaced = [...choices];
  for (const visit of visits) {
    if (!needsNoRow(visit)) rows.push({ at: visit.start, node: visitRow(visit, context) });
    const position = unplaced.findIndex(({ element }) => element === visit.element);
    if (position >= 0) addChoice(unplaced.splice(position, 1)[0]);
  }
  unplaced.forEach(addChoice);
  return rows.sort((a, b) => a.at - b.at).map(({ node }) => node);
}

/** A vertical line through all rows for each deadline that lies on the axis. */
function deadlineLines(limits: TimelineLimit[], scale: TimeScale): HTMLElement[] {
  return limits.flatMap((limit) =>
    dueOf(limit) <= scale.span ? scale.piece(limit.met ? 'line' : 'line ontime-line-missed', dueOf(limit)) : [],
  );
}

/** `open` has the limits that the run meets only if its untimed steps fit. */
export function chart(timeline: Timeline, open: Set<string>, navigation: OntimeNavigation, t: Translate): HTMLElement {
  const scale = new TimeScale(timeline);
  const context = { scale, navigation, t };
  const missedFirst = timeline.limits.toSorted((a, b) => Number(a.met) - Number(b.met));
  const style = `--ontime-step: ${scale.percent(scale.step)}`;
  const table = html(
    'div',
    {
      class: 'ontime-chart',
      'data-axis': scale.start !== undefined && 'clock',
      role: 'table',
      'aria-label': t('Timeline'),
      style,
    },
    decorativeRow('axis', scale.ticks()),
    missedFirst.map((limit) => limitRow(limit, open.has(limit.element), context)),
    stepRows(timeline, context),
    decorativeRow('lines', [scale.clockLines(), deadlineLines(timeline.limits, scale)]),
  );
  // The stylesheet makes the last column as wide as its longest text.
  const lengths = [...table.querySelectorAll('[role=cell]')].map((cell) => cell.textContent.length);
  table.style.setProperty('--ontime-figures', String(Math.max(0, ...lengths)));
  return table;
}
