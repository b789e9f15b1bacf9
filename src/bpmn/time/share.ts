/** Shares of cases, and the times that go with them, read as people type them and written back. */
import type { Quantile, TimeRange } from '../model.js';
import { quoted } from '../../common/quoted.js';
import { DAY } from '../../calendar/calendar.js';
import { formatDurationOn, readDuration, writtenTime } from './duration.js';
import { countsWorkingDays } from './range.js';

/** A value, or why the text is none. The problem continues a sentence that starts with the text. */
export type Read<T> = { value: T; inWorkingDays?: boolean } | { problem: string };

const MAX_QUANTILES = 101;
const QUANTILES_EXAMPLE = '"50% 15 min; 90% 22 min"';

/** `30%` or `12.5 %`, as a number from 0 to 1. A bare number is refused, since 0.5 could be meant in two ways. */
export function readShare(text: string): Read<number> {
  const digits = /^(\d{1,9}(?:[.,]\d{1,12})?)\s*%$/.exec(text.trim())?.[1].replace(',', '.');
  if (digits === undefined) return { problem: 'is not a percentage. Write it like "30%".' };
  const value = Number(`${digits}e-2`);
  return value > 1 ? { problem: 'is above 100%. Write it like "30%".' } : { value };
}

/** The share of cases in which a limit must hold. */
export function readTarget(text: string): Read<number> {
  const read = readShare(text);
  return 'value' in read && read.value === 0 ? { problem: 'asks for nothing. Write it like "85%".' } : read;
}

/** `30%`, `12.5%`. `readShare` reads it back to within a millionth. */
export const formatShare = (share: number): string => `${Number((share * 100).toFixed(4))}%`;

/** An estimated share, which never reads as a guarantee: `87%`, `over 99%`, `under 1%`. */
export function percent(share: number): string {
  if (share > 0.99 || share < 0.01) return share > 0.5 ? 'over 99%' : 'under 1%';
  return `${Math.round(share * 100)}%`;
}

/** A duration that is not negative, in milliseconds. */
export function readTime(text: string): Read<number> {
  const read = readDuration(text);
  if ('problem' in read) return read;
  const { milliseconds: value, inWorkingDays } = read;
  return value < 0 ? { problem: 'is negative. Remove the sign.' } : { value, ...(inWorkingDays && { inWorkingDays }) };
}

/** `50% 15 min; 90% 22 min`: half of the cases take at most 15 min, and nine in ten at most 22 min. */
export function readQuantiles(text: string): Read<Quantile[]> {
  const parts = text.split(';').filter((part) => part.trim());
  if (parts.length === 0) return { problem: `is empty. Write it like ${QUANTILES_EXAMPLE}.` };
  if (parts.length > MAX_QUANTILES) return { problem: `has more than ${MAX_QUANTILES} parts. Leave some out.` };
  const value: Quantile[] = [];
  let [inWorkingDays, inPlainDays] = [false, false];
  for (const part of parts) {
    const read = readQuantile(part.trim(), value.at(-1));
    if ('problem' in read) return { problem: `cannot be read: ${read.problem}` };
    value.push(read.value);
    if (read.inWorkingDays) inWorkingDays = true;
    else if (read.value.time >= DAY) inPlainDays = true;
  }
  if (inWorkingDays && inPlainDays) return { problem: 'mixes working days with plain days. Use one of the two.' };
  return { value, ...(inWorkingDays && { inWorkingDays }) };
}

function readQuantile(text: string, before?: Quantile): Read<Quantile> {
  const [, shareText, rest] = /^([^%]*%):?([^%]+)$/.exec(text) ?? [];
  if (!shareText) return { problem: `${quoted(text)} is not a percentage and a time. Write ${QUANTILES_EXAMPLE}.` };
  const [share, time] = [readShare(shareText), readTime(rest)];
  if ('problem' in share) return { problem: `${quoted(shareText)} ${share.problem}` };
  if ('problem' in time) return { problem: `${quoted(rest.trim())} ${time.problem}` };
  if (before && (share.value <= before.share || time.value < before.time))
    return { problem: `${quoted(text)} is out of order. Let the percentages rise, and the times not fall.` };
  return { ...time, value: { share: share.value, time: time.value } };
}

const joined = (quantiles: readonly Quantile[], format: (time: number) => string): string =>
  quantiles.map(({ share, time }) => `${formatShare(share)} ${format(time)}`).join('; ');

/** For people, what `readTime` has read. */
export const formatTime = (time: number, inWorkingDays?: boolean): string =>
  formatDurationOn(time, inWorkingDays ? { countsDays: true } : undefined);

/** For people: `50% 15 min; 90% 22 min`. */
export const formatQuantiles = (quantiles: readonly Quantile[], inWorkingDays?: boolean): string =>
  joined(quantiles, (time) => formatTime(time, inWorkingDays));

/** For files: `50% PT15M; 90% PT22M`. */
export const formatIsoQuantiles = (quantiles: readonly Quantile[], inWorkingDays?: boolean): string =>
  joined(quantiles, (time) => writtenTime(time, inWorkingDays));

/**
 * A typical time and quantiles count on the clock of their range. So they must be in working days if it is, and only
 * then; a time under one day fits both. The problem continues a sentence that starts with the text.
 */
export function unitProblem(read: Read<number | Quantile[]>, range: TimeRange): string | undefined {
  if ('problem' in read) return undefined;
  const { value, inWorkingDays } = read;
  if (!countsWorkingDays(range))
    return inWorkingDays ? 'counts working days, but its range does not. Give both in the same unit.' : undefined;
  const longest = typeof value === 'number' ? value : value.at(-1)!.time;
  if (inWorkingDays || longest < DAY) return undefined;
  return 'counts plain days, but its range counts working days. Give both in the same unit.';
}

/** Whether the range holds this typical time. A text that is absent or no time is not the range's fault, so it passes. */
export function isTypicalOf(written: string | undefined, range: TimeRange): boolean {
  const [read, { min = 0, max }] = [readTime(written ?? ''), range];
  if ('problem' in read) return true;
  return max !== undefined && min <= read.value && read.value <= max && !unitProblem(read, range);
}
