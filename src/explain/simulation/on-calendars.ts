/** What calendars add to the timeline of a run. `origin` is the time of the run that the timeline calls 0. */
import type { Visit } from '../../bpmn/translation.js';
import { clockOf } from '../../calendar/clock.js';
import { difference, type Period } from '../../calendar/periods.js';
import { calendarOfBound } from '../../network/bound-calendars.js';
import type { Constraint, Network } from '../../network/network.js';
import { countedIn, excessIn, type Played } from '../runs/player.js';
import type { TimelineLimit } from './findings.js';

/** The times during a visit at which its calendar is closed. */
export function closedTimeOf(
  network: Network,
  { clock, times, calledOff }: Played,
  { element, start, end }: Omit<Visit, 'label'>,
  origin: number,
): Period[] {
  if (!clock) return [];
  const isOwn = (item: Constraint): boolean => item.from === start && item.element === element && item.max !== 0;
  const item = network.contingentLinks.find(isOwn) ?? network.constraints.find((wait) => wait.ordered && isOwn(wait));
  const calendar = item && calendarOfBound(network, item, item.max === undefined ? 'min' : 'max');
  const last = times.get(end) ?? calledOff.get(end);
  if (!calendar?.open || last === undefined) return [];
  const period = { from: clock.start + times.get(start)!, to: clock.start + last };
  const zero = clock.start + origin;
  const closed = difference([period], clockOf(calendar).openings(period));
  return closed.map(({ from, to }) => ({ from: from - zero, to: to - zero }));
}

/** Nothing unless a bound of the constraint has a calendar. */
export function countedOnCalendar(
  run: Played,
  constraint: Constraint,
  span: Period,
  origin: number,
): TimelineLimit['onCalendar'] {
  const { min, max, minCalendar, maxCalendar } = constraint;
  if (!run.clock || !(minCalendar ?? maxCalendar)) return undefined;
  return {
    counted: countedIn(run, constraint, max === undefined ? 'min' : 'max', span),
    room: 0 - Math.max(excessIn(run, constraint, 'min'), excessIn(run, constraint, 'max')),
    ...(min !== undefined && min > 0 && { notBefore: run.clock.earliestEnd(constraint, span.from) - origin }),
    ...(max !== undefined && max >= 0 && { due: run.clock.lastMomentWithin(constraint, span.from) - origin }),
  };
}
