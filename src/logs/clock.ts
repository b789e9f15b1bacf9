/** Measures time within one case. A bound on a calendar counts the open time of the case's local wall clock. */
import type { TimeRange } from '../bpmn/model.js';
import { calendarOfSide, type RangeSide } from '../bpmn/time/range.js';
import { clockOf } from '../calendar/clock.js';
import { countWhile } from '../common/count-while.js';

export class CaseClock {
  /** `wallClock` gives what the local clock showed at an instant. */
  constructor(private readonly wallClock: (instant: number) => number) {}

  /** The time between two instants, as that bound of the range counts it. */
  between(from: number, to: number, range: TimeRange, side: RangeSide = 'max'): number {
    const calendar = side === 'max' ? range.maxCalendar : range.minCalendar;
    return calendar ? clockOf(calendar).between(this.wallClock(from), this.wallClock(to)) : to - from;
  }

  /** The instant at which that bound of the range has passed. */
  after(from: number, range: TimeRange, side: RangeSide): number {
    const [amount = 0, calendar] = [range[side], calendarOfSide(range, side)];
    if (!calendar || amount === 0 || from === Infinity) return from + amount;
    const [start, end] = [this.wallClock(from), clockOf(calendar).after(this.wallClock(from), amount)];
    // The clocks may have been changed meanwhile.
    const unchanged = from + end - start;
    return unchanged - (this.wallClock(unchanged) - end);
  }

  /** The first instant from `from` on at which no more than that bound of the range is left until `to`. */
  lastStretch(from: number, to: number, range: TimeRange, side: RangeSide): number {
    const amount = range[side] ?? 0;
    if (amount === 0 || !calendarOfSide(range, side)) return Math.max(from, to - amount);
    return from + countWhile(to - from, (offset) => this.between(from + offset, to, range, side) > amount);
  }
}
