/**
 * Calendars as plain data. A moment is a whole number of milliseconds on the wall clock since 1 January 1970, with no
 * time zone and no daylight saving, so that every day has 24 hours.
 */

export const SECOND = 1000;
export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;
/** Monday, 5 January 1970. Its week has no holidays, and stands for any ordinary week. */
export const ORDINARY_WEEK = 4 * DAY;

/** When time passes for someone who does not work around the clock. It has either `open` or `ticks`. */
export interface Calendar {
  id: string;
  name?: string;
  /** The opening hours of each week, like `Mon-Fri 08:00-16:00; Sat 09:00-12:00`. */
  open?: string;
  /** The dates on which it stays closed from 00:00 to 24:00, like `2027-03-26`. */
  closed?: string[];
  /** For a weekly timer: its ticks in milliseconds from Monday 00:00, rising. Time on it is a number of ticks. */
  ticks?: number[];
  /** Whether it runs through the whole of each working day, so that its times are worded as working days. */
  countsDays?: boolean;
}

/** Monday 00:00 of the week that holds the moment. */
export const startOfWeek = (moment: number): number =>
  Math.floor((moment - ORDINARY_WEEK) / WEEK) * WEEK + ORDINARY_WEEK;
