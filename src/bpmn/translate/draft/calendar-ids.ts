/** Gives the calendars of a draft the ids that they have in its network. */
import type { Calendar } from '../../../calendar/calendar.js';
import type { BoundCalendars } from '../../../network/network.js';
import type { TimeRange } from '../../model.js';

export class CalendarIds {
  private readonly named = new Map<Calendar, Calendar>();

  /** All that have been asked for so far. */
  get calendars(): Calendar[] {
    return [...this.named.values()];
  }

  /** A called process in another file may use the same id for other hours. The later one then gets a number. */
  of(calendar: Calendar): string {
    if (!this.named.has(calendar)) {
      const taken = new Set(this.calendars.map(({ id }) => id));
      let { id } = calendar;
      for (let count = 2; taken.has(id); count++) id = `${calendar.id}#${count}`;
      this.named.set(calendar, { ...calendar, id });
    }
    return this.named.get(calendar)!.id;
  }

  ofBounds({ min, max, minCalendar, maxCalendar }: TimeRange): BoundCalendars {
    return {
      ...(minCalendar && min !== undefined && { minCalendar: this.of(minCalendar) }),
      ...(maxCalendar && max !== undefined && { maxCalendar: this.of(maxCalendar) }),
    };
  }
}
