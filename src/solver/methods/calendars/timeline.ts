/** The bounds of a game as functions from one moment to another, for the cases that start in one period. */
import { WEEK, type Calendar } from '../../../calendar/calendar.js';
import { clockOf } from '../../../calendar/clock.js';
import { united, type Period } from '../../../calendar/periods.js';
import type { Budget } from '../../budget.js';
import { compose, extreme, inverse, plus, shift, timeWithin, type Monotone } from '../../engines/monotone/monotone.js';
import type { Bound, Game, Wait } from './game.js';
import { latestOf, windowsOf } from './windows.js';

/** What a calendar's clock shows at each moment, and the first moment at which it shows each reading. */
interface Readings {
  openings: Period[];
  reading: Monotone;
  firstMomentAt: Monotone;
}

/** About the memory that one week of one calendar takes. */
const BYTES_FOR_A_WEEK = 2000;

export class Timeline {
  /** By point. */
  readonly windows: Period[];
  private readonly readings = new Map<Calendar, Readings>();
  /** The bound alone is the key: one on a calendar belongs to one wait, and one on the wall clock reads no window. */
  private readonly ends = new Map<Bound, Monotone>();

  constructor(
    game: Game,
    readonly starts: Period,
    mayHoldBack: boolean,
    budget: Budget,
  ) {
    this.windows = windowsOf(game, starts, mayHoldBack);
    const weeks = (latestOf(this.windows) - starts.from) / WEEK;
    budget.hold(weeks * game.calendars.length * BYTES_FOR_A_WEEK);
  }

  /** The earliest time of a point, for each time of the point that it waits for. */
  earliest({ from, min }: Wait): Monotone {
    return this.endOf(from, min);
  }

  /** The latest time. If the bounds count on two clocks and the least duration is over later, it is that one's end. */
  latest(wait: Wait): Monotone | undefined {
    const { from, min, max } = wait;
    if (!max) return undefined;
    const end = this.endOf(from, max);
    return min.calendar === max.calendar ? end : extreme('greatest', end, this.earliest(wait), this.windows[from]);
  }

  /** The moments at which a duration can end, if its calendar rules some out: none while it is closed. */
  possibleEnds({ min, max }: Wait): Period[] | undefined {
    const { calendar } = min;
    if (!calendar || (max && max.calendar !== calendar)) return undefined;
    const openingMoment = min.amount === 0 ? 0 : 1;
    return united(
      this.readingsOf(calendar).openings.map(({ from, to }) => ({ from: from + openingMoment, to: to + 1 })),
    );
  }

  /** The first moment that lies more than the bound after the point. */
  firstBeyond(point: number, { amount, calendar }: Bound): Monotone {
    if (!calendar) return shift(amount + 1);
    const { reading, firstMomentAt } = this.readingsOf(calendar);
    const window = this.windows[point];
    return compose(firstMomentAt, reading, window, amount + 1);
  }

  private endOf(point: number, bound: Bound): Monotone {
    if (!this.ends.has(bound)) this.ends.set(bound, this.newEndOf(point, bound));
    return this.ends.get(bound)!;
  }

  private newEndOf(point: number, { amount, calendar }: Bound): Monotone {
    if (calendar && amount === 0) return plus(this.firstBeyond(point, { amount, calendar }), -1);
    return this.firstBeyond(point, { amount: amount - 1, calendar });
  }

  private readingsOf(calendar: Calendar): Readings {
    if (!this.readings.has(calendar)) {
      const clock = clockOf(calendar);
      const whole = { from: this.starts.from, to: clock.after(latestOf(this.windows), 1) + 1 };
      const openings = clock.openings(whole);
      const reading = timeWithin(openings, whole);
      this.readings.set(calendar, { openings, reading, firstMomentAt: inverse(reading, whole) });
    }
    return this.readings.get(calendar)!;
  }
}
