/** The calendars on which a time such as "3 working days" counts. */
import type { Calendar } from './calendar.js';
import { formatDays, readHours, type Shift } from './hours.js';

/** For an element that has no calendar of its own. */
export const MONDAY_TO_FRIDAY: Calendar = { id: 'working days', open: 'Mon-Fri 00:00-24:00', countsDays: true };

const derived = new WeakMap<Calendar, Calendar>();

/** Runs all 24 hours of each day on which the calendar opens. Its hours must be readable. */
export function workingDaysOf(calendar: Calendar): Calendar {
  if (!derived.has(calendar)) {
    const days = (readHours(calendar.open!) as Shift[]).map(({ day }) => day);
    const open = `${formatDays(days)} 00:00-24:00`;
    derived.set(calendar, { ...calendar, id: `working days of ${calendar.id}`, open, countsDays: true });
  }
  return derived.get(calendar)!;
}

/** The id of the calendar whose working days these are. Any other calendar gives its own. */
export const ownIdOf = ({ id, countsDays }: Calendar): string =>
  countsDays ? id.replace(/^working days of /, '') : id;
