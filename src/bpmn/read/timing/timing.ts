/** The time of one element. The extension wins over a timer definition, that over a note, and that over a name. */
import type { Control, TimeRange } from '../../model.js';
import { formatDuration, formatRange } from '../../time/duration.js';
import { startsLikeIso } from '../../time/iso.js';
import { mentionsIn } from '../../time/mention.js';
import type { Duration } from '../../time/quantity.js';
import { readTimer, waitIn } from '../../time/timer.js';
import { isEmpty, isStated, type Context } from '../context.js';
import { definitionsOf } from '../events.js';
import { pointOut } from './loose-time.js';
import type { Noted } from './notes.js';
import type { Settings } from '../settings.js';
import { quoted } from '../spelling.js';
import { timeAwareRange } from './time-aware.js';
import { addedAttributes, is, one, text, type TreeElement } from '../tree.js';

export interface ElementTiming {
  range: TimeRange;
  /** Absent if the file says nothing, which means one thing on a node and another on a flow. */
  control?: Control;
  /** Whether the attribute or a note gives `control`, and not just the rules of another format. */
  isControlStated: boolean;
  /** How often its timer fires, if that is a cycle. */
  repetitions?: number;
}

export interface Sources {
  element: TreeElement;
  process: TreeElement;
  settings: Settings;
  noted?: Noted;
  /** Whether it is the end of a limit, which a time in its name most likely speaks of. */
  isLimited: boolean;
  isJbpm: boolean;
}

interface DefinedTimer {
  /** Absent if the definition is blank. */
  written?: string;
  wait?: Duration;
  repetitions?: number;
}

export function timingOf(sources: Sources, context: Context): ElementTiming {
  const { element, settings, noted } = sources;
  const timeAware = timeAwareRange(element, context);
  const isTimeAware = !isStated(settings.range) && isStated(timeAware.range);
  const stated = settings.control ?? noted?.control;
  const who = {
    control: stated ?? (isTimeAware ? timeAware.control : undefined),
    isControlStated: stated !== undefined,
  };
  const timer = timerOf(sources, context);
  // The timer that starts a process says when, and not how long.
  const startsProcess = is(element, 'StartEvent') && is(element.$parent, 'Process');
  let range = isTimeAware ? timeAware.range : settings.range;
  if (startsProcess) return { range, ...who };

  if (timer?.wait) range = withDefinition(range, timer.wait, timer.written!, element, context);
  if (noted) range = withNote(range, noted, element, context);
  const name = text(element, 'name') ?? '';
  if (!timer) {
    if (!isStated(range) && !sources.isLimited)
      pointOut({ text: name, subject: element, process: sources.process }, context);
    return { range, ...who };
  }

  const mentions = mentionsIn(name);
  const named = waitIn(mentions);
  const isRepeated = named && timer.written === undefined && mentions[0].sense === 'every';
  const repetitions = timer.repetitions ?? (isRepeated ? Infinity : undefined);
  if (isStated(range)) {
    if (named && isEmpty({ min: range.min, max: named.milliseconds })) reportName(range, element, context);
    else if (named && isEmpty({ min: named.milliseconds, max: range.max })) reportName(range, element, context);
  } else if (named && timer.written === undefined) {
    const message = `The timer ${quoted(name)} has no definition, so its wait of ${formatDuration(named.milliseconds)} is taken from its name. Give it a duration to be sure.`;
    context.report('timer-from-name', message, element);
    if (named.calendar) context.assumeCalendar(mentions[0].text, element);
    range = exactly(named);
  } else if (!startsLikeIso(timer.written ?? '')) {
    const why = named ? `the timer is defined as ${quoted(timer.written!)}` : 'it is not one plain wait';
    const loose = mentions.length > 0 ? name : (timer.written ?? '');
    pointOut({ text: loose, subject: element, process: sources.process, why }, context);
  }
  return { range, ...who, repetitions };
}

const exactly = ({ milliseconds }: Duration): TimeRange => ({ min: milliseconds, max: milliseconds });

function reportName(range: TimeRange, element: TreeElement, context: Context): void {
  const message = `The timer ${context.label(element)} is set to ${formatRange(range)}, which is what counts. Correct its name or its setting.`;
  context.report('name-disagrees', message, element);
}

/** Of several timers on one event, the first to fire counts. */
function timerOf({ element, isJbpm }: Sources, context: Context): DefinedTimer | undefined {
  const definitions = is(element, 'CatchEvent')
    ? definitionsOf(element).filter((d) => is(d, 'TimerEventDefinition'))
    : [];
  if (definitions.length === 0) return undefined;
  const timers: DefinedTimer[] = [];
  for (const definition of definitions) {
    for (const kind of ['timeDuration', 'timeCycle', 'timeDate']) {
      const expression = one(definition, kind);
      const written = text(expression, 'body');
      if (!written) continue;
      const { wait, repetitions } = readTimer(written, kind === 'timeCycle', isJbpm && kind !== 'timeDate');
      if (wait && 'problem' in wait) {
        context.report(
          'bad-duration',
          `The timer ${context.label(element)}: ${quoted(written)} ${wait.problem}`,
          element,
        );
      }
      // Flowable can count a duration in the working hours of a calendar.
      const hasCalendar = [definition, expression!]
        .flatMap(addedAttributes)
        .some((a) => a.local === 'businessCalendarName');
      timers.push({ written, repetitions, wait: wait && !('problem' in wait) && !hasCalendar ? wait : undefined });
    }
  }
  const length = ({ wait }: DefinedTimer): number => wait?.milliseconds ?? -1;
  return timers.sort((a, b) => length(a) - length(b))[0] ?? {};
}

function withDefinition(
  range: TimeRange,
  wait: Duration,
  written: string,
  element: TreeElement,
  context: Context,
): TimeRange {
  if (!isStated(range)) {
    if (wait.calendar) context.assumeCalendar(written, element);
    return exactly(wait);
  }
  if (range.min !== wait.milliseconds || range.max !== wait.milliseconds) {
    const message = `The timer ${context.label(element)} is checked with ${formatRange(range)}, and not with its definition ${quoted(written)}. Remove the range to use that.`;
    context.report('time-overridden', message, element);
  }
  return range;
}

/** A note fills the ends that are still open, if it can without emptying the range. */
function withNote(range: TimeRange, noted: Noted, element: TreeElement, context: Context): TimeRange {
  const filled = { ...noted.range, ...range };
  const result = isEmpty(filled) ? range : filled;
  const isUsed = result.min !== range.min || result.max !== range.max;
  for (const line of noted.lines) if (isUsed && line.calendar) context.assumeCalendar(line.text, element);
  const { min = result.min, max = result.max } = noted.range;
  if (min !== result.min || max !== result.max) {
    const [{ text: line, note }] = noted.lines;
    const message = `${context.label(element)} is checked with ${formatRange(result)}, and not with its note ${quoted(line)}. Make them agree.`;
    context.report('time-overridden', message, element, note);
  }
  return result;
}
