/** Numbers with units, added up to exact whole milliseconds. */
import { DAY, HOUR, MINUTE, SECOND, WEEK } from '../../calendar/calendar.js';
import type { TimeUnit } from './languages.js';

export const MILLISECONDS: Record<TimeUnit, number> = {
  millisecond: 1,
  second: SECOND,
  minute: MINUTE,
  hour: HOUR,
  workingDay: DAY,
  day: DAY,
  week: WEEK,
  month: 30 * DAY,
  year: 365 * DAY,
};

/** Short enough that hundreds of them still add up exactly in a double. */
const LONGEST_YEARS = 1000;
export const LONGEST_TIME = LONGEST_YEARS * MILLISECONDS.year;
const MAX_DIGITS = 30;

export interface Duration {
  milliseconds: number;
  /** Whether it counts months or years, whose length is assumed. */
  hasMonths: boolean;
  /** Whether its time passes only on working days. Each of them has 24 hours. */
  inWorkingDays?: boolean;
}

/** Why a text is no duration, and the cure, as the rest of a sentence that starts with the text. */
export interface DurationProblem {
  problem: string;
}

export interface Quantity {
  /** Digits, with a point or a comma before any decimals. */
  amount: string;
  unit: TimeUnit;
}

export function sumOf(quantities: Quantity[]): Duration | DurationProblem {
  const scale = 10n ** BigInt(MAX_DIGITS);
  let scaled = 0n;
  for (const { amount, unit } of quantities) {
    if (amount.length > MAX_DIGITS) return { problem: `has a number of more than ${MAX_DIGITS} digits. Shorten it.` };
    const [whole, decimals = ''] = amount.split(/[.,]/);
    scaled += BigInt(whole + decimals.padEnd(MAX_DIGITS, '0')) * BigInt(MILLISECONDS[unit]);
  }
  if (scaled % scale !== 0n) return { problem: 'is not a whole number of milliseconds. Round it.' };
  const milliseconds = Number(scaled / scale);
  if (milliseconds > LONGEST_TIME) {
    return { problem: `is longer than ${LONGEST_YEARS} years. Leave it out if there is no bound.` };
  }
  const hasMonths = quantities.some(
    ({ amount, unit }) => (unit === 'month' || unit === 'year') && /[1-9]/.test(amount),
  );
  const workingDays = quantities.findIndex(({ unit }) => unit === 'workingDay');
  if (workingDays > 0) return { problem: 'mixes working days with longer units. Give it in working days alone.' };
  return { milliseconds, hasMonths, ...(workingDays === 0 && { inWorkingDays: true }) };
}
