/** The starts of a case from which a strategy with calendars is tried. */
import { DAY, ORDINARY_WEEK, WEEK } from '../calendar/calendar.js';
import { clockOf } from '../calendar/clock.js';
import type { Network } from '../network/network.js';

/** A start is moved by one of these many milliseconds, to lie on either side of a boundary. */
const OFFSETS = [-1, 0, 1];
/** At most this many of the network's bounds lie between a start and the boundary that it aims at. */
const MAX_BOUNDS_BEFORE = 3;

export class StartPicker {
  /** The openings and closings of the ordinary week, and then those from a week before each holiday to the day after. */
  private readonly boundaries: number[];
  private readonly lengths: number[];
  private turn = 0;

  /** `below` gives a random whole number from 0 to one less than its argument. */
  constructor(
    { calendars = [], constraints, contingentLinks }: Network,
    private readonly below: (count: number) => number,
  ) {
    const clocks = calendars.map(clockOf);
    const holidays = [...new Set(clocks.flatMap((clock) => clock.holidays))];
    const periods = [
      { from: ORDINARY_WEEK, to: ORDINARY_WEEK + WEEK },
      ...holidays.map((day) => ({ from: day - WEEK, to: day + 2 * DAY })),
    ];
    const openings = periods.flatMap((period) => [period, ...clocks.flatMap((clock) => clock.openings(period))]);
    this.boundaries = [...new Set(openings.flatMap(({ from, to }) => [from, to]))];
    this.lengths = [0, ...[...constraints, ...contingentLinks].flatMap(({ min, max }) => [min ?? 0, max ?? 0])];
  }

  /** In turns: at a boundary; so long before one that some steps end at it; and anywhere in the week before one. */
  next(): number {
    const { boundaries, lengths, below } = this;
    const [kind, round] = [this.turn % 3, Math.floor(this.turn++ / 3)];
    let start =
      boundaries[kind === 0 ? Math.floor(round / OFFSETS.length) % boundaries.length : below(boundaries.length)];
    if (kind === 1)
      for (let left = below(MAX_BOUNDS_BEFORE); left >= 0; left--) start -= Math.abs(lengths[below(lengths.length)]);
    if (kind === 2) start -= below(WEEK);
    start += OFFSETS[round % OFFSETS.length];
    return start >= ORDINARY_WEEK ? start : start + Math.ceil((ORDINARY_WEEK - start) / WEEK) * WEEK;
  }
}
