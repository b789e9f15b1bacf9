/** A duration, read as people type it and written back for people or for a file. */
import type { Calendar } from '../../calendar/calendar.js';
import type { TimeRange } from '../model.js';
import { readIso, startsLikeIso } from './iso.js';
import { MILLISECONDS, type Duration, type DurationProblem } from './quantity.js';
import { calendarOfSide, countsWorkingDays, type RangeSide } from './range.js';
import { spanAt } from './duration-in-words.js';
import { UNITS as UNIT_WORDS, wordsOf } from './words.js';

const { day, hour, minute, second } = MILLISECONDS;
const LONGEST_TEXT = 200;
const NO_DURATION = 'is not a duration. Write it like "90 min", "2 days" or PT90M.';

/** A duration in ISO 8601 or in words, perhaps with a sign; or why the text is none. */
export function readDuration(text: string): Duration | DurationProblem {
  const trimmed = text.trim();
  const read = readUnsigned(trimmed.replace(/^[-+−–]\s*/, ''));
  if ('problem' in read || !/^[-−–]/.test(trimmed)) return read;
  return { ...read, milliseconds: 0 - read.milliseconds };
}

function readUnsigned(text: string): Duration | DurationProblem {
  if (text.length > LONGEST_TEXT) return { problem: NO_DURATION };
  if (startsLikeIso(text)) return readIso(text);
  if (/^0+$/.test(text)) return { milliseconds: 0, hasMonths: false };
  if (/^\d+([.,]\d+)?$/.test(text)) return { problem: `has no unit. Write "${text} min", for example.` };
  if (/^\d+ ?M$/.test(text)) return { problem: 'can be read in two ways. Write "min" or "months".' };
  const words = wordsOf(text);
  const span = spanAt(words, 0);
  if (span?.next !== words.length) return { problem: NO_DURATION };
  if ('problem' in span.value) return span.value;
  return span.value.to ? { problem: 'is a range. Give its two ends apart.' } : span.value.from;
}

/** Whole milliseconds, or `undefined` if the text is no duration or counts working days. */
export function parseDuration(text: string): number | undefined {
  const read = readDuration(text);
  return 'problem' in read || read.inWorkingDays ? undefined : read.milliseconds;
}

/** Whether a duration is written with days or a longer unit, and not in hours alone. */
export function isWrittenInDays(text: string): boolean {
  const words = wordsOf(text);
  return (
    /\bP\d/i.test(text) || words.some((_, index) => MILLISECONDS[UNIT_WORDS.at(words, index)?.value ?? 'hour'] >= day)
  );
}

/** The name and the size of each unit, and the shortest time for which it is used. */
const UNITS = [
  ['days', day, 2 * day],
  ['h', hour, 2 * hour],
  ['min', minute, minute],
  ['s', second, second],
] as const;

/** The time, rounded to the largest unit of which it has at least `count`. */
export function roundedTime(time: number, count = 20): number {
  const unit = [day, hour, minute, second].find((size) => Math.abs(time) >= count * size) ?? 1;
  return Math.round(time / unit) * unit;
}

/** For people: `90 min`, `4 h 30 min`, `36 h`, `3 days`. `parseDuration` reads it back exactly. */
export const formatDuration = (milliseconds: number): string => inUnits(milliseconds, UNITS);

function inUnits(milliseconds: number, units: readonly (typeof UNITS)[number][]): string {
  if (milliseconds === 0) return '0 min';
  let rest = Math.abs(milliseconds);
  const parts: string[] = [];
  for (const [name, size, usedFrom] of units) {
    if (rest < size || Math.abs(milliseconds) < usedFrom) continue;
    parts.push(`${Math.floor(rest / size)} ${name}`);
    rest %= size;
  }
  if (rest > 0) parts.push(`${rest} ms`);
  return (milliseconds < 0 ? '-' : '') + parts.join(' ');
}

/**
 * A time that counts on the calendar: `3 working days` if that counts days. Open time is never given in days, since 48
 * open hours may take more than a week. `readDuration` reads it back exactly.
 */
export function formatDurationOn(milliseconds: number, calendar: Pick<Calendar, 'countsDays'> | undefined): string {
  if (!calendar?.countsDays) return inUnits(milliseconds, calendar ? UNITS.slice(1) : UNITS);
  const [days, rest] = [Math.floor(Math.abs(milliseconds) / day), Math.abs(milliseconds) % day];
  const whole = `${milliseconds < 0 ? '-' : ''}${days} working ${days === 1 ? 'day' : 'days'}`;
  return rest > 0 ? `${whole} ${formatDuration(rest)}` : whole;
}

export const formatBound = (range: TimeRange, side: RangeSide): string =>
  formatDurationOn(range[side]!, calendarOfSide(range, side));

/** Two bounds for fields that stand side by side. By itself one day is `24 h`, which reads badly beside `10 days`. */
export const sideBySide = (min: string, max: string): Record<RangeSide, string> => ({
  min: min === formatDuration(day) && /^\d+ days/.test(max) ? '1 day' : min,
  max,
});

/** For a range, the name and the size of each unit, and the largest number of it that people would still write. */
const RANGE_UNITS = [
  ['days', day, Infinity],
  ['h', hour, 72],
  ['min', minute, 180],
  ['s', second, 120],
  ['ms', 1, 999],
] as const;

/** The two ends with one unit for both, as in `1–10 days`. Nothing unless that is exact and natural. */
export function inOneUnit(range: TimeRange): [least: string, most: string] | undefined {
  const { min, max, minCalendar, maxCalendar } = range;
  if (min === undefined || max === undefined || min < 0 || min >= max) return undefined;
  const inWorkingDays = countsWorkingDays(range, 'max');
  if (min > 0 && (countsWorkingDays(range, 'min') !== inWorkingDays || !minCalendar !== !maxCalendar)) return undefined;
  const most = formatBound(range, 'max');
  if (inWorkingDays)
    return min % day === 0 && max % day === 0
      ? [String(min / day), min > 0 ? most : most.replace(/day$/, 'days')]
      : undefined;

  // The unit in which the longer end is told by itself comes first. Open time is never told in days.
  const exact = RANGE_UNITS.filter(([, size]) => min % size === 0 && max % size === 0);
  const unit =
    exact.find(([name, size]) => most === `${max / size} ${name}`) ??
    exact.find(([, size, largest]) => size < day && max / size <= largest);
  return unit && [String(min / unit[1]), `${max / unit[1]} ${unit[0]}`];
}

/** A range with at least one end: `10–25 min`, `45 min to 8 h`, `at most 2 h`. */
export function formatRange(range: TimeRange): string {
  if (range.min === undefined) return `at most ${formatBound(range, 'max')}`;
  if (range.max === undefined) return `at least ${formatBound(range, 'min')}`;
  return (
    inOneUnit(range)?.join('–') ?? [...new Set([formatBound(range, 'min'), formatBound(range, 'max')])].join(' to ')
  );
}

/** What is wrong with a range whose ends are the wrong way round, and the cure. It follows "The range". */
export const reversedInWords = (range: TimeRange): string =>
  `is reversed: at least ${formatBound(range, 'min')}, but at most ${formatBound(range, 'max')}. Swap or correct them.`;

/** A time as an attribute holds it. ISO 8601 has no working days, so those stay in words. */
export const writtenTime = (milliseconds: number, inWorkingDays?: boolean): string =>
  inWorkingDays ? formatDurationOn(milliseconds, { countsDays: true }) : formatIsoDuration(milliseconds);

/** A bound as an attribute holds it, if the range has it. Open time is written in hours, as it is shown. */
export function writtenBound(
  range: TimeRange,
  side: RangeSide,
  isOpenTime = !!calendarOfSide(range, side),
): string | undefined {
  const time = range[side];
  if (time === undefined) return undefined;
  return countsWorkingDays(range, side) ? writtenTime(time, true) : formatIsoDuration(time, isOpenTime);
}

/** For files: `PT1H30M`, `P3D`, `-PT0.5S`. */
export function formatIsoDuration(milliseconds: number, inHours = false): string {
  if (milliseconds === 0) return 'PT0S';
  const length = Math.abs(milliseconds);
  const days = inHours ? 0 : Math.floor(length / day);
  const part = (amount: number, letter: string): string => (amount > 0 ? amount + letter : '');
  const time =
    part(Math.floor((length - days * day) / hour), 'H') +
    part(Math.floor((length % hour) / minute), 'M') +
    part((length % minute) / second, 'S');
  return `${milliseconds < 0 ? '-' : ''}P${part(days, 'D')}${time && `T${time}`}`;
}
