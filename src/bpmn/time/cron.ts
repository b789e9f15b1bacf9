/** Cron lines in the spellings of Unix, Spring and Quartz. Every day has 24 hours here, as everywhere in a check. */
import { Cron, CronPattern, type CronOptions } from 'croner';
import { DAY, SECOND, WEEK } from '../../calendar/calendar.js';

/** More ticks than one a minute are not listed. */
const MAX_WEEKLY_TICKS = 7 * 24 * 60;
/** A Monday. From there the weekdays of all dates repeat every 28 years, up to the year 2100. */
const FIRST_DAY = Date.UTC(2001, 0, 1);
const LEAP_CYCLE = (4 * 365 + 1) * DAY;
const CALENDAR_CYCLE = 7 * LEAP_CYCLE;

export interface CronSchedule {
  /** The longest time from one tick to the next. Absent if the line names only dates that do not exist. */
  longestGap?: number;
  /** If the line names only weekdays and times: when it ticks, counted from Monday 00:00. */
  weeklyTicks?: number[];
  /** Whether it ticks in certain years only, which `longestGap` leaves aside. */
  hasYears: boolean;
}

/** A modeler reads its lines again after each edit. */
const known = new Map<string, CronSchedule | undefined>();
const MAX_KNOWN = 200;

/** Returns nothing for a text that is no cron line. Camunda 8 counts weekdays as Spring does, even beside a `?`. */
export function readCron(line: string, isCamunda8: boolean): CronSchedule | undefined {
  const key = `${isCamunda8} ${line}`;
  if (known.size >= MAX_KNOWN) known.clear();
  if (!known.has(key)) known.set(key, scheduleOf(line, isCamunda8));
  return known.get(key);
}

function scheduleOf(line: string, isCamunda8: boolean): CronSchedule | undefined {
  const fields = fieldsOf(line);
  if (!fields) return undefined;
  const [second, minute, hour, day, month, weekday, year = '*'] = fields;
  const isQuartz = !isCamunda8 && (fields.length === 7 || line.includes('?')) && !/(^|[,-])0/.test(weekday);
  const options = {
    utcOffset: 0,
    sloppyRanges: true,
    // Quartz counts from Sunday as 1, and the others from Monday.
    alternativeWeekdays: isQuartz,
    // A Unix line ticks if the date or the weekday fits, and the others only if both do.
    domAndDow: line.trim().split(/\s+/).length > 5,
  };
  const isWeekly = [day, month].every((field) => /^(\*|\?|[*1]\/1)$/.test(field)) && !/[#L]/i.test(weekday);
  try {
    const times = timesOfDay(new CronPattern(`${second} ${minute} ${pastMidnight(hour)} * * *`, undefined, options));
    const ignoresWeekdays = /^[*?]$/.test(weekday) && !/W/i.test(day);
    const period = isWeekly ? WEEK : ignoresWeekdays ? LEAP_CYCLE : CALENDAR_CYCLE;
    const days = daysOf(`0 0 0 ${day} ${month} ${weekday}`, options, period);
    const hasYears = !/^[*?]$/.test(year);
    if (days.length === 0) return { hasYears };
    const overnight = longestGapIn(days, period) - (times.at(-1)! - times[0]);
    const longestGap = Math.max(longestGapIn(times), overnight);
    if (!isWeekly || hasYears || days.length * times.length > MAX_WEEKLY_TICKS) return { longestGap, hasYears };
    return { longestGap, hasYears, weeklyTicks: days.flatMap((start) => times.map((time) => start + time)) };
  } catch {
    // The library throws at every line that it cannot read.
    return undefined;
  }
}

const NICKNAMES = new Map([
  ['@yearly', '0 0 1 1 *'],
  ['@annually', '0 0 1 1 *'],
  ['@monthly', '0 0 1 * *'],
  ['@weekly', '0 0 * * 0'],
  ['@daily', '0 0 * * *'],
  ['@midnight', '0 0 * * *'],
  ['@hourly', '0 * * * *'],
]);

/** The six or seven fields, from the second to the weekday or the year. */
function fieldsOf(line: string): string[] | undefined {
  const fields = (NICKNAMES.get(line.trim().toLowerCase()) ?? line).trim().split(/\s+/);
  // The library would take a text with a colon for a date.
  if (fields.length < 5 || fields.length > 7 || !fields.every((field) => /^[\w*?,/#-]{1,200}$/.test(field)))
    return undefined;
  if (fields.length === 7 && !/^[\d*?,/-]+$/.test(fields[6])) return undefined;
  return fields.length === 5 ? ['0', ...fields] : fields;
}

/** Quartz lets hours run past midnight, as in `22-2`. */
const pastMidnight = (hours: string): string =>
  hours.replace(/(?<=^|,)(\d+)-(\d+)(?=,|$)/g, (range, from: string, to: string) =>
    Number(from) > Number(to) ? `${from}-23,0-${to}` : range,
  );

function timesOfDay({ hour, minute, second }: CronPattern): number[] {
  const chosen = (flags: number[]): number[] => flags.flatMap((isSet, value) => (isSet ? [value] : []));
  const [minutes, seconds] = [chosen(minute), chosen(second)];
  return chosen(hour).flatMap((h) => minutes.flatMap((m) => seconds.map((s) => ((h * 60 + m) * 60 + s) * SECOND)));
}

/** The midnights at which the pattern ticks within `period`, counted from `FIRST_DAY`. */
function daysOf(pattern: string, options: CronOptions, period: number): number[] {
  const cron = new Cron(pattern, options);
  const days: number[] = [];
  let tick = cron.nextRun(new Date(FIRST_DAY - SECOND));
  for (; tick && tick.getTime() < FIRST_DAY + period; tick = cron.nextRun(tick)) days.push(tick.getTime() - FIRST_DAY);
  return days;
}

/** With a `period`, the step from the last tick round to the first counts too. */
function longestGapIn(ticks: number[], period?: number): number {
  const roundAgain = period === undefined ? 0 : ticks[0] + period - ticks.at(-1)!;
  return ticks.reduce((longest, tick, index) => Math.max(longest, tick - (ticks[index - 1] ?? tick)), roundAgain);
}
