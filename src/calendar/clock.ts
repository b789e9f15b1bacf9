/** Arithmetic on a calendar: a clock that runs only while the calendar is open. */
import { countWhile } from '../common/count-while.js';
import { DAY, ORDINARY_WEEK, startOfWeek, WEEK, type Calendar } from './calendar.js';
import { readHours, type Shift } from './hours.js';
import { readDate } from './moments.js';
import { united, type Period } from './periods.js';

export interface Clock {
  /** The open time between two moments, which is negative if `to` is the earlier one. */
  between(from: number, to: number): number;
  /** The moment at which that much open time has passed. For none, it is the first open moment from `from` on. */
  after(from: number, amount: number): number;
  /** The longest that so much open time can take on the wall clock, whenever it starts. */
  longest(amount: number): number;
  /** The parts of the period in which it is open. */
  openings(period: Period): Period[];
  /** The beginning of each date on which it is closed. */
  readonly holidays: readonly number[];
}

const WALL_CLOCK: Clock = {
  between: (from, to) => to - from,
  after: (from, amount) => from + amount,
  longest: (amount) => amount,
  openings: (period) => [period],
  holidays: [],
};

const clocks = new WeakMap<Calendar, Clock>();

/** The clock of a valid calendar. Without one it is the wall clock, which always runs. */
export function clockOf(calendar: Calendar | undefined): Clock {
  if (!calendar) return WALL_CLOCK;
  if (!clocks.has(calendar)) {
    const holidays = [...new Set(calendar.closed)].sort().map((date) => readDate(date) as number);
    clocks.set(calendar, new CalendarClock(weeklyOpenings(calendar), holidays));
  }
  return clocks.get(calendar)!;
}

/**
 * The periods in which it is open, counted from Monday 00:00. A tick is an opening of one millisecond that ends at the
 * tick. So one unit of open time is over at the next tick, and one that comes in the very moment is missed.
 */
export function weeklyOpenings({ open, ticks }: Calendar): Period[] {
  const periods = ticks
    ? ticks.map((tick) => ({ from: (tick || WEEK) - 1, to: tick || WEEK }))
    : (readHours(open!) as Shift[]).map(({ day, from, to }) => ({ from: day * DAY + from, to: day * DAY + to }));
  // What runs over Sunday's midnight lies at the beginning of the week.
  return united(
    periods.flatMap(({ from, to }) => [
      { from, to: Math.min(to, WEEK) },
      { from: 0, to: to - WEEK },
    ]),
  );
}

class CalendarClock implements Clock {
  /** For each opening of the week, and for the week's end, the open time that lies before it. */
  private readonly openBefore = [0];
  /** For each holiday, and for the time after the last, the open time that earlier holidays have taken away. */
  private readonly lostBefore = [0];

  constructor(
    private readonly weekly: Period[],
    readonly holidays: readonly number[],
  ) {
    for (const { from, to } of weekly) this.openBefore.push(this.openBefore.at(-1)! + to - from);
    for (const day of holidays)
      this.lostBefore.push(this.lostBefore.at(-1)! + this.weeklyReading(day + DAY) - this.weeklyReading(day));
  }

  between(from: number, to: number): number {
    return this.reading(to) - this.reading(from);
  }

  after(from: number, amount: number): number {
    const reading = this.reading(from);
    return amount > 0 ? this.firstMomentAt(reading + amount) : this.firstMomentAt(reading + 1) - 1;
  }

  /** While it is open, a later start never takes less long. So the longest time starts at a closing. */
  longest(amount: number): number {
    const longestFrom = (period: Period): number =>
      this.openings(period).reduce((most, { to }) => Math.max(most, this.after(to, amount) - to), amount);
    const ordinary = longestFrom({ from: ORDINARY_WEEK, to: ORDINARY_WEEK + WEEK });
    const nearHolidays = united(this.holidays.map((day) => ({ from: day - ordinary - WEEK, to: day + DAY })));
    return nearHolidays.reduce((most, period) => Math.max(most, longestFrom(period)), ordinary);
  }

  openings({ from, to }: Period): Period[] {
    const openings: Period[] = [];
    let holiday = countWhile(this.holidays.length, (index) => this.holidays[index] + DAY <= from);
    for (let week = startOfWeek(from); week < to; week += WEEK)
      for (const opening of this.weekly) {
        let start = Math.max(from, week + opening.from);
        const end = Math.min(to, week + opening.to);
        while (start < end) {
          while (this.holidays[holiday] + DAY <= start) holiday++;
          const closing = Math.min(end, this.holidays[holiday] ?? Infinity);
          openings.push({ from: start, to: closing });
          start = closing < end ? this.holidays[holiday] + DAY : end;
        }
      }
    return united(openings);
  }

  /** What the clock shows at a moment: the open time since the ordinary week began. */
  private reading(moment: number): number {
    const past = countWhile(this.holidays.length, (index) => this.holidays[index] + DAY <= moment);
    return this.weeklyReading(Math.min(moment, this.holidays[past] ?? Infinity)) - this.lostBefore[past];
  }

  private firstMomentAt(reading: number): number {
    const { holidays, lostBefore, openBefore, weekly } = this;
    const past = countWhile(holidays.length, (i) => this.weeklyReading(holidays[i]) - lostBefore[i] < reading);
    const withoutHolidays = reading + lostBefore[past];
    const weeks = Math.ceil(withoutHolidays / openBefore.at(-1)!) - 1;
    const rest = withoutHolidays - weeks * openBefore.at(-1)!;
    const opening = countWhile(weekly.length, (index) => openBefore[index + 1] < rest);
    return ORDINARY_WEEK + weeks * WEEK + weekly[opening].from + rest - openBefore[opening];
  }

  /** The reading if there were no holidays. */
  private weeklyReading(moment: number): number {
    const { weekly, openBefore } = this;
    const week = startOfWeek(moment);
    const past = countWhile(weekly.length, (index) => weekly[index].to <= moment - week);
    const begun = Math.max(0, moment - week - (weekly[past]?.from ?? WEEK));
    return ((week - ORDINARY_WEEK) / WEEK) * openBefore.at(-1)! + openBefore[past] + begun;
  }
}
