/**
 * Works out the duration or wait of one element from all that states it. `ontime:` attributes win over a timer
 * definition, that over a note, and that over a time in the name.
 */
import type { Calendar } from '../../../calendar/calendar.js';
import type { Control, TimeRange } from '../../model.js';
import { withSubject } from '../../naming/placeholders.js';
import { formatBound, formatRange } from '../../time/duration.js';
import { startsLikeIso } from '../../time/iso.js';
import { mentionsIn } from '../../time/mention.js';
import type { Duration } from '../../time/quantity.js';
import { countsWorkingDays, exactly, hasBound, isEmptyRange, sideOf, type RangeSide } from '../../time/range.js';
import { readTimer, waitIn, type Ticks, type TimerSyntax } from '../../time/timer.js';
import type { ReadContext } from '../context.js';
import { engineAttribute } from '../engines/engine-markup.js';
import { definitionsOf } from '../events.js';
import { reportTimeInText } from './time-in-text.js';
import type { NotedTiming } from './notes.js';
import type { OntimeSettings } from '../settings.js';
import { quoted } from '../../../common/quoted.js';
import { timeAwareRange } from './time-aware.js';
import { is, one, text, type TreeElement } from '../moddle-tree.js';

export interface ElementTiming {
  range: TimeRange;
  /** Absent if the file says nothing, which means one thing on a node and another on a flow. */
  control?: Control;
  /** Whether the attribute or a note gives `control`, and not just the rules of another format. */
  isControlStated: boolean;
  /** How often its timer fires, if that is a cycle. */
  repetitions?: number;
  weeklyTicks?: number[];
  calendar?: Calendar;
}

export interface TimingSources {
  element: TreeElement;
  process: TreeElement;
  settings: OntimeSettings;
  noted?: NotedTiming;
  /** Whether it is the end of a limit, which a time in its name most likely speaks of. */
  isLimited: boolean;
  timerSyntax: TimerSyntax;
}

interface DefinedTimer {
  /** Absent if the definition is blank. */
  written?: string;
  wait?: Duration;
  /** The wait before each further firing, if there can be one and that wait differs from the first. */
  period?: Duration;
  ticks?: Ticks;
  repetitions?: number;
}

export function timingOf(sources: TimingSources, context: ReadContext): ElementTiming {
  const { element, settings, noted } = sources;
  const timeAware = timeAwareRange(element, context);
  const isTimeAware = timeAware !== undefined && !hasBound(settings.range) && hasBound(timeAware.range);
  const stated = settings.control ?? noted?.control;
  const controlFields = {
    control: stated ?? (isTimeAware ? timeAware.control : undefined),
    isControlStated: stated !== undefined,
  };
  const timer = timerOf(sources, context);
  // The timer that starts a process says when, and not how long.
  const startsProcess = is(element, 'StartEvent') && is(element.$parent, 'Process');
  let range = isTimeAware ? timeAware.range : settings.range;
  if (startsProcess) return { range, ...controlFields };

  const weeklyTicks = hasBound(range) ? undefined : timer?.ticks?.weekly;
  if (timer?.wait) range = withDefinition(range, timer, stated === 'agent', element, context);
  if (noted) range = withNote(range, noted, element, context);
  if (!timer) {
    const name = text(element, 'name') ?? '';
    if (!hasBound(range) && !sources.isLimited)
      reportTimeInText({ text: name, subject: element, process: sources.process }, context);
    return { range, ...controlFields };
  }

  const named = withTimerName(range, timer, sources, context);
  return { range: named.range, ...controlFields, repetitions: named.repetitions, weeklyTicks };
}

/**
 * A timer that has neither a range nor a definition takes its wait from its name. For any other, the time in its name
 * sets nothing, and is reported if it disagrees with the range or there is no range.
 */
function withTimerName(
  range: TimeRange,
  timer: DefinedTimer,
  sources: TimingSources,
  context: ReadContext,
): Pick<ElementTiming, 'range' | 'repetitions'> {
  const { element } = sources;
  const name = text(element, 'name') ?? '';
  const mentions = mentionsIn(name);
  const named = waitIn(mentions);
  const isRepeated = named && timer.written === undefined && mentions[0].sense === 'every';
  const repetitions = timer.repetitions ?? (isRepeated ? Infinity : undefined);
  if (hasBound(range)) {
    // The name of a timer that follows the clock tells a time of day or a period, and not its wait.
    if (timer.ticks) return { range, repetitions };
    const fits = (time: number): boolean => (range.min ?? 0) <= time && time <= (range.max ?? Infinity);
    // "Twice in 48 h" names the whole of a cycle.
    const isOtherLength = named && !fits(named.milliseconds) && !fits(named.milliseconds / (repetitions ?? 1));
    if (isOtherLength || (named && countsWorkingDays(exactly(named)) !== countsWorkingDays(range)))
      reportNameDisagrees(range, element, context);
  } else if (named && timer.written === undefined) {
    const subject = `${quoted(name)} (${formatRange(exactly(named))})`;
    const message = `The timer ${subject} has no definition, so its wait is taken from its name. Give it a duration to be sure.`;
    withSubject(context.report('timer-from-name', message, element), subject);
    if (named.hasMonths) context.assumeMonths(mentions[0].text, element);
    context.takesTimeFrom('name', element);
    range = exactly(named);
  } else if (!startsLikeIso(timer.written ?? '')) {
    const why = named ? `the timer is defined as ${quoted(timer.written!)}` : 'it is not one plain wait';
    const unused = mentions.length > 0 || /^R\d*\//i.test(timer.written ?? '') ? name : (timer.written ?? '');
    reportTimeInText({ text: unused, subject: element, process: sources.process, why }, context);
  }
  return { range, repetitions };
}

function reportNameDisagrees(range: TimeRange, element: TreeElement, context: ReadContext): void {
  const message = `The timer ${context.label(element)} is set to ${formatRange(range)}, which is what counts. Correct its name or its setting.`;
  context.report('name-disagrees', message, element);
}

/** Of several timers on one event, the first to fire counts. */
function timerOf({ element, timerSyntax }: TimingSources, context: ReadContext): DefinedTimer | undefined {
  const definitions = is(element, 'CatchEvent')
    ? definitionsOf(element).filter((d) => is(d, 'TimerEventDefinition'))
    : [];
  if (definitions.length === 0) return undefined;
  const firesAgain = element.cancelActivity === false || element.isInterrupting === false;
  const timers: DefinedTimer[] = [];
  for (const definition of definitions) {
    for (const kind of ['timeDuration', 'timeCycle', 'timeDate'] as const) {
      const expression = one(definition, kind);
      const written = text(expression, 'body');
      if (!written) continue;
      const { wait, period, ticks, repetitions, impossibleDate } = readTimer(written, kind, timerSyntax);
      if (impossibleDate) {
        const message = `The timer ${context.label(element)} is set to ${quoted(impossibleDate)}, but there is no such date. Correct it.`;
        context.report('no-such-date', message, element);
      }
      if (wait && 'problem' in wait) {
        context.report(
          'bad-duration',
          `The timer ${context.label(element)}: ${quoted(written)} ${wait.problem}`,
          element,
        );
      }
      // Flowable can count a duration in the working hours of a calendar.
      const hasCalendar = [definition, expression!].some((holder) => engineAttribute(holder, 'businessCalendarName'));
      const endDate = [definition, expression!].map((holder) => engineAttribute(holder, 'endDate')).find(Boolean);
      if (endDate) reportDated(`${written} until ${endDate}`, element, context);
      const isKnown = wait && !('problem' in wait) && !hasCalendar;
      timers.push({ written, repetitions, ...(isKnown && { wait, ticks, period: firesAgain ? period : undefined }) });
    }
  }
  // A timer whose wait is not known may fire at any time, so it sorts first.
  const length = ({ wait }: DefinedTimer): number => wait?.milliseconds ?? -1;
  const [first = {}] = timers.sort((a, b) => length(a) - length(b));
  // Whether "3 working days" or "4 days" is over first depends on the weekday, so the wait is not known.
  if (timers.some(({ wait }) => wait?.inWorkingDays !== first.wait?.inWorkingDays))
    return { written: first.written, repetitions: first.repetitions };
  if (timers.length < 2 || !timers.some(({ ticks }) => ticks)) return first;
  // The next tick of one of the others may come at any moment.
  return { ...first, ticks: { isDated: first.ticks?.isDated ?? false } };
}

/** The timer's definition gives the range, unless the element has one of its own. */
function withDefinition(
  range: TimeRange,
  timer: DefinedTimer,
  isAgents: boolean,
  element: TreeElement,
  context: ReadContext,
): TimeRange {
  const { wait, ticks, written = '' } = timer;
  const defined = definedRange(wait!, timer);
  if (!hasBound(range)) {
    if (wait!.hasMonths || timer.period?.hasMonths) context.assumeMonths(written, element);
    if (ticks?.isDated) reportDated(written, element, context);
    if (ticks && isAgents) {
      const message = `The wait of ${context.label(element)} is marked as your choice, but an engine waits for the next tick of ${quoted(written)}. Remove the mark.`;
      context.report('engine-differs', message, element);
    }
    context.takesTimeFrom('timer', element);
    return defined;
  }
  const { min = 0, max } = range;
  const isSameUnit = countsWorkingDays(range) === countsWorkingDays(defined);
  if (isSameUnit && min === defined.min && max === defined.max) return range;
  const message = `The timer ${context.label(element)} is checked with ${formatRange(range)}, and not with its definition ${quoted(written)}`;
  // A range within which the environment picks covers what the engine will do, if it holds the defined wait.
  if (!isAgents && isSameUnit && max !== undefined && min <= defined.min! && defined.max! <= max)
    context.report('time-overridden', `${message}. Remove the range to use that.`, element);
  else
    context.report(
      'engine-differs',
      `${message}, which an engine follows. Remove the range, or change the definition.`,
      element,
    );
  return range;
}

/** A range holds for every firing, so it spans both the first wait and the period. */
function definedRange(wait: Duration, { ticks, period }: DefinedTimer): TimeRange {
  if (ticks) return { min: 0, max: wait.milliseconds };
  if (!period) return exactly(wait);
  const times = [wait.milliseconds, period.milliseconds];
  return { min: Math.min(...times), max: Math.max(...times) };
}

function reportDated(written: string, element: TreeElement, context: ReadContext): void {
  const message = `The timer ${context.label(element)} is set to ${quoted(written)}, which ticks only between certain dates. Every case is taken to run between them. Remove the dates if that is so.`;
  context.report('dated-cycle', message, element);
}

/** A note fills the ends that are still open, if it can without emptying the range. */
function withNote(range: TimeRange, noted: NotedTiming, element: TreeElement, context: ReadContext): TimeRange {
  const filled = {
    ...sideOf(range.min === undefined ? noted.range : range, 'min'),
    ...sideOf(range.max === undefined ? noted.range : range, 'max'),
  };
  const result = isEmptyRange(filled) ? range : filled;
  const isUsed = result.min !== range.min || result.max !== range.max;
  if (isUsed) context.takesTimeFrom('note', element, hasBound(range));
  for (const line of noted.lines) if (isUsed && line.hasMonths) context.assumeMonths(line.text, element);
  const differs = (side: RangeSide): boolean =>
    noted.range[side] !== undefined && formatBound(noted.range, side) !== formatBound(result, side);
  if (differs('min') || differs('max')) {
    const [{ text: line, note }] = noted.lines;
    const message = `${context.label(element)} is checked with ${formatRange(result)}, and not with its note ${quoted(line)}. Make them agree.`;
    context.report('time-overridden', message, element, note);
  }
  return result;
}
