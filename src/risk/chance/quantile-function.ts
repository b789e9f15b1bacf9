/** Turns a distribution into its quantile function, which makes a time out of a uniform random number. */
import type { Distribution, Quantile } from '../../bpmn/model.js';

/** The time that this share of the cases takes at most. */
export type QuantileFunction = (share: number) => number;

interface Cumulative {
  timeAt: QuantileFunction;
  shareUpTo(time: number): number;
}

type Unbounded = Extract<Distribution, { mean: number }>;

/** A distribution without a longest time is cut off where this share of the cases is left. */
const TAIL = 1e-4;
/** A density is summed over this many cells. */
const CELLS = 2048;

export const uniform =
  (min: number, max: number): QuantileFunction =>
  (share) =>
    min + share * (max - min);

/** The distribution of those cases that lie in the range. If it has none there, they are spread evenly. */
export function quantileFunctionOf(distribution: Distribution, min: number, max: number): QuantileFunction {
  const { timeAt, shareUpTo } = cumulativeOf(distribution);
  const [below, upTo] = [min <= timeAt(0) ? 0 : shareUpTo(min), shareUpTo(max)];
  if (upTo <= below) return uniform(min, max);
  return (share) => Math.min(max, Math.max(min, timeAt(below + share * (upTo - below))));
}

/** The time by which `done` of `count` instances have ended, if each takes its own time by `timeAt`. */
export function orderStatistic(timeAt: QuantileFunction, done: number, count: number): QuantileFunction {
  if (done >= count) return (share) => timeAt(share ** (1 / count));
  // The share at which the instance that ends as number `done` stands has a beta distribution.
  const logAt = (share: number): number => (done - 1) * Math.log(share) + (count - done) * Math.log1p(-share);
  const atPeak = logAt(done / (count + 1));
  const shares = piecewiseUniform(
    tabulated({ from: 0, to: 1, logAt: (share) => logAt(share) - atPeak, timeAt: (share) => share }),
  );
  return (share) => timeAt(shares.timeAt(share));
}

/** The shortest and the longest time that it gives, in whole milliseconds. */
export function supportOf(distribution: Distribution): { min: number; max: number } {
  const { timeAt } = cumulativeOf(distribution);
  return { min: Math.floor(timeAt(0)), max: Math.ceil(timeAt('mean' in distribution ? 1 - TAIL : 1)) };
}

const known = new WeakMap<Distribution, Cumulative>();

function cumulativeOf(distribution: Distribution): Cumulative {
  if (!known.has(distribution))
    known.set(
      distribution,
      distribution.kind === 'triangular' && distribution.min < distribution.max
        ? triangular(distribution)
        : piecewiseUniform(quantilesOf(distribution)),
    );
  return known.get(distribution)!;
}

function triangular({ min, peak, max }: { min: number; peak: number; max: number }): Cumulative {
  const [rising, falling] = [(max - min) * (peak - min), (max - min) * (max - peak)];
  const atPeak = (peak - min) / (max - min);
  return {
    timeAt: (share) => (share < atPeak ? min + Math.sqrt(share * rising) : max - Math.sqrt((1 - share) * falling)),
    shareUpTo(time) {
      if (time <= min || time >= max) return Number(time >= max);
      return time < peak ? (time - min) ** 2 / rising : 1 - (max - time) ** 2 / falling;
    },
  };
}

function piecewiseUniform(quantiles: Quantile[]): Cumulative {
  const [shares, times] = [quantiles.map(({ share }) => share), quantiles.map(({ time }) => time)];
  return {
    timeAt: (share) => interpolated(shares, times, share),
    shareUpTo: (time) => (time < times[0] ? 0 : time >= times.at(-1)! ? 1 : interpolated(times, shares, time)),
  };
}

/** The value at `x` of the line through the points, which stays level beyond them. `xs` does not fall. */
function interpolated(xs: number[], ys: number[], x: number): number {
  let [low, high] = [0, xs.length - 1];
  if (x <= xs[low] || x >= xs[high]) return x <= xs[low] ? ys[low] : ys[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return ys[low] + ((x - xs[low]) / (xs[high] - xs[low])) * (ys[high] - ys[low]);
}

const between = (min: number, max: number): Quantile[] => [
  { share: 0, time: min },
  { share: 1, time: max },
];

function quantilesOf(distribution: Distribution): Quantile[] {
  if (distribution.kind === 'quantiles') return distribution.quantiles;
  if ('min' in distribution) return between(distribution.min, distribution.max);
  const mean = Math.max(0, distribution.mean);
  const deviation = distribution.kind === 'exponential' ? mean : distribution.standardDeviation;
  const isFixed = !(deviation > 0) || (mean === 0 && distribution.kind !== 'normal');
  return isFixed ? between(mean, mean) : tabulated(densityOf(distribution.kind, mean, deviation));
}

/** A density, up to a factor, over a coordinate in which it is smooth, with the stretch that holds nearly all of it. */
interface Density {
  from: number;
  to: number;
  logAt(coordinate: number): number;
  timeAt(coordinate: number): number;
}

/** The cases of a normal distribution that would be negative are left out. */
function densityOf(kind: Unbounded['kind'], mean: number, deviation: number): Density {
  const bell = { to: 6, logAt: (z: number): number => -(z * z) / 2 };
  if (kind === 'normal') return { ...bell, from: Math.max(-6, -mean / deviation), timeAt: (z) => mean + z * deviation };
  if (kind === 'logNormal') {
    const sigma = Math.sqrt(Math.log1p((deviation / mean) ** 2));
    return { ...bell, from: -6, timeAt: (z) => mean * Math.exp(z * sigma - sigma ** 2 / 2) };
  }
  // An exponential distribution is a gamma distribution of shape 1. The coordinate is the logarithm of time / mean.
  const shape = (mean / deviation) ** 2;
  return {
    from: -14 / shape - 6 / Math.sqrt(shape),
    to: Math.log1p(14 / shape + 6 / Math.sqrt(shape)),
    logAt: (y) => shape * (y - Math.expm1(y)),
    timeAt: (y) => mean * Math.exp(y),
  };
}

function tabulated({ from, to, logAt, timeAt }: Density): Quantile[] {
  const width = (to - from) / CELLS;
  const sums = [0];
  for (let cell = 0; cell < CELLS; cell++) sums.push(sums[cell] + Math.exp(logAt(from + (cell + 0.5) * width)));
  return sums.map((sum, cell) => ({ share: sum / sums[CELLS], time: Math.max(0, timeAt(from + cell * width)) }));
}
