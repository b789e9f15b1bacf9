/** A date and time, as programs and people write it. */
import { DAY, MINUTE } from '../../calendar/calendar.js';

export type DateOrder = 'day-first' | 'month-first';

export interface Timestamp {
  /** What the clock showed, in milliseconds since it showed 1970-01-01 00:00. */
  wallClock: number;
  /** How many minutes that clock is ahead of UTC, if the text says so. */
  offset?: number;
  isDateOnly: boolean;
}

/** Dates outside these years are what databases write for "none", such as 1900-01-01 and 9999-12-31. */
const [FIRST_YEAR, LAST_YEAR] = [1901, 2199];
/** As in POSIX, a year of two digits from this one on lies in the last century. */
const PIVOT_YEAR = 69;

/** What most programs write. It is valid in every month, so it needs no further check. */
const USUAL_ISO =
  /^20\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?(?:Z|[-+](?:0\d|1[0-4]):[0-5]\d)?$/;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)(.*)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)(.*)$/;
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th)?[-. ]*(\p{L}{3,9})[-., ]*(\d{4}|\d\d)(?!\d)(.*)$/u;
const NAME_AND_DAY = /^(\p{L}{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})(?!\d)(.*)$/u;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T ]?(\d\d)(\d\d)(\d\d(?:\.\d+)?)?)?(Z|[-+][\d:]+)?$/;
const UNIX_TIME = /^(?:(\d{9,10}(?:\.\d+)?)|(1\d{12})(?:\.0+)?)$/;
const WEEKDAY = /^(?:mo|tu|we|th|fr|sa|su|di|mi|do|so)[a-z]*\.?,? /i;
const CLOCK =
  /^(?:T|[ ,:_]+(?:at |um )?)(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,:](\d+))?)? ?(?:([ap])\.?m\.?|Uhr)? ?(.*)$/i;
const OFFSET = /^(?:UTC|GMT)?([-+])(\d\d?)(?::?(\d\d))?(?: ?\[[\w/+-]+\]| [A-Z]{3,4})?$/;

/** Only abbreviations that mean one offset everywhere. */
const ZONES = new Map(Object.entries({ Z: 0, UTC: 0, GMT: 0, CET: 60, MEZ: 60, CEST: 120, MESZ: 120 }));
const MONTHS = [
  'jan',
  'feb',
  'mar|mär|mrz',
  'apr',
  'may|mai',
  'jun',
  'jul',
  'aug',
  'sep',
  'oct|okt',
  'nov',
  'dec|dez',
].map((names) => new RegExp(`^(?:${names})`, 'i'));

/** One space between words, also where a program wrote a narrow or a non-breaking one. */
const tidied = (text: string): string => text.replace(/\s+/g, ' ').replace(WEEKDAY, '');

/**
 * What a date tells about the order of day and month: the only order in which it is a date, `either` if the order
 * changes its meaning, `usually day-first` if it does but has dots, and nothing if the order does not matter.
 */
export function orderShownBy(text: string): DateOrder | 'either' | 'usually day-first' | undefined {
  if (text[4] === '-' && text[7] === '-') return undefined;
  const [, first, separator, second, year] = YEAR_LAST.exec(tidied(text)) ?? [];
  if (!year) return undefined;
  // 26-03-24 may as well have its year first, so it proves nothing.
  if (separator === '-' && year.length === 2) return 'either';
  if (+first === +second || (+first > 12 && +second > 12)) return undefined;
  if (+first > 12) return 'day-first';
  if (+second > 12) return 'month-first';
  return separator === '.' ? 'usually day-first' : 'either';
}

/** Nothing if the text is no date, or one that does not exist. */
export function parseTimestamp(written: string, order: DateOrder): Timestamp | undefined {
  if (USUAL_ISO.test(written)) return usualTimestampOf(written);
  const text = tidied(written);
  let found: RegExpExecArray | null;
  if ((found = YEAR_FIRST.exec(text))) return timestampOf(found[1], +found[2], +found[3], found[4]);
  if ((found = YEAR_LAST.exec(text))) {
    const [day, month] = order === 'day-first' ? [found[1], found[3]] : [found[3], found[1]];
    return timestampOf(found[4], +month, +day, found[5]);
  }
  if ((found = DAY_AND_NAME.exec(text))) return timestampOf(found[3], monthNamed(found[2]), +found[1], found[4]);
  if ((found = NAME_AND_DAY.exec(text))) return timestampOf(found[3], monthNamed(found[1]), +found[2], found[4]);
  if ((found = UNIX_TIME.exec(text)))
    return { wallClock: found[2] ? +found[2] : Math.round(+found[1] * 1000), offset: 0, isDateOnly: false };
  if (!(found = COMPACT.exec(text))) return undefined;
  const [, year, month, day, hour, minute, second = '00', zone = ''] = found;
  return timestampOf(year, +month, +day, hour ? `T${hour}:${minute}:${second}${zone}` : zone);
}

/** Reads the digits by their places, which is several times quicker than taking the text apart. */
function usualTimestampOf(text: string): Timestamp {
  const digit = (at: number): number => text.charCodeAt(at) - 48;
  const pair = (at: number): number => 10 * digit(at) + digit(at + 1);
  const [milliseconds, zoneAt] = text[19] === '.' ? [10 * pair(20) + digit(22), 23] : [0, 19];
  const wallClock = Date.UTC(2000 + pair(2), pair(5) - 1, pair(8), pair(11), pair(14), pair(17), milliseconds);
  if (zoneAt === text.length) return { wallClock, offset: undefined, isDateOnly: false };
  const ahead = text[zoneAt] === 'Z' ? 0 : 60 * pair(zoneAt + 1) + pair(zoneAt + 4);
  return { wallClock, offset: text[zoneAt] === '-' ? -ahead : ahead, isDateOnly: false };
}

const monthNamed = (name: string): number => MONTHS.findIndex((month) => month.test(name)) + 1;

function timestampOf(writtenYear: string, month: number, day: number, clock: string): Timestamp | undefined {
  const year = writtenYear.length > 2 ? +writtenYear : +writtenYear + (+writtenYear < PIVOT_YEAR ? 2000 : 1900);
  const midnight = Date.UTC(year, month - 1, day);
  if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12) return undefined;
  if (day < 1 || (day > 28 && midnight >= Date.UTC(year, month, 1))) return undefined;
  if (clock === '') return { wallClock: midnight, isDateOnly: true };

  const found = CLOCK.exec(clock);
  if (!found) return undefined;
  const [, hours, minutes, seconds = '0', fraction = '', half, zone] = found;
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hours;
  const time = (hour * 60 + +minutes) * MINUTE + +seconds * 1000 + +fraction.slice(0, 3).padEnd(3, '0');
  const offset = zone ? offsetOf(zone) : undefined;
  if ((half && +hours > 12) || +minutes > 59 || +seconds > 60 || time > DAY) return undefined;
  return zone && offset === undefined ? undefined : { wallClock: midnight + time, offset, isDateOnly: false };
}

function offsetOf(zone: string): number | undefined {
  const [, sign, hours, minutes = '0'] = OFFSET.exec(zone) ?? [];
  if (!sign) return ZONES.get(zone.toUpperCase());
  return +hours > 14 || +minutes > 59 ? undefined : (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes);
}
