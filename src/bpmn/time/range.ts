/** Ranges of time, whose two bounds may each count on a calendar. */
import type { Calendar } from '../../calendar/calendar.js';
import { clockOf } from '../../calendar/clock.js';
import { MONDAY_TO_FRIDAY, workingDaysOf } from '../../calendar/working-days.js';
import type { TimeRange } from '../model.js';
import type { Duration } from './quantity.js';

export type RangeSide = 'min' | 'max';

export const calendarOfSide = (range: TimeRange, side: RangeSide): Calendar | undefined => range[`${side}Calendar`];

/** Whether that bound is in working days. Without a side, it is the longest time that the range states. */
export const countsWorkingDays = (
  range: TimeRange,
  side: RangeSide = range.max === undefined ? 'min' : 'max',
): boolean => calendarOfSide(range, side)?.countsDays === true;

export const hasBound = ({ min, max }: TimeRange): boolean => min !== undefined || max !== undefined;

export const isEmptyRange = ({ min = -Infinity, max = Infinity }: TimeRange): boolean => min > max;

export const hasCalendar = ({ minCalendar, maxCalendar }: TimeRange): boolean => !!(minCalendar ?? maxCalendar);

/** A range that has the duration as one of its bounds. Working days are Monday to Friday until `onCalendar` says more. */
export function boundOf(side: RangeSide, { milliseconds, inWorkingDays }: Duration): TimeRange {
  return { [side]: milliseconds, ...(inWorkingDays && { [`${side}Calendar`]: MONDAY_TO_FRIDAY }) };
}

export const exactly = (duration: Duration): TimeRange => ({
  ...boundOf('min', duration),
  ...boundOf('max', duration),
});

/** The range with only that bound, if it has it. */
export function sideOf(range: TimeRange, side: RangeSide): TimeRange {
  const calendar = calendarOfSide(range, side);
  return range[side] === undefined ? {} : { [side]: range[side], ...(calendar && { [`${side}Calendar`]: calendar }) };
}

/** Just the calendars of a range, to go with bounds that are copied from it. */
export const calendarsOf = ({ minCalendar, maxCalendar }: TimeRange): TimeRange => ({
  ...(minCalendar && { minCalendar }),
  ...(maxCalendar && { maxCalendar }),
});

/** The range of an element that has this calendar: its working days are the calendar's, and other times are open time. */
export function onCalendar<Range extends TimeRange>(range: Range, calendar: Calendar | undefined): Range {
  if (!calendar) return range;
  const counting = (side: RangeSide): Calendar =>
    calendarOfSide(range, side)?.countsDays ? workingDaysOf(calendar) : calendar;
  return { ...range, minCalendar: counting('min'), maxCalendar: counting('max') };
}

/** The range on the wall clock, but for bounds in working days. */
export function withoutOpeningHours({ min, max, minCalendar, maxCalendar }: TimeRange): TimeRange {
  return { min, max, ...(minCalendar?.countsDays && { minCalendar }), ...(maxCalendar?.countsDays && { maxCalendar }) };
}

/** Whether the least and the greatest length are one and the same, whenever it starts. */
export const isFixedRange = ({ min = 0, max, minCalendar, maxCalendar }: TimeRange): boolean =>
  min === max && minCalendar === maxCalendar;

/** The least time on the wall clock that the range can take. The next tick of a weekly timer may come at any moment. */
export const shortestOnWallClock = ({ min = 0, minCalendar }: TimeRange): number => (minCalendar?.ticks ? 0 : min);

/** The most time on the wall clock that one bound of the range can take, whenever it starts. */
export function longestOnWallClock(range: TimeRange, side: RangeSide): number {
  const least = clockOf(range.minCalendar).longest(range.min ?? 0);
  if (side === 'min') return least;
  return range.max === undefined ? Infinity : Math.max(least, clockOf(range.maxCalendar).longest(range.max));
}
