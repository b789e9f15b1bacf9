/** Safe starts as hours that a rule can name: the same in every week, to the minute, and kept clear of holidays. */
import type { Starts } from '../../analysis/question.js';
import { DAY, MINUTE, ORDINARY_WEEK } from '../../calendar/calendar.js';
import { clockOf } from '../../calendar/clock.js';
import { formatHours, type Shift } from '../../calendar/hours.js';
import { formatDate } from '../../calendar/moments.js';
import { difference, intersection, united, type Period } from '../../calendar/periods.js';
import { WEEKDAYS } from '../../calendar/weekdays.js';
import type { OpeningHours } from '../../check/findings.js';
import { weeklyInWords } from '../../check/words/moments.js';
import type { Network } from '../../network/network.js';
import { inOrdinaryWeek, repeatedOver, WHOLE_WEEK } from '../starts/weekly.js';

export interface SafeHours {
  hours: OpeningHours;
  /** The safe and the other periods of the ordinary week. */
  weekly: Period[];
  barred: Period[];
  /** The holidays are barred too, and so many days before each. Absent if they make no difference. */
  daysBeforeHolidays?: number;
}

/** More than this would not be a rule that anyone remembers. */
const MAX_PERIODS_TOLD = 4;

/** Hours that hold none of the starts that are unsafe or undecided. Nothing if there are none, or none to put briefly. */
export function safeHoursIn({ checked, safe, unsafe, undecided }: Starts, network: Network): SafeHours | undefined {
  const doubtful = widened([...unsafe, ...undecided], MINUTE);
  const [weekly, barred] = [difference([WHOLE_WEEK], doubtful), inOrdinaryWeek(doubtful)];
  if (intersection(weekly, safe).length === 0 || weeklyInWords(barred).length > MAX_PERIODS_TOLD) return undefined;
  const open = formatHours(shiftsIn(weekly));
  const dated = checked.slice(1).flatMap((period) => intersection(doubtful, repeatedOver(weekly, period)));
  if (dated.length === 0) return { hours: { open, closed: [] }, weekly, barred };

  const holidays = network.calendars!.flatMap((calendar) => clockOf(calendar).holidays).sort((a, b) => a - b);
  const leads = daysIn(widened(dated, DAY)).map((day) => holidays.find((holiday) => holiday >= day)! - day);
  const lead = Math.max(...leads);
  if (Number.isNaN(lead)) return undefined;
  const closed = daysIn(united(holidays.map((day) => ({ from: day - lead, to: day + DAY })))).map(formatDate);
  return { hours: { open, closed }, weekly, barred, daysBeforeHolidays: lead / DAY };
}

const widened = (set: Period[], unit: number): Period[] =>
  united(set.map(({ from, to }) => ({ from: Math.floor(from / unit) * unit, to: Math.ceil(to / unit) * unit })));

const daysIn = (set: Period[]): number[] =>
  set.flatMap(({ from, to }) => Array.from({ length: (to - from) / DAY }, (_, count) => from + count * DAY));

function shiftsIn(weekly: Period[]): Shift[] {
  return WEEKDAYS.flatMap((_, day) => {
    const midnight = ORDINARY_WEEK + day * DAY;
    const parts = intersection(weekly, [{ from: midnight, to: midnight + DAY }]);
    return parts.map(({ from, to }) => ({ day, from: from - midnight, to: to - midnight }));
  });
}

export const isAnyTime = ({ barred, hours }: SafeHours): boolean => barred.length + hours.closed.length === 0;

/** `on a holiday or in the 2 days before one`; none if holidays make no difference. */
export function holidaysInWords({ daysBeforeHolidays: days }: SafeHours): string[] {
  if (days === undefined) return [];
  return [
    `on a holiday${days === 0 ? '' : days === 1 ? ' or the day before one' : ` or in the ${days} days before one`}`,
  ];
}

/** A copy with one more calendar, and the id that it has there. */
export function withOpeningHours(network: Network, hours: OpeningHours): { network: Network; id: string } {
  const id = `rule:${network.calendars!.length}`;
  return { network: { ...network, calendars: [...network.calendars!, { id, ...hours }] }, id };
}
