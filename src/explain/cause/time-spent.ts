/** Where the time goes in a run with calendars: the steps between the ends of a limit, and the closed time in them. */
import type { Calendar } from '../../calendar/calendar.js';
import type { Sentence } from '../../check/findings.js';
import type { Catalog } from '../../check/words/catalog.js';
import { calendarName, roundFigure } from '../../check/words/moments.js';
import { duration, durationOn, joined, say, stepTimeOn } from '../../check/words/sentence.js';
import { grouped } from '../../common/grouped.js';
import { calendarOfBound } from '../../network/bound-calendars.js';
import type { Constraint, Network } from '../../network/network.js';
import { countedIn, type Played } from '../runs/player.js';
import { summandsInWords, type Summand } from './cause-words.js';

/** The parts add up to `total`, which is time on the wall clock. */
export interface TimeSpent {
  /** The time of each step while its calendar is open. */
  steps: Summand[];
  closed: { calendar: Calendar; milliseconds: number }[];
  /** The time for which a step is held back, or a join waits for another branch. */
  waits: Summand[];
  total: number;
  /** The total as the limit counts it, if that has a calendar. */
  counted?: { calendar: Calendar; milliseconds: number };
}

/** A link or a wait on the way, and when it is over. */
interface Leg {
  item: Constraint;
  side: 'min' | 'max';
  over: number;
}

/** Nothing unless the order of the flow leads from one end of the limit to the other in this run. */
export function timeSpentIn(network: Network, run: Played, limit: Constraint): TimeSpent | undefined {
  const legs = legsBetween(network, run, limit);
  if (!legs) return undefined;
  const span = { from: run.times.get(limit.from)!, to: run.times.get(limit.to)! };
  const elementAt = new Map(network.timePoints.map(({ id, element }) => [id, element]));
  const parts = legs.map(({ item, side, over }) => {
    const period = { from: Math.max(span.from, run.times.get(item.from)!), to: Math.max(span.from, over) };
    const calendar = calendarOfBound(network, item, side);
    const open = calendar?.open ? countedIn(run, item, side, period) : period.to - period.from;
    return { item, calendar, open, closed: period.to - period.from - open, wait: run.times.get(item.to)! - period.to };
  });
  const closed = [...grouped(parts, ({ calendar }) => calendar)].flatMap(([calendar, some]) => {
    const milliseconds = roundFigure(some.reduce((sum, part) => sum + part.closed, 0));
    return calendar && milliseconds > 0 ? [{ calendar, milliseconds }] : [];
  });
  const calendar = calendarOfBound(network, limit, 'max');
  return {
    steps: summandsOf(parts.map(({ item, open, calendar }) => [item.element, open, calendar])),
    closed,
    waits: summandsOf(parts.map(({ item, wait }) => [elementAt.get(item.to), wait])),
    total: roundFigure(span.to - span.from),
    ...(calendar && { counted: { calendar, milliseconds: roundFigure(countedIn(run, limit, 'max', span)) } }),
  };
}

function summandsOf(times: [element: string | undefined, milliseconds: number, calendar?: Calendar][]): Summand[] {
  const taking = times.filter(([element, time]) => element !== undefined && roundFigure(time) > 0);
  return [...grouped(taking, ([element]) => element!)].map(([element, rounds]) => {
    const each = rounds.map(([, time]) => roundFigure(time));
    const calendar = rounds.every(([, , counting]) => counting?.countsDays) ? rounds[0][2] : undefined;
    return { element, each, milliseconds: each.reduce((sum, time) => sum + time, 0), calendar, isInRounds: true };
  });
}

/** Goes back from the limit's end, at each point by the leg that is over last. */
function legsBetween(network: Network, { times, holds, clock }: Played, limit: Constraint): Leg[] | undefined {
  const occurs = ({ from, to }: Constraint): boolean => times.has(from) && times.has(to);
  const links = network.contingentLinks.filter(occurs);
  const waits = network.constraints.filter((item) => item.ordered && occurs(item) && holds(item.label));
  const legs: Leg[] = [
    ...links.map((item): Leg => ({ item, side: item.max === undefined ? 'min' : 'max', over: times.get(item.to)! })),
    ...waits.map((item): Leg => ({ item, side: 'min', over: clock!.earliestEnd(item, times.get(item.from)!) })),
  ];
  // The first open moment of a task lies beside the way, which leads on from the moment at which its token comes.
  const origin = links.find(({ to, max }) => to === limit.from && max === 0)?.from ?? limit.from;
  const [onward, reached] = [grouped(legs, ({ item }) => item.from), new Set([origin])];
  for (const point of reached) for (const { item } of onward.get(point) ?? []) reached.add(item.to);
  if (!reached.has(limit.to) || !occurs(limit) || times.get(limit.to)! < times.get(limit.from)!) return undefined;

  const into = grouped(
    legs.filter(({ item }) => reached.has(item.from)),
    ({ item }) => item.to,
  );
  const way: Leg[] = [];
  for (let point = limit.to; point !== origin; point = way[0].item.from)
    way.unshift(into.get(point)!.reduce((last, leg) => (leg.over > last.over ? leg : last)));
  return way;
}

/** `"Pathology" 2 h + 64 h while "Laboratory" is closed = 66 h` */
export function timeSpentInWords({ steps, closed, waits, total, counted }: TimeSpent, catalog: Catalog): Sentence {
  const daysOff = closed.reduce((sum, { calendar, milliseconds }) => sum + (calendar.countsDays ? milliseconds : 0), 0);
  const terms = [
    ...summandsInWords(steps, catalog).map(({ text }) => text),
    ...waits.map(
      ({ element, milliseconds }) => say`${duration(milliseconds)} of waiting at ${catalog.mention(element)}`,
    ),
    ...closed
      .filter(({ calendar }) => !calendar.countsDays)
      .map(({ calendar, milliseconds }) => say`${duration(milliseconds)} while ${calendarName(calendar)} is closed`),
    ...(daysOff > 0 ? [say`${duration(daysOff)} outside working days`] : []),
  ];
  if (terms.length === 0) return [];
  const isAlone = terms.length === 1 && steps.length === 1 && steps[0].each.length === 1;
  const sum = isAlone
    ? say`${catalog.mention(steps[0].element)} alone takes ${stepTimeOn(total, steps[0].calendar)}`
    : say`${joined(terms, ' + ')} = ${duration(total)}`;
  const forLimit = counted && say`, which counts as ${durationOn(counted.milliseconds, counted.calendar)}`;
  return say`${sum}${forLimit ?? ''}`;
}
