/** What the bounds of a network mean in a run that starts at a given moment. Times count from that start. */
import { clockOf } from '../calendar/clock.js';
import { calendarOfBound, sideOfDuration } from '../network/bound-calendars.js';
import type { BoundCalendars, Constraint, ContingentLink, Network } from '../network/network.js';

type Side = 'min' | 'max';

export class WallClock {
  constructor(
    private readonly network: Network,
    readonly start: number,
  ) {}

  /** The time between two times, as that side of the item counts it. */
  counted(item: BoundCalendars, side: Side, from: number, to: number): number {
    return clockOf(calendarOfBound(this.network, item, side)).between(this.start + from, this.start + to);
  }

  /** The first time at which a link or a wait that began at `from` can be over. */
  earliestEnd(item: Constraint, from: number): number {
    return (item.min ?? 0) < 0 ? from : this.after(item, 'min', from, item.min ?? 0);
  }

  /** The last such time. It is never before the first, though the two bounds may count on different calendars. */
  latestEnd(item: Constraint, from: number): number {
    if (item.max === undefined) return Infinity;
    return Math.max(this.earliestEnd(item, from), this.after(item, 'max', from, item.max));
  }

  /** The last time that keeps the maximum of a limit, which is not below 0. Closed time after it is used up still does. */
  lastMomentWithin(limit: Constraint, from: number): number {
    return this.after(limit, 'max', from, limit.max! + 1) - 1;
  }

  /** When a link that began at `from` ends, if it takes this long on its calendar. */
  endOf(link: ContingentLink, from: number, duration: number): number {
    if (duration === Infinity) return duration;
    return Math.max(this.earliestEnd(link, from), this.after(link, sideOfDuration(link, duration), from, duration));
  }

  isOpenAtStart(calendar: string): boolean {
    return this.counted({ minCalendar: calendar }, 'min', 0, 1) > 0;
  }

  private after(item: BoundCalendars, side: Side, from: number, amount: number): number {
    return clockOf(calendarOfBound(this.network, item, side)).after(this.start + from, amount) - this.start;
  }
}
