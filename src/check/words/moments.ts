/**
 * Days and clock times in words. Time is whole milliseconds, so a worst case that is only approached lies a few of them
 * beside a round time. People read the round time.
 */
import { DAY, MINUTE, ORDINARY_WEEK, SECOND, WEEK, type Calendar } from '../../calendar/calendar.js';
import { formatTimeOfDay } from '../../calendar/hours.js';
import { formatDate, isDated, weekdayOf } from '../../calendar/moments.js';
import { united, type Period } from '../../calendar/periods.js';
import { shortWeekday, WEEKDAYS } from '../../calendar/weekdays.js';
import { ownIdOf } from '../../calendar/working-days.js';
import { grouped } from '../../common/grouped.js';
import { listed, plainText } from './sentence.js';

/** A time that is no more milliseconds than this from a whole second stands for that second. */
export const NEARLY = 20;

export function roundFigure(time: number): number {
  const whole = Math.round(time / SECOND) * SECOND;
  return Math.abs(time - whole) <= NEARLY ? whole + 0 : time;
}

/** `14:00`, with seconds only if there are any. */
function timeOfDay(moment: number): string {
  const seconds = Math.floor((moment % MINUTE) / SECOND);
  return formatTimeOfDay(moment % DAY) + (seconds > 0 ? `:${String(seconds).padStart(2, '0')}` : '');
}

const withDate = (day: string, moment: number): string => (isDated(moment) ? `${day} ${formatDate(moment)}` : day);

const dayOf = (moment: number): string => withDate(WEEKDAYS[weekdayOf(moment)], moment);

/** `on Friday at 14:00`, `on Thursday 2027-03-25 just after 14:00`. */
export function momentInWords(moment: number): string {
  const round = roundFigure(moment);
  if (round > moment && round % DAY === 0) return `on ${dayOf(moment)} just before midnight`;
  return `on ${dayOf(round)} ${round === moment ? 'at' : round < moment ? 'just after' : 'just before'} ${timeOfDay(round)}`;
}

/** The clock time of a run that began at `start`: `Fri 14:00`, `Thu 2027-03-25 14:00`, or `Mon 08:00 (week 2)`. */
export function clockTime(start: number, time: number): string {
  const moment = roundFigure(start + time);
  const week = Math.floor(roundFigure(time) / WEEK) + 1;
  const text = `${withDate(shortWeekday(weekdayOf(moment)), moment)} ${timeOfDay(moment)}`;
  return week > 1 && !isDated(moment) ? `${text} (week ${week})` : text;
}

/** `between Friday 14:00 and Monday 08:00`, or `on Friday between 14:00 and 16:00`. */
export function periodInWords(period: Period): string {
  const [from, to] = [roundFigure(period.from), roundFigure(period.to)];
  if (from === to) return momentInWords(period.from);
  if (isWithinADay({ from, to })) return `on ${dayOf(from)}${hoursInWords({ from, to })}`;
  return `between ${dayOf(from)} ${timeOfDay(from)} and ${dayOf(to)} ${timeOfDay(to)}`;
}

const isWithinADay = ({ from, to }: Period): boolean => (from % DAY) + to - from <= DAY;

function hoursInWords({ from, to }: Period): string {
  if (to - from === DAY) return '';
  if (!isWithinADay({ from, to })) return ` between ${timeOfDay(from)} and ${timeOfDay(to)} the next day`;
  return ` between ${timeOfDay(from)} and ${to % DAY === 0 ? '24:00' : timeOfDay(to)}`;
}

/** Periods of the ordinary week, as alternatives. Those with the same hours on several days are told once. */
export function weeklyInWords(periods: readonly Period[]): string[] {
  const hoursOf = ({ from, to }: Period): string | Period => {
    const round = { from: roundFigure(from), to: roundFigure(to) };
    return round.from < round.to && round.to - round.from < DAY ? hoursInWords(round) : round;
  };
  return [...grouped(joinedOverSunday(periods), hoursOf)].map(([hours, alike]) =>
    alike.length === 1
      ? periodInWords(alike[0])
      : `${daysInWords(alike.map(({ from }) => weekdayOf(roundFigure(from))))}${hours}`,
  );
}

/** What runs from Sunday into Monday is one period. */
function joinedOverSunday(periods: readonly Period[]): Period[] {
  const [first, last] = [periods[0], periods.at(-1)!];
  if (periods.length < 2 || first.from > ORDINARY_WEEK || last.to < ORDINARY_WEEK + WEEK) return [...periods];
  return [...periods.slice(1, -1), { from: last.from, to: first.to + WEEK }];
}

/** `Monday to Thursday`, `on Monday or Friday`, `on any day`. */
function daysInWords(days: number[]): string {
  const runs = united(days.map((day) => ({ from: day, to: day + 1 })));
  if (days.length === WEEKDAYS.length) return 'on any day';
  if (runs.length === 1 && days.length > 2) return `${WEEKDAYS[runs[0].from]} to ${WEEKDAYS[runs[0].to - 1]}`;
  const names = days.toSorted().map((day) => WEEKDAYS[day]);
  return `on ${plainText(listed(names, 'or'))}`;
}

/** A calendar's name in quotes, or else its id. That of its working days goes by the calendar's own. */
export const calendarName = (calendar: Calendar): string =>
  `"${calendar.name?.replace(/\s+/g, ' ').trim() || ownIdOf(calendar)}"`;
