/** The only two sums with times that a run needs: when a duration is over, and how much time a bound has counted. */
import { clockOf, type Clock } from '../../calendar/clock.js';
import type { BoundCalendars, Network } from '../../network/network.js';

interface Bounds extends BoundCalendars {
  min?: number;
  max?: number;
}

/** The clocks of the two bounds of a link or a constraint. Times count from `start`, the moment at which the case began. */
export class BoundClocks {
  private readonly min: number;
  private readonly clocks: Record<'min' | 'max', Clock>;

  private constructor({ min = 0, max, minCalendar, maxCalendar }: Bounds, { calendars }: Network) {
    const clock = (name?: string): Clock => clockOf(calendars!.find(({ id }) => id === name));
    this.min = min;
    this.clocks = { min: clock(minCalendar), max: clock(max === undefined ? minCalendar : maxCalendar) };
  }

  /** Nothing if both count all time. */
  static of(bounds: Bounds, network: Network): BoundClocks | undefined {
    return (bounds.minCalendar ?? bounds.maxCalendar) === undefined ? undefined : new BoundClocks(bounds, network);
  }

  /** A duration counts on the clock of the `max`, and is not over before the `min` is. */
  endOf(duration: number, from: number, start: number): number {
    const { min, max } = this.clocks;
    const earliest = min.after(start + from, this.min);
    return (duration > this.min ? Math.max(earliest, max.after(start + from, duration)) : earliest) - start;
  }

  between(side: 'min' | 'max', from: number, to: number, start: number): number {
    return this.clocks[side].between(start + from, start + to);
  }
}

/** When a duration is over that begins now. */
export function endOf(clocks: BoundClocks | undefined, duration: number, now: number, start: number): number {
  return clocks && duration < Infinity ? clocks.endOf(duration, now, start) : now + duration;
}

/** The time from one moment to another, as that bound counts it. */
export function timeBetween(
  clocks: BoundClocks | undefined,
  side: 'min' | 'max',
  from: number,
  to: number,
  start: number,
): number {
  return clocks ? clocks.between(side, from, to, start) : to - from;
}
