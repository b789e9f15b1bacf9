/** Sums up observed times as a range and a few quantiles. */
import type { Quantile } from '../../bpmn/model.js';
import { MILLISECONDS } from '../../bpmn/time/quantity.js';
import { quantileOf, sorted } from '../spread.js';

/** Every list has these percentages. The last ones keep a few very long times from stretching the rest. */
const FIRST_PERCENTAGES = [0, 50, 90, 99, 100];
const MAX_QUANTILES = 12;
/** More quantiles are added while the straight line between two of them is off by more than this many points. */
const TOLERANCE = 2;

const { second, minute, hour } = MILLISECONDS;

/** To whole seconds, and from an hour on to whole minutes. */
function rounded(time: number, round: (value: number) => number): number {
  const unit = time >= hour ? minute : time >= second ? second : 1;
  return round(time / unit) * unit;
}

/** From the shortest time to the one that `coverage` of them do not exceed. With all of them, the ends are exact. */
export function rangeOf(times: number[], coverage: number): { min: number; max: number; quantiles?: Quantile[] } {
  const inOrder = sorted(times);
  const [shortest, covered, longest] = [0, coverage, 1].map((share) => quantileOf(inOrder, share));
  if (shortest === longest) return { min: shortest, max: longest };
  const [min, max] =
    coverage === 1 ? [shortest, covered] : [rounded(shortest, Math.floor), rounded(covered, Math.ceil)];
  const last = Math.max(max, coverage === 1 ? longest : rounded(longest, Math.ceil));
  const percentiles = Array.from({ length: 101 }, (_, percent) =>
    Math.min(last, Math.max(min, rounded(quantileOf(inOrder, percent / 100), Math.round))),
  );
  [percentiles[0], percentiles[100]] = [min, last];
  const quantiles = tellingPercentages(percentiles).map((percent) => ({
    share: percent / 100,
    time: percentiles[percent],
  }));
  return { min, max, quantiles };
}

/** Adds, one at a time, the percentile that lies furthest from the line between its neighbours. */
function tellingPercentages(percentiles: number[]): number[] {
  const chosen = [...FIRST_PERCENTAGES];
  while (chosen.length < MAX_QUANTILES) {
    const errors = percentiles.map((time, percent) => {
      const [below, above] = [chosen.findLast((other) => other <= percent)!, chosen.find((other) => other >= percent)!];
      const width = percentiles[above] - percentiles[below];
      return width === 0 ? 0 : Math.abs(below + ((above - below) * (time - percentiles[below])) / width - percent);
    });
    const worst = Math.max(...errors);
    if (worst <= TOLERANCE) break;
    chosen.push(errors.indexOf(worst));
    chosen.sort((a, b) => a - b);
  }
  return chosen;
}
