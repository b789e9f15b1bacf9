/** Makes simulated times from the numbers of a file, and combines them. Each gives `undefined` for impossible numbers. */
import type { Distribution, Quantile } from '../model.js';
import { LONGEST_TIME } from '../time/quantity.js';
import type { SimulatedTime } from './simulation.js';

const isTime = (time: number): boolean => time >= 0 && time <= LONGEST_TIME;

/** A decimal number, or `NaN`. */
export const numberIn = (text: string | undefined): number =>
  /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text ?? '') ? Number(text) : NaN;

/** Any time from `low` to `high`: with a `peak` triangular, and else uniform. */
export function between(low: number, high: number, peak = NaN): SimulatedTime | undefined {
  if (!isTime(low) || !isTime(high) || low > high) return undefined;
  const range = { min: Math.round(low), max: Math.round(high) };
  if (range.min === range.max) return { range };
  const hasPeak = peak >= low && peak <= high;
  return {
    range,
    distribution: hasPeak ? { kind: 'triangular', ...range, peak: Math.round(peak) } : { kind: 'uniform', ...range },
  };
}

export const fixed = (time: number): SimulatedTime | undefined => between(time, time);

/** A mean of 0 is what editors write where nobody has entered a time. */
export function exponential(mean: number): SimulatedTime | undefined {
  return isTime(mean) && mean > 0 ? { distribution: { kind: 'exponential', mean } } : undefined;
}

export function spread(
  kind: 'normal' | 'logNormal' | 'gamma',
  mean: number,
  standardDeviation: number,
): SimulatedTime | undefined {
  if (!isTime(mean) || mean === 0 || !isTime(standardDeviation)) return undefined;
  return standardDeviation === 0 ? fixed(mean) : { distribution: { kind, mean, standardDeviation } };
}

/** The least range that holds all of theirs. There is none if one of them has none. */
export function hullOf(times: SimulatedTime[]): SimulatedTime['range'] {
  const ranges = times.flatMap(({ range }) => range ?? []);
  if (ranges.length === 0 || ranges.length < times.length) return undefined;
  return ranges.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
}

/** The time that the parts take one after another. If several of them vary, its mean and variance are kept. */
export function sumOfTimes(all: SimulatedTime[]): SimulatedTime | undefined {
  const parts = all.filter(({ range }) => range?.max !== 0);
  if (parts.length <= 1) return parts[0];
  const total = (valueOf: (part: SimulatedTime) => number): number => parts.reduce((sum, p) => sum + valueOf(p), 0);
  const [mean, variance] = [total((part) => momentsOf(part).mean), total((part) => momentsOf(part).variance)];
  if (parts.some(({ range }) => !range)) return spread('gamma', mean, Math.sqrt(variance)) ?? {};
  const [min, max] = [total(({ range }) => range!.min), total(({ range }) => range!.max)];
  const varying = parts.filter(({ range }) => range!.min < range!.max);
  if (varying.length === 1 && varying[0].distribution?.kind === 'uniform') return between(min, max);
  return between(min, max, Math.min(Math.max(3 * mean - min - max, min), max));
}

/** One of the times, each with its weight, as the bins of a histogram are. */
export function mixtureOf(bins: { time?: SimulatedTime; weight: number }[]): SimulatedTime | undefined {
  const possible = bins.filter(({ weight }) => weight > 0 && weight < Infinity);
  const times = possible.flatMap(({ time }) => time ?? []);
  if (times.length === 0 || times.length < possible.length) return undefined;
  const sum = possible.reduce((total, { weight }) => total + weight, 0);
  const range = hullOf(times);
  if (range) return { range, distribution: range.min < range.max ? quantilesOf(times, possible, sum) : undefined };
  const average = (valueOf: (moments: Moments) => number): number =>
    times.reduce((total, time, index) => total + (possible[index].weight / sum) * valueOf(momentsOf(time)), 0);
  const mean = average((bin) => bin.mean);
  return spread('gamma', mean, Math.sqrt(average((bin) => bin.variance + (bin.mean - mean) ** 2)));
}

/** Bins that overlap have no simple quantiles. */
function quantilesOf(times: SimulatedTime[], weights: { weight: number }[], sum: number): Distribution | undefined {
  const bins = times.map(({ range }, index) => ({ ...range!, share: weights[index].weight / sum }));
  bins.sort((a, b) => a.min - b.min || a.max - b.max);
  if (bins.some(({ min }, index) => index > 0 && min < bins[index - 1].max)) return undefined;
  let before = 0;
  const quantiles = bins.flatMap(({ min, max, share }, index) => [
    { share: before, time: min },
    { share: (before = index === bins.length - 1 ? 1 : Math.min(before + share, 1)), time: max },
  ]);
  const isNew = ({ share, time }: Quantile, index: number): boolean =>
    share !== quantiles[index - 1]?.share || time !== quantiles[index - 1].time;
  return { kind: 'quantiles', quantiles: quantiles.filter(isNew) };
}

interface Moments {
  mean: number;
  variance: number;
}

function momentsOf({ range, distribution }: SimulatedTime): Moments {
  if (distribution && 'standardDeviation' in distribution)
    return { mean: distribution.mean, variance: distribution.standardDeviation ** 2 };
  if (distribution?.kind === 'exponential') return { mean: distribution.mean, variance: distribution.mean ** 2 };
  const { min, max } = range ?? { min: NaN, max: NaN };
  if (distribution?.kind !== 'triangular') return { mean: (min + max) / 2, variance: (max - min) ** 2 / 12 };
  const { peak } = distribution;
  return { mean: (min + peak + max) / 3, variance: ((max - min) ** 2 - (peak - min) * (max - peak)) / 18 };
}
