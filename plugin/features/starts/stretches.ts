/** Cuts the starts of a case into the pieces that the strip of the week draws. */
import { DAY, MINUTE } from '../../../src/calendar/calendar.js';
import { difference, united, type Period } from '../../../src/calendar/periods.js';
import type { SafeStarts, SortedStarts } from '../../../src/check/findings.js';
import { repeatedOver } from '../../../src/explain/starts/weekly.js';

/** At an `impossible` moment no case can start. */
export type StartResult = 'safe' | 'unsafe' | 'undecided' | 'impossible';

/** Starts within one day that have the same result. */
export interface Stretch extends Period {
  result: StartResult;
}

const ROUND_TIME = 15 * MINUTE;

function byDay({ from, to }: Period, result: StartResult): Stretch[] {
  const stretches: Stretch[] = [];
  for (let day = from - (from % DAY); day < to; day += DAY)
    stretches.push({ from: Math.max(from, day), to: Math.min(to, day + DAY), result });
  return stretches;
}

const inOrder = (stretches: Stretch[]): Stretch[] => stretches.sort((a, b) => a.from - b.from);

export function stretchesOfWeek(week: SortedStarts): Stretch[] {
  const { safe, unsafe, undecided } = week;
  const impossible = difference([week], united([...safe, ...unsafe, ...undecided]));
  const sets = Object.entries({ safe, unsafe, undecided, impossible }) as [StartResult, Period[]][];
  return inOrder(sets.flatMap(([result, periods]) => periods.flatMap((period) => byDay(period, result))));
}

/** The dated starts that are unsafe or undecided, although their likes in an ordinary week are not. */
export function stretchesNearHolidays({ week, holidays }: SafeStarts): Stretch[] {
  const beyondWeek = (near: SortedStarts, result: 'unsafe' | 'undecided'): Stretch[] =>
    difference(near[result], repeatedOver(week[result], near)).flatMap((period) => byDay(period, result));
  return inOrder(holidays.flatMap((near) => [...beyondWeek(near, 'unsafe'), ...beyondWeek(near, 'undecided')]));
}

/** A start that lies so far into the stretch, from 0 to 1. It is a round time if the stretch holds one. */
export function startWithin({ from, to }: Period, share: number): number {
  const wanted = from + share * (to - from);
  const [first, last] = [Math.ceil(from / ROUND_TIME), Math.floor((to - 1) / ROUND_TIME)];
  if (first > last) return Math.floor((from + to - 1) / 2);
  return Math.max(first, Math.min(Math.round(wanted / ROUND_TIME), last)) * ROUND_TIME;
}
