/** One duration, read as people type it and written back for people or for a file. */
import type { TimeRange } from '../model.js';
import { readIso, startsLikeIso } from './iso.js';
import { MILLISECONDS, type Duration, type DurationProblem } from './quantity.js';
import { spanAt } from './duration-in-words.js';
import { wordsOf } from './words.js';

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
  if (/^0+$/.test(text)) return { milliseconds: 0, calendar: false };
  if (/^\d+([.,]\d+)?$/.test(text)) return { problem: `has no unit. Write "${text} min", for example.` };
  if (/^\d+ ?M$/.test(text)) return { problem: 'can be read in two ways. Write "min" or "months".' };
  const words = wordsOf(text);
  const span = spanAt(words, 0);
  if (span?.next !== words.length) return { problem: NO_DURATION };
  if ('problem' in span.value) return span.value;
  return span.value.to ? { problem: 'is a range. Give its two ends apart, as min and max.' } : span.value.from;
}

/** Whole milliseconds, or `undefined` if the text is no duration. */
export function parseDuration(text: string): number | undefined {
  const read = readDuration(text);
  return 'problem' in read ? undefined : read.milliseconds;
}

const { day, hour, minute, second } = MILLISECONDS;

/** For people: `90 min`, `4 h 30 min`, `36 h`, `3 days`. `parseDuration` reads it back exactly. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds === 0) return '0 min';
  let rest = Math.abs(milliseconds);
  const parts: string[] = [];
  const units = [
    ['days', day, 2 * day],
    ['h', hour, 2 * hour],
    ['min', minute, minute],
    ['s', second, second],
  ] as const;
  for (const [name, size, usedFrom] of units) {
    if (rest < size || Math.abs(milliseconds) < usedFrom) continue;
    parts.push(`${Math.floor(rest / size)} ${name}`);
    rest %= size;
  }
  if (rest > 0) parts.push(`${rest} ms`);
  return (milliseconds < 0 ? '-' : '') + parts.join(' ');
}

/** A range with at least one end: `10 min to 25 min`, `at most 2 h`. */
export function formatRange({ min, max }: TimeRange): string {
  if (min === undefined) return `at most ${formatDuration(max!)}`;
  if (max === undefined) return `at least ${formatDuration(min)}`;
  return min === max ? formatDuration(min) : `${formatDuration(min)} to ${formatDuration(max)}`;
}

/** For files: `PT1H30M`, `P3D`, `-PT0.5S`. */
export function formatIsoDuration(milliseconds: number): string {
  if (milliseconds === 0) return 'PT0S';
  const length = Math.abs(milliseconds);
  const part = (amount: number, letter: string): string => (amount > 0 ? amount + letter : '');
  const time =
    part(Math.floor((length % day) / hour), 'H') +
    part(Math.floor((length % hour) / minute), 'M') +
    part((length % minute) / second, 'S');
  return `${milliseconds < 0 ? '-' : ''}P${part(Math.floor(length / day), 'D')}${time && `T${time}`}`;
}
