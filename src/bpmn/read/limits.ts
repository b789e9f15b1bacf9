/** Limits between two elements: `ontime:constraint`, and its like from other tools. */
import type { Limit, TimeRange } from '../model.js';
import { CONSTRAINT_SETTINGS } from '../ontime-moddle.js';
import { formatBound, formatDuration, formatDurationOn, isWrittenInDays, readDuration } from '../time/duration.js';
import { longestOnWallClock, onCalendar } from '../time/range.js';
import type { Calendars } from './calendars.js';
import type { ReadContext } from './context.js';
import { targetOf } from './estimates.js';
import { isTimeAware } from './namespaces.js';
import { originalId } from './preparse/safe-ids.js';
import { attributesOfOwnElement, choiceOf } from './settings.js';
import { quoted } from '../../common/quoted.js';
import { namespaceOf, type TreeElement } from './moddle-tree.js';
import { flowConditionOf, proposalFor, wordsOfWhen } from './when.js';

/** A limit before its values are checked. Its ids are the model's. */
export interface WrittenLimit {
  element: TreeElement;
  from?: string;
  fromPoint?: string;
  to?: string;
  toPoint?: string;
  min?: string;
  max?: string;
  target?: string;
  calendar?: string;
  /** Ids of flows, with `!` before one that must not be taken. */
  when: string[];
}

export interface LimitTargets {
  /** What a limit may start or end at, by each id that may name it: a pool stands for its process. */
  steps: Map<string, string>;
  flows: Set<string>;
  /** The activities that wait for a message, by id. */
  receivers: Map<string, TreeElement>;
  calendars: Calendars;
}

const POINTS = ['start', 'end'] as const;

export function writtenConstraint(element: TreeElement, context: ReadContext): WrittenLimit {
  const written = attributesOfOwnElement(element, 'constraint', CONSTRAINT_SETTINGS, context);
  const { from, to, when = '' } = written;
  return {
    ...written,
    element,
    from: from && context.modelId(from.trim()),
    to: to && context.modelId(to.trim()),
    when: wordsOfWhen(when).map(context.modelId),
  };
}

/** The limit, unless it is faulty or bounds nothing. */
export function limitOf(written: WrittenLimit, targets: LimitTargets, context: ReadContext): Limit[] {
  const { element } = written;
  const refuse = (attribute: string, id: string | undefined, what: string, known: Iterable<string>): undefined => {
    const fault = id ? `has ${attribute}=${quoted(originalId(id))}, which is no ${what}` : `has no ${attribute}`;
    const cure = proposalFor(id, known, context) ?? 'Give the id of one, or delete the limit.';
    context.report('unknown-element', `The limit ${context.label(element)} ${fault}. ${cure}`, element);
    return undefined;
  };
  const [from, to] = (['from', 'to'] as const).map(
    (end) =>
      targets.steps.get(written[end] ?? '') ??
      refuse(end, written[end], 'task, event, gateway or process of this file', targets.steps.keys()),
  );
  const when = written.when.map(flowConditionOf);
  const unknown = when.filter(({ flow }) => !targets.flows.has(flow));
  for (const { flow } of unknown) refuse('when', flow || '!', 'connected sequence flow of this file', targets.flows);
  const fromPoint = choiceOf('fromPoint', written.fromPoint, POINTS, element, context) ?? 'end';
  const toPoint = choiceOf('toPoint', written.toPoint, POINTS, element, context) ?? 'start';
  const range = onCalendar(context.range(written, element, true), targets.calendars.named(written.calendar, element));
  reportDaysOfOpenTime(written, range, context);
  const target = targetOf(written.target, element, context);
  if (written.min === undefined && written.max === undefined) {
    context.report('no-effect', `The limit ${context.label(element)} has no time. Give it one.`, element);
    return [];
  }
  if (from === undefined || to === undefined || unknown.length > 0) return [];
  // A limit from an element to itself counts to its start in the next round, so advising its end would be wrong.
  const receiver = written.toPoint === undefined && from !== to && targets.receivers.get(to);
  if (receiver) reportUncountedWait(element, receiver, context);
  return [{ ...context.identify(element), from, fromPoint, to, toPoint, ...range, when, ...(target && { target }) }];
}

function reportUncountedWait(limit: TreeElement, receiver: TreeElement, context: ReadContext): void {
  const markup = (point: string): string =>
    isTimeAware(namespaceOf(limit)) ? `<to>${point}</to>` : `toPoint="${point}"`;
  const message = `The limit ${context.label(limit)} counts to the start of ${context.label(receiver)}, so the wait for its message is not counted. Count the limit to the end of that step (${markup('end')}), or state that its start is meant (${markup('start')}).`;
  context.report('limit-before-message', message, limit, receiver);
}

/** "2 days" on a calendar are 48 open hours, which is far more than most people mean. */
function reportDaysOfOpenTime({ element, max = '' }: WrittenLimit, range: TimeRange, context: ReadContext): void {
  const calendar = range.maxCalendar;
  if (!calendar || calendar.countsDays) return;
  const read = readDuration(max);
  if ('problem' in read || !isWrittenInDays(max)) return;
  const [hours, days] = [formatBound(range, 'max'), formatDurationOn(read.milliseconds, { countsDays: true })];
  const longest = formatDuration(
    longestOnWallClock({ max: Math.abs(read.milliseconds), maxCalendar: calendar }, 'max'),
  );
  const message = `The limit ${context.label(element)} counts open time, so ${quoted(max)} means ${hours} of opening hours, which can take ${longest}. Write "${days}" for days of work, or "${hours}" if the hours are meant.`;
  context.report('days-of-open-time', message, element);
}
