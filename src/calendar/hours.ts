/** Opening hours as text, like `Mon-Fri 08:00-12:00, 13:00-16:00; Sat 09:00-12:00`. */
import { grouped } from '../common/grouped.js';
import { quoted } from '../common/quoted.js';
import { DAY, HOUR, MINUTE } from './calendar.js';
import { united, type Period } from './periods.js';
import { readWeekday, shortWeekday, WEEKDAYS } from './weekdays.js';

/** Hours that begin on one day of the week. They count from that day's 00:00, and may end on the next day. */
export interface Shift extends Period {
  day: number;
}

/** Why a text cannot be read, and the cure, in whole sentences. */
export interface CalendarProblem {
  problem: string;
}

const EXAMPLE = 'Write the hours like "Mon-Fri 08:00-16:00; Sat 09:00-12:00".';
const LONGEST_TEXT = 5000;

export function readHours(text: string): Shift[] | CalendarProblem {
  if (text.length > LONGEST_TEXT) return { problem: `The hours have more than ${LONGEST_TEXT} characters. ${EXAMPLE}` };
  const rules = text
    .replace(/[\p{Pd}−]/gu, '-')
    .split(/[;\n]|(?<=\d),\s*(?=\p{L})/u)
    .map((rule) => rule.trim().replace(/\s*-\s*/g, '-'))
    .filter(Boolean);
  if (rules.length === 0) return { problem: `No hours are given. ${EXAMPLE}` };
  const shifts: Shift[] = [];
  for (const rule of rules) {
    const read = readRule(rule);
    if ('problem' in read) return read;
    shifts.push(...read);
  }
  return shifts;
}

/** Some days, and the times at which it is open on each of them. */
function readRule(rule: string): Shift[] | CalendarProblem {
  const firstDigit = rule.search(/\d/);
  if (firstDigit < 0) return { problem: `${quoted(rule)} has no times. ${EXAMPLE}` };
  if (firstDigit === 0) return { problem: `${quoted(rule)} has no days. ${EXAMPLE}` };
  const days = readDays(rule.slice(0, firstDigit).replace(/:\s*$/, ''));
  if ('problem' in days) return days;
  const shifts: Shift[] = [];
  for (const times of listIn(rule.slice(firstDigit))) {
    const period = readTimes(times);
    if ('problem' in period) return period;
    shifts.push(...days.map((day) => ({ day, ...period })));
  }
  return shifts;
}

const listIn = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

function readDays(text: string): number[] | CalendarProblem {
  const days: number[] = [];
  for (const item of listIn(text)) {
    const words = item.split('-');
    const unknown = words.length > 2 ? item : words.find((word) => readWeekday(word) === undefined);
    if (unknown !== undefined)
      return { problem: `${quoted(unknown || item)} is no day. Write Mon, Tue, Wed, Thu, Fri, Sat or Sun.` };
    const [first, last = first] = words.map((word) => readWeekday(word)!);
    const count = ((last - first + WEEKDAYS.length) % WEEKDAYS.length) + 1;
    days.push(...Array.from({ length: count }, (_, offset) => (first + offset) % WEEKDAYS.length));
  }
  return days.length > 0 ? days : { problem: `${quoted(text)} names no day. ${EXAMPLE}` };
}

/** Times such as `22:00-06:00`, which end before they begin, run over midnight. */
function readTimes(text: string): Period | CalendarProblem {
  const ends = text.split('-').map(readTimeOfDay);
  const [from, to] = ends;
  if (ends.length !== 2 || from === undefined || to === undefined || from === DAY)
    return { problem: `${quoted(text)} is no span of the day. Write it like 08:00-16:00, with hours up to 24:00.` };
  if (from === to)
    return { problem: `${quoted(text)} could mean no time or all day. Write 00:00-24:00 for the whole day.` };
  return { from, to: to > from ? to : to + DAY };
}

function readTimeOfDay(text: string): number | undefined {
  const [, hours, minutes] = /^(\d\d?)[:.]([0-5]\d)$/.exec(text) ?? [];
  const time = Number(hours) * HOUR + Number(minutes) * MINUTE;
  return time <= DAY ? time : undefined;
}

/** The text that `readHours` reads back. Days with the same hours share a rule. */
export function formatHours(shifts: readonly Shift[]): string {
  const byDay = [...grouped(shifts, ({ day }) => day)].sort(([a], [b]) => a - b);
  const rules = grouped(byDay, ([, ofDay]) => united(ofDay).flatMap(formatTimes).join(', '));
  return [...rules].map(([times, days]) => `${formatDays(days.map(([day]) => day))} ${times}`).join('; ');
}

/** A shift of 24 hours or more that does not begin at midnight takes two spans. */
function formatTimes({ from, to }: Period): string[] {
  if (to - from >= DAY && to > DAY)
    return [
      { from, to: DAY - MINUTE },
      { from: DAY - MINUTE, to },
    ].flatMap(formatTimes);
  return [`${formatTimeOfDay(from)}-${formatTimeOfDay(to > DAY ? to - DAY : to)}`];
}

/** `Mon-Wed,Fri` for a list of days. */
export function formatDays(days: readonly number[]): string {
  const runs = united(days.map((day) => ({ from: day, to: day + 1 })));
  return runs.map(({ from, to }) => [...new Set([from, to - 1])].map(shortWeekday).join('-')).join(',');
}

/** `08:00`, for a time since midnight. Seconds are dropped. */
export function formatTimeOfDay(time: number): string {
  return [time / HOUR, (time % HOUR) / MINUTE].map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}
