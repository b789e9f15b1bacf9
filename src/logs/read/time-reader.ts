/** Reads the times of one log, which must all agree on the order of day and month and on having an offset. */
import { MINUTE } from '../../calendar/calendar.js';
import { quoted } from '../../common/quoted.js';
import { LogError } from '../log-error.js';
import type { LogOptions } from '../log.js';
import { TimeZone } from './time-zone.js';
import { orderShownBy, parseTimestamp, type DateOrder } from './timestamp.js';

export interface Time {
  instant: number;
  /** How many minutes the local clock was ahead of UTC. */
  offset: number;
}

const example = (text: string, line: number): string => `${quoted(text)} on line ${line}`;

export class TimeReader {
  private order?: DateOrder;
  private readonly zone?: TimeZone;
  /** The first date of each kind, for a message. */
  private readonly examples: Record<string, string | undefined> = {};
  private datesOnly = 0;

  constructor(private readonly options: LogOptions) {
    this.order = options.dates;
    if (options.timeZone) this.zone = new TimeZone(options.timeZone);
  }

  get isOrderKnown(): boolean {
    return this.order !== undefined;
  }

  /** Whether the text can be read yet. A date that fits only one order settles it for the others. */
  isClear(text: string, line: number): boolean {
    const shown = this.options.dates || !text ? undefined : orderShownBy(text);
    if (!shown) return true;
    this.examples[shown] ??= example(text, line);
    if (shown === 'either' || shown === 'usually day-first') return this.isOrderKnown;
    if (this.order && this.order !== shown) {
      const { 'day-first': dayFirst, 'month-first': monthFirst } = this.examples;
      throw new LogError(`The date ${dayFirst} has the day first, but ${monthFirst} has the month first.`, 'dates');
    }
    this.order = shown;
    return true;
  }

  /** At the end of the log: throws if its dates can still be read in two ways. */
  settleOrder(): void {
    if (this.order || !this.examples.either) return;
    const message = `The dates may have the day first or the month first, as ${this.examples.either} does.`;
    throw new LogError(message, 'dates');
  }

  read(text: string, line: number): Time | undefined {
    const timestamp = parseTimestamp(text, this.order ?? 'day-first');
    if (!timestamp) return undefined;
    const { wallClock, offset, isDateOnly } = timestamp;
    if (isDateOnly) this.datesOnly++;
    if (this.zone) {
      const instant = offset === undefined ? this.zone.instantOf(wallClock) : wallClock - offset * MINUTE;
      return { instant, offset: this.zone.offsetAt(instant) };
    }
    if (offset === undefined) this.examples.local ??= example(text, line);
    else this.examples.absolute ??= example(text, line);
    const { local, absolute } = this.examples;
    if (local && absolute)
      throw new LogError(`The time ${absolute} has an offset from UTC, but ${local} has none.`, 'timeZone');
    return { instant: wallClock - (offset ?? 0) * MINUTE, offset: offset ?? 0 };
  }

  notes(): string[] {
    const count = this.datesOnly.toLocaleString('en');
    return this.datesOnly > 0 ? [`Dates without a time of day are taken as midnight: ${count}.`] : [];
  }
}
