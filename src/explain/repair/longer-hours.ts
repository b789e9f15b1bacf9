/** Repairs that keep a calendar open for longer. */
import { DAY, MINUTE, type Calendar } from '../../calendar/calendar.js';
import { formatHours, readHours, type Shift } from '../../calendar/hours.js';
import { WEEKDAYS } from '../../calendar/weekdays.js';
import { elementsIn } from '../../check/adjustable-bounds.js';
import type { Repair, Sentence } from '../../check/findings.js';
import type { Catalog } from '../../check/words/catalog.js';
import { calendarName } from '../../check/words/moments.js';
import { duration, listed, say } from '../../check/words/sentence.js';
import type { Failure } from '../cause/failure.js';

/** Whether the model is consistent after the repair. */
type Suffices = (repair: Repair) => Promise<boolean>;

/** One way of extending a calendar. It gives the least such extension that suffices, if there is one. */
export type Extension = (suffices: Suffices) => Promise<Repair | undefined>;

/** Hours are extended by multiples of this. */
const GRAIN = 30 * MINUTE;
/** With more closed dates than this, none is tried by itself. */
const MAX_DATES_TRIED = 16;

/** The extensions of the calendars on which the conflict's steps wait, the mildest first. */
export function extensionsIn({ unit, conflict }: Failure, catalog: Catalog): Extension[] {
  const calendars = new Set(elementsIn(unit, conflict).flatMap((element) => calendarOf(element, catalog) ?? []));
  const ways = [onClosedDates, closingLater, onMoreDays, openingEarlier];
  return ways.flatMap((way) => [...calendars].map((calendar) => (suffices: Suffices) => way(calendar, suffices)));
}

function calendarOf(element: string, catalog: Catalog): Calendar | undefined {
  const entry = catalog.get(element);
  if (!entry || entry.foreign) return undefined;
  if (entry.type !== 'flow') return catalog.node(element)?.calendar;
  return [entry.item.delay.minCalendar, entry.item.delay.maxCalendar].find(
    (calendar) => calendar && !calendar.countsDays,
  );
}

const shiftsOf = ({ open }: Calendar): Shift[] => readHours(open!) as Shift[];

function withShifts({ id, closed = [] }: Calendar, shifts: Shift[], text: Sentence): Repair {
  const open = formatHours(shifts);
  return { kind: 'hours', text: say`${text} (${open})`, edits: [{ element: id, open, closed }] };
}

/** Each day's last shift ends later, up to midnight. A night shift stays as it is. */
function closingLater(calendar: Calendar, suffices: Suffices): Promise<Repair | undefined> {
  const shifts = shiftsOf(calendar);
  const last = shifts.filter(({ day, to }) => to < DAY && !shifts.some((other) => other.day === day && other.to > to));
  const repairBy = (time: number): Repair =>
    withShifts(
      calendar,
      shifts.map((shift) => (last.includes(shift) ? { ...shift, to: Math.min(DAY, shift.to + time) } : shift)),
      say`Keep ${calendarName(calendar)} open ${duration(time)} longer`,
    );
  return leastExtension(Math.max(0, ...last.map(({ to }) => DAY - to)), repairBy, suffices);
}

function openingEarlier(calendar: Calendar, suffices: Suffices): Promise<Repair | undefined> {
  const shifts = shiftsOf(calendar);
  const first = shifts.filter(({ day, from }) => !shifts.some((other) => other.day === day && other.from < from));
  const repairBy = (time: number): Repair =>
    withShifts(
      calendar,
      shifts.map((shift) => (first.includes(shift) ? { ...shift, from: Math.max(0, shift.from - time) } : shift)),
      say`Open ${calendarName(calendar)} ${duration(time)} earlier`,
    );
  return leastExtension(Math.max(...first.map(({ from }) => from)), repairBy, suffices);
}

/** Bisects over the multiples of the grain up to `most`. */
async function leastExtension(
  most: number,
  repairBy: (time: number) => Repair,
  suffices: Suffices,
): Promise<Repair | undefined> {
  let [failing, holding] = [0, Math.ceil(most / GRAIN)];
  if (holding === 0 || !(await suffices(repairBy(holding * GRAIN)))) return undefined;
  while (holding - failing > 1) {
    const middle = (failing + holding) >> 1;
    if (await suffices(repairBy(middle * GRAIN))) holding = middle;
    else failing = middle;
  }
  return repairBy(holding * GRAIN);
}

/** One more day, or else all days, with the hours of the week's first open day. */
async function onMoreDays(calendar: Calendar, suffices: Suffices): Promise<Repair | undefined> {
  const shifts = shiftsOf(calendar);
  const firstDay = Math.min(...shifts.map(({ day }) => day));
  const usual = shifts.filter(({ day }) => day === firstDay);
  const closedDays = [...WEEKDAYS.keys()].filter((day) => !shifts.some((shift) => shift.day === day));
  for (const days of [...closedDays.map((day) => [day]), ...(closedDays.length > 1 ? [closedDays] : [])]) {
    const added = days.flatMap((day) => usual.map((shift) => ({ ...shift, day })));
    const text = say`Open ${calendarName(calendar)} on ${listed(days.map((day) => WEEKDAYS[day]))} too`;
    const repair = withShifts(calendar, [...shifts, ...added], text);
    if (await suffices(repair)) return repair;
  }
  return undefined;
}

/** Opens on all closed dates, and then closes again on each that is not needed. */
async function onClosedDates(calendar: Calendar, suffices: Suffices): Promise<Repair | undefined> {
  const dates = [...new Set(calendar.closed)].sort();
  const repairFor = (opened: string[]): Repair => ({
    kind: 'hours',
    text: say`Open ${calendarName(calendar)} on ${listed(opened, 'and', MAX_DATES_TRIED)}`,
    edits: [{ element: calendar.id, open: calendar.open!, closed: dates.filter((date) => !opened.includes(date)) }],
  });
  if (dates.length === 0 || !(await suffices(repairFor(dates)))) return undefined;
  let needed = dates;
  for (const date of dates.length > MAX_DATES_TRIED ? [] : dates) {
    const rest = needed.filter((other) => other !== date);
    if (rest.length > 0 && (await suffices(repairFor(rest)))) needed = rest;
  }
  return repairFor(needed);
}
