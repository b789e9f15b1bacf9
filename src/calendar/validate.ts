/** Whether the texts of a calendar can be read. */
import { WEEK, type Calendar } from './calendar.js';
import { readHours, type CalendarProblem } from './hours.js';
import { readDate } from './moments.js';

/** The first fault, with the field that holds it. */
export function faultOfCalendar({
  open,
  closed = [],
  ticks,
}: Calendar): (CalendarProblem & { field: string }) | undefined {
  if (ticks) {
    const rises = ticks.every(
      (tick, index) => Number.isInteger(tick) && tick > (ticks[index - 1] ?? -1) && tick < WEEK,
    );
    if (open !== undefined) return { field: 'ticks', problem: 'It has both hours and ticks. Remove one of the two.' };
    if (!rises || ticks.length === 0)
      return { field: 'ticks', problem: 'Give the ticks as rising whole milliseconds within one week.' };
  } else {
    const hours = readHours(open ?? '');
    if ('problem' in hours) return { field: 'open', ...hours };
  }
  const date = closed.map(readDate).find((read) => typeof read !== 'number');
  return date && { field: 'closed', ...date };
}
