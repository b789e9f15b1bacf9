/** Dates and moments as text. */
import { quoted } from '../common/quoted.js';
import { DAY, ORDINARY_WEEK, startOfWeek } from './calendar.js';
import type { CalendarProblem } from './hours.js';
import { readWeekday, shortWeekday } from './weekdays.js';

/** Dates lie in these years. Moments before them are in or after the ordinary week, and have only a weekday. */
const [FIRST_YEAR, LAST_YEAR] = [1990, 2999];
const FIRST_DATED_MOMENT = Date.UTC(FIRST_YEAR - 10, 0, 1);

/** The moment at which a date such as `2027-03-26` begins. */
export function readDate(text: string): number | CalendarProblem {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return { problem: `${quoted(text)} is no date. Write it like 2027-03-26.` };
  const moment = Date.parse(`${text}T00:00Z`);
  if (Number.isNaN(moment) || formatDate(moment) !== text)
    return { problem: `There is no date ${quoted(text)}. Write the year, then the month, then the day.` };
  const year = Number(text.slice(0, 4));
  if (year >= FIRST_YEAR && year <= LAST_YEAR) return moment;
  return { problem: `${quoted(text)} is not between the years ${FIRST_YEAR} and ${LAST_YEAR}. Correct or remove it.` };
}

export const formatDate = (moment: number): string => new Date(moment).toISOString().slice(0, 10);

/** `2027-03-26T14:00`, `2027-03-26 14:00`, or `Fri 14:00` for a Friday of an ordinary week. Seconds may follow. */
export function readMoment(text: string): number | CalendarProblem {
  const [, dayText, hours, rest] =
    /^(\d{4}-\d\d-\d\d|\p{L}+\.?)(?:T|,?\s+)(\d\d?)(:\d\d(?::\d\d(?:\.\d{1,3})?)?)$/u.exec(text.trim()) ?? [];
  const time = Date.parse(`1970-01-01T${hours?.padStart(2, '0')}${rest}Z`);
  const day = /^\d/.test(dayText) ? readDate(dayText) : dayOfOrdinaryWeek(dayText);
  if (day === undefined || !(time < DAY)) {
    const cure = 'Write it like "Fri 14:00" or 2027-03-26T14:00, on the local clock and without a time zone.';
    return { problem: `${quoted(text)} is no day with a time. ${cure}` };
  }
  return typeof day === 'number' ? day + time : day;
}

function dayOfOrdinaryWeek(word = ''): number | undefined {
  const day = readWeekday(word);
  return day === undefined ? undefined : ORDINARY_WEEK + day * DAY;
}

/** Whether the moment belongs to a real date, and not to an ordinary week. */
export const isDated = (moment: number): boolean => moment >= FIRST_DATED_MOMENT;

/** From 0 for Monday. */
export const weekdayOf = (moment: number): number => Math.floor((moment - startOfWeek(moment)) / DAY);

/** The text that `readMoment` reads back. An undated moment becomes its like in the ordinary week. */
export function writeMoment(moment: number): string {
  const [date, time] = new Date(moment)
    .toISOString()
    .replace(/(?:(?::00)?\.000)?Z$/, '')
    .split('T');
  return isDated(moment) ? `${date}T${time}` : `${shortWeekday(weekdayOf(moment))} ${time}`;
}
