/** Changes opening hours. A shift that runs over midnight stays one shift, since its first day is the working day. */
import { DAY, WEEK } from './calendar.js';
import type { Shift } from './hours.js';
import { difference, intersection, united, type Period } from './periods.js';
import { WEEKDAYS } from './weekdays.js';

/** The hours of one day of the week in which it is open, counted from that day's 00:00. */
export function openOn(day: number, shifts: readonly Shift[]): Period[] {
  return intersection(united(shifts.map((shift) => seenFrom(day, shift))), [{ from: 0, to: DAY }]);
}

/** The hours of a shift, counted from 00:00 of a day that lies within half a week of it. */
function seenFrom(day: number, shift: Shift): Period {
  const offset = (((shift.day - day) * DAY + WEEK * 1.5) % WEEK) - WEEK / 2;
  return { from: shift.from + offset, to: shift.to + offset };
}

/** The shifts with these hours open too. Each of `added` lies within one day. */
export function withHoursOpen(shifts: readonly Shift[], added: readonly Shift[]): Shift[] {
  const missing = added.flatMap(({ day, ...hours }) =>
    difference([hours], openOn(day, shifts)).map((period) => ({ day, ...period })),
  );
  return [...shifts, ...missing];
}

/** The shifts with these hours closed. What is left of a shift after midnight becomes a shift of the next day. */
export function withHoursClosed(shifts: readonly Shift[], removed: readonly Shift[]): Shift[] {
  return shifts.flatMap(({ day, ...hours }) =>
    difference([hours], united(removed.map((other) => seenFrom(day, other)))).map(({ from, to }) =>
      from < DAY ? { day, from, to } : { day: (day + 1) % WEEKDAYS.length, from: from - DAY, to: to - DAY },
    ),
  );
}
