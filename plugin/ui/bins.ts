/** The bins of a histogram. A limit's bounds fall on their edges, so that no bin holds both kept and missed cases. */
import type { TimeRange } from '../../src/bpmn/model.js';

export interface Bins {
  /** One more than there are bins. */
  edges: number[];
  isMissed: boolean[];
  /** By series, the share of its cases in each bin. */
  shares: number[][];
  /** Whether the first or the last bin also holds cases that lie beyond it. */
  hasEarlier: boolean;
  hasLater: boolean;
}

const BINS = 36;
/** This share of the cases at either end may lie outside the axis, so that a few outliers do not squeeze the rest. */
const OUTLIERS = 0.02;
/** The axis is stretched by up to this share of its length to take in all cases. */
const STRETCH = 0.5;

/** Each series has at least one case, and the limit at least one bound. */
export function binsOf(series: (readonly number[])[], limit: TimeRange): Bins {
  const sorted = series.map((gaps) => Float64Array.from(gaps).sort());
  const { min = -Infinity, max = Infinity } = limit;
  const bounds = [min, max].filter(Number.isFinite);
  const extremes = (outside: number): [number, number] => [
    Math.min(...bounds, ...sorted.map((gaps) => gaps[Math.floor(outside * gaps.length)])),
    Math.max(...bounds, ...sorted.map((gaps) => gaps.at(-1 - Math.floor(outside * gaps.length))!)),
  ];
  const [[least, most], [low, high]] = [extremes(0), extremes(OUTLIERS)];
  const room = STRETCH * (high - low);
  const edges = edgesOf(least >= low - room ? least : low, most <= high + room ? most : high, bounds, { least, most });
  const isMissed = edges.slice(1).map((edge, bin) => edge <= min || edges[bin] >= max);
  // A case that lies on a bound keeps the limit.
  const isBefore = (gap: number, edge: number): boolean => gap < edge || (gap === edge && edge === max && min < max);
  const shares = sorted.map((gaps) => {
    const counts = isMissed.map(() => 0);
    let bin = 0;
    for (const gap of gaps) {
      while (bin < counts.length - 1 && !isBefore(gap, edges[bin + 1])) bin++;
      counts[bin]++;
    }
    return counts.map((count) => count / gaps.length);
  });
  return { edges, isMissed, shares, hasEarlier: least < edges[0], hasLater: most > edges.at(-1)! };
}

/** Edges from about `from` to about `to`. Where cases lie beyond a bound, there is a bin for them. */
function edgesOf(from: number, to: number, bounds: number[], cases: { least: number; most: number }): number[] {
  const [first, last] = [bounds[0], bounds.at(-1)!];
  const even = (to - from || Math.abs(first) || 1000) / BINS;
  const inside = first < last ? Math.max(1, Math.round((last - first) / even)) : 0;
  const width = last - first >= even ? (last - first) / inside : even;
  const before = Math.max(Math.ceil((first - from) / width), Number(cases.least < first || first === last));
  const after = Math.max(Math.ceil((to - last) / width), 1);
  return [
    ...Array.from({ length: before }, (_, bin) => first - (before - bin) * width),
    ...Array.from({ length: inside }, (_, bin) => first + (bin * (last - first)) / inside),
    ...Array.from({ length: after + 1 }, (_, bin) => last + bin * width),
  ];
}
