/**
 * When a case starts, in a network with calendars: at any moment at which such a case may come, all equally likely.
 * Those are the moments of the years for which a calendar lists holidays, or else of an ordinary week.
 */
import { ORDINARY_WEEK, WEEK, type Calendar } from '../../calendar/calendar.js';
import { clockOf } from '../../calendar/clock.js';
import { intersection, united, type Period } from '../../calendar/periods.js';
import { countWhile } from '../../common/count-while.js';
import { givenStartOf } from '../../network/case-start.js';
import { NO_LETTER, type CompiledNetwork } from './compiled-network.js';
import type { Run } from './run.js';

/** Periods, each with the length of all up to and including it. */
interface Moments {
  periods: Period[];
  upTo: number[];
}

export class CaseStarts {
  private readonly all: Period[];
  private readonly whileOpen: { label: number; openings: Period[] }[];
  /** By which of `whileOpen` apply. */
  private readonly moments = new Map<string, Moments>();

  constructor(private readonly network: CompiledNetwork) {
    const { calendars = [], start: { whileOpen = [] } = {} } = network.unit.network;
    const only = givenStartOf(network.unit.network);
    this.all = only === undefined ? periodsOf(calendars) : [{ from: only, to: only + 1 }];
    this.whileOpen = (only === undefined ? whileOpen : []).map(({ calendar, label }) => {
      const clock = clockOf(calendars.find(({ id }) => id === calendar));
      return { label: network.label(label), openings: this.all.flatMap((period) => clock.openings(period)) };
    });
  }

  /** `share` is uniform. It uses the run to find out by which start event the case comes. */
  draw(share: number, run: Run, outcomeAt: (point: number) => boolean): number {
    const { points } = this.network;
    const isOpenQuestion = ({ label }: { label: number }): boolean => run.mayHold(label) && !run.holds(label);
    if (this.whileOpen.length > 0) run.begin();
    for (let point = 0; point < points.length && this.whileOpen.some(isOpenQuestion); point++)
      if (points[point].letter !== NO_LETTER) run.occur(point, true, outcomeAt(point));
    const { periods, upTo } = this.momentsFor(this.whileOpen.map(({ label }) => run.holds(label)));
    const offset = Math.floor(share * upTo.at(-1)!);
    const place = countWhile(upTo.length, (index) => upTo[index] <= offset);
    return periods[place].to - (upTo[place] - offset);
  }

  private momentsFor(applying: boolean[]): Moments {
    const key = applying.join();
    if (!this.moments.has(key)) {
      const open = this.whileOpen.filter((_, place) => applying[place]).map(({ openings }) => openings);
      const common = open.reduce(intersection, this.all);
      const periods = common.length > 0 ? common : this.all;
      let sum = 0;
      this.moments.set(key, { periods, upTo: periods.map(({ from, to }) => (sum += to - from)) });
    }
    return this.moments.get(key)!;
  }
}

function periodsOf(calendars: Calendar[]): Period[] {
  const years = new Set(calendars.flatMap(({ closed = [] }) => closed.map((date) => Number(date.slice(0, 4)))));
  if (years.size === 0) return [{ from: ORDINARY_WEEK, to: ORDINARY_WEEK + WEEK }];
  return united([...years].map((year) => ({ from: Date.UTC(year, 0), to: Date.UTC(year + 1, 0) })));
}
