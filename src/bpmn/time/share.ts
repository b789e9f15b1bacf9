/** Shares of cases, and the times that go with them, read as people type them and written back. */
import type { Quantile, TimeRange } from '../model.js';
import { quoted } from '../../common/quoted.js';
import { formatDuration, formatIsoDuration, parseDuration, readDuration } from './duration.js';

/** A value, or why the text is none. The problem continues a sentence that starts with the text. */
export type Read<T> = { value: T } | { problem: string };

const MAX_QUANTILES = 101;
const QUANTILES_EXAMPLE = '"50% 15 min; 90% 22 min"';

/** `30%` or `12.5 %`, as a number from 0 to 1. A bare number is refused, since 0.5 could be meant in two ways. */
export function readShare(text: string): Read<number> {
  const percent = /^(\d{1,9}(?:[.,]\d{1,12})?)\s*%$/.exec(text.trim())?.[1].replace(',', '.');
  if (percent === undefined) return { problem: 'is not a percentage. Write it like "30%".' };
  const value = Number(`${percent}e-2`);
  return value > 1 ? { problem: 'is above 100%. Write it like "30%".' } : { value };
}

/** The share of cases in which a limit must hold. */
export function readTarget(text: string): Read<number> {
  const read = readShare(text);
  return 'value' in read && read.value === 0 ? { problem: 'asks for nothing. Write it like "85%".' } : read;
}

/** `30%`, `12.5%`. `readShare` reads it back to within a millionth. */
export const formatShare = (share: number): string => `${Number((share * 100).toFixed(4))}%`;

/** A duration that is not negative, in milliseconds. */
export function readTime(text: string): Read<number> {
  const read = readDuration(text);
  if ('problem' in read) return read;
  if (read.inWorkingDays)
    return { problem: 'is in working days. Write plain days: they count as those of the range do.' };
  return read.milliseconds < 0 ? { problem: 'is negative. Remove the sign.' } : { value: read.milliseconds };
}

/** `50% 15 min; 90% 22 min`: half of the cases take at most 15 min, and nine in ten at most 22 min. */
export function readQuantiles(text: string): Read<Quantile[]> {
  const parts = text.split(';').filter((part) => part.trim());
  if (parts.length === 0) return { problem: `is empty. Write it like ${QUANTILES_EXAMPLE}.` };
  if (parts.length > MAX_QUANTILES) return { problem: `has more than ${MAX_QUANTILES} parts. Leave some out.` };
  const value: Quantile[] = [];
  for (const part of parts) {
    const read = readQuantile(part.trim(), value.at(-1));
    if ('problem' in read) return { problem: `cannot be read: ${read.problem}` };
    value.push(read.value);
  }
  return { value };
}

function readQuantile(text: string, before?: Quantile): Read<Quantile> {
  const [, percent, rest] = /^([^%]*%):?([^%]+)$/.exec(text) ?? [];
  if (!percent) return { problem: `${quoted(text)} is not a percentage and a time. Write ${QUANTILES_EXAMPLE}.` };
  const [share, time] = [readShare(percent), readTime(rest)];
  if ('problem' in share) return { problem: `${quoted(percent)} ${share.problem}` };
  if ('problem' in time) return { problem: `${quoted(rest.trim())} ${time.problem}` };
  if (before && (share.value <= before.share || time.value < before.time))
    return { problem: `${quoted(text)} is out of order. Let the percentages rise, and the times not fall.` };
  return { value: { share: share.value, time: time.value } };
}

const joined = (quantiles: readonly Quantile[], format: (time: number) => string): string =>
  quantiles.map(({ share, time }) => `${formatShare(share)} ${format(time)}`).join('; ');

/** For people: `50% 15 min; 90% 22 min`. */
export const formatQuantiles = (quantiles: readonly Quantile[]): string => joined(quantiles, formatDuration);

/** For files: `50% PT15M; 90% PT22M`. */
export const formatIsoQuantiles = (quantiles: readonly Quantile[]): string => joined(quantiles, formatIsoDuration);

/** Whether the range holds this typical time. A text that is absent or no time is not the range's fault, so it passes. */
export function isTypicalOf(written: string | undefined, { min = 0, max }: TimeRange): boolean {
  const time = written === undefined ? undefined : parseDuration(written);
  return time === undefined || (max !== undefined && min <= time && time <= max);
}
