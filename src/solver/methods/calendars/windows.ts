/** Which starts of a case have to be looked at, and between which moments each point can then lie. */
import { DAY, ORDINARY_WEEK, WEEK } from '../../../calendar/calendar.js';
import { clockOf } from '../../../calendar/clock.js';
import { united, type Period } from '../../../calendar/periods.js';
import { unsupported, type Bound, type Game, type Wait } from './game.js';

/**
 * Periods of starts that stand for all: the ordinary week, each start from which a run can meet a holiday, and the week
 * after the last holiday.
 */
export function startsToCheck(game: Game): Period[] {
  const week = { from: ORDINARY_WEEK, to: ORDINARY_WEEK + WEEK };
  const holidays = game.calendars.flatMap((calendar) => clockOf(calendar).holidays).sort((a, b) => a - b);
  if (holidays.length === 0) return [week];
  const longestRun = latestOf(windowsOf(game, week, true)) - week.from;
  const near = holidays.map((day) => ({ from: day - longestRun, to: day + DAY }));
  return [week, ...united([...near, { from: holidays.at(-1)!, to: holidays.at(-1)! + DAY + WEEK }])];
}

export const latestOf = (windows: Period[]): number => windows.reduce((most, { to }) => Math.max(most, to), 0);

const after = (moment: number, { amount, calendar }: Bound): number => clockOf(calendar).after(moment, amount);

/** For each point, a period that holds its time whenever the points that it waits for lie in theirs. */
export function windowsOf(game: Game, starts: Period, mayHoldBack: boolean): Period[] {
  const prompt = latestTimes(game, starts.to - 1, () => 0);
  const hold = mayHoldBack ? longestHold(game, Math.max(...prompt) - starts.from) : 0;
  const latest = hold === 0 ? prompt : latestTimes(game, starts.to - 1, (point) => prompt[point] + hold);
  return latest.map((time) => ({ from: starts.from, to: time + 1 }));
}

/**
 * How long it can be of use to hold a point back: until everything else has happened, then for each minimum, and for
 * each limit another week, in which every time of the week comes round. It is none if no limit could gain.
 */
function longestHold({ points, limits }: Game, longestRun: number): number {
  const gaining = limits.filter(({ tail, head }) => tail !== 0 && tail !== head);
  if (gaining.length === 0 && points.every(({ callOffs, waits }) => callOffs.length === 0 && !hasBoundedJoin(waits)))
    return 0;
  const minimums = gaining.map(({ bound }) => clockOf(bound.calendar).longest(Math.max(0, -bound.amount)));
  return minimums.reduce((sum, minimum) => sum + minimum + WEEK, longestRun + WEEK);
}

const hasBoundedJoin = (waits: Wait[]): boolean =>
  waits.some(({ max }) => max) && waits.filter(({ sources }) => sources !== 0n).length > 1;

/** `heldUntil` gives the time up to which the agent may put off a point that nothing bounds. */
function latestTimes({ points }: Game, start: number, heldUntil: (point: number) => number): number[] {
  const latest: (number | undefined)[] = [start];
  const latestOfWait = ({ from, min, max }: Wait, time = latest[from]!): number =>
    Math.max(after(time, min), max ? after(time, max) : 0);

  /**
   * A link that may never end needs to reach only just beyond the points that would call it off. Those may be later in
   * the order, and may wait for other such links, whose least duration then stands in.
   */
  const beyondCancellers = (point: number): number => {
    const estimates = [...latest];
    const cancellers = points[point].callOffs.flatMap((callOff) => callOff.after);
    if (cancellers.length === 0) throw unsupported('a wait that may never end');
    for (let next = point; next <= Math.max(...cancellers); next++) estimates[next] = latestAt(next, estimates);
    return Math.max(...cancellers.map((canceller) => estimates[canceller]!)) + 1;
  };
  const latestAt = (point: number, times: (number | undefined)[]): number => {
    const { waits, endsLink } = points[point];
    const canBeHeld = !endsLink && waits.some(({ max }) => !max);
    return Math.max(canBeHeld ? heldUntil(point) : 0, ...waits.map((wait) => latestOfWait(wait, times[wait.from])));
  };

  for (let point = 1; point < points.length; point++) {
    const { endsLink, waits } = points[point];
    latest[point] = Math.max(latestAt(point, latest), endsLink && !waits[0].max ? beyondCancellers(point) : 0);
  }
  return latest as number[];
}
