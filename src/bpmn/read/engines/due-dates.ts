/** The due dates that engines put on tasks and processes. Each is a limit from the element's start to its end. */
import { quoted } from '../../../common/quoted.js';
import { dueDateId } from '../../due-date-id.js';
import type { Limit } from '../../model.js';
import { impossibleDateIn, startsLikeDate } from '../../time/date.js';
import { readDuration } from '../../time/duration.js';
import type { Duration } from '../../time/quantity.js';
import { boundOf } from '../../time/range.js';
import { timeFromNow } from '../../time/time-in-expression.js';
import type { ReadContext } from '../context.js';
import { is, type TreeElement } from '../moddle-tree.js';
import { dataInput, engineAttribute, mayHaveEngineMarkup, metaData, settingIn } from './engine-markup.js';

/** Each setting by its name in the file, with the way to read it. */
const SETTINGS: Record<string, (element: TreeElement) => string | undefined> = {
  dueDate: (element) => engineAttribute(element, 'dueDate') ?? settingIn(element, 'taskSchedule', 'dueDate'),
  DueDate: (element) => (is(element, 'UserTask') ? dataInput(element, 'DueDate') : undefined),
  customSLADueDate: (element) => metaData(element, 'customSLADueDate'),
  processDuration: (element) => metaData(element, 'processDuration'),
};

/** `elements` are the processes and the flow nodes. */
export function dueDatesOf(elements: TreeElement[], context: ReadContext): Limit[] {
  return elements.filter(mayHaveEngineMarkup).flatMap((element) =>
    Object.entries(SETTINGS).flatMap(([setting, read]) => {
      const written = read(element);
      return written === undefined ? [] : limitOf(element, setting, written, context);
    }),
  );
}

function limitOf(element: TreeElement, setting: string, written: string, context: ReadContext): Limit[] {
  const calendar = engineAttribute(element, 'businessCalendarName');
  const hasCalendar = calendar !== undefined && calendar !== 'dueDate';
  const time = hasCalendar ? undefined : timeOf(written, setting, context);
  if (!time) {
    reportUnread(element, setting, written, hasCalendar, context);
    return [];
  }
  if (time.hasMonths) context.assumeMonths(written, element);
  const id = context.idOf(element);
  const ends = { from: id, fromPoint: 'start', to: id, toPoint: 'end' } as const;
  return [{ id: dueDateId(id, setting), ...ends, ...boundOf('max', time), when: [], dueDateSetting: setting }];
}

function timeOf(written: string, setting: string, context: ReadContext): Duration | undefined {
  // jBPM counts a bare number in milliseconds.
  const read = readDuration(setting === 'customSLADueDate' && /^\d+$/.test(written) ? `${written} ms` : written);
  if ('problem' in read) return timeFromNow(context.expressions.read(written));
  return read.milliseconds < 0 ? undefined : read;
}

function reportUnread(
  element: TreeElement,
  setting: string,
  written: string,
  hasCalendar: boolean,
  context: ReadContext,
): void {
  const subject = `The ${setting} of ${context.label(element)}, ${quoted(written)},`;
  if (impossibleDateIn(written))
    context.report('no-such-date', `${subject} is a date that does not exist. Correct it.`, element);
  const why = hasCalendar
    ? "counts in one of the engine's calendars"
    : startsLikeDate(written)
      ? 'is a fixed date'
      : 'is no fixed time from its start';
  const message = `${subject} ${why}, so it is not checked. Write it as a duration such as P2D, or add a limit.`;
  context.report('due-date-unchecked', message, element);
}
