/** The offsets of a named time zone, from the tables that the runtime has. */
import { DAY, MINUTE } from '../../calendar/calendar.js';
import { quoted } from '../../common/quoted.js';
import { LogError } from '../log-error.js';

export class TimeZone {
  private readonly format: Intl.DateTimeFormat;
  /** Asking `Intl` is slow, so the answer for the start of each day is kept. */
  private readonly offsetsByDay = new Map<number, number>();

  constructor(timeZone: string) {
    try {
      this.format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    } catch {
      throw new LogError(`There is no time zone ${quoted(timeZone)}. Name one such as "Europe/Berlin".`, 'timeZone');
    }
  }

  /** How many minutes its clocks are ahead of UTC at that instant. */
  offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const offset = this.offsetOnDay(day);
    return offset === this.offsetOnDay(day + 1) ? offset : this.lookUp(instant);
  }

  /** The instant at which its clocks show that time. Of an hour that comes twice, the first is meant. */
  instantOf(wallClock: number): number {
    const [before, after] = [this.offsetAt(wallClock - DAY), this.offsetAt(wallClock + DAY)];
    const fits = (offset: number): boolean => this.offsetAt(wallClock - offset * MINUTE) === offset;
    return wallClock - (before === after || fits(before) || !fits(after) ? before : after) * MINUTE;
  }

  private offsetOnDay(day: number): number {
    if (!this.offsetsByDay.has(day)) this.offsetsByDay.set(day, this.lookUp(day * DAY));
    return this.offsetsByDay.get(day)!;
  }

  private lookUp(instant: number): number {
    const [, sign, hours, minutes] = /GMT([-+−])(\d\d):(\d\d)/.exec(this.format.format(instant)) ?? [];
    return sign ? (sign === '+' ? 1 : -1) * (+hours * 60 + +minutes) : 0;
  }
}
