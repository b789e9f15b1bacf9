/** How far a share that was counted in random runs may lie from the true one. */
import type { Interval } from '../findings.js';

/** For a confidence of 99%: the quantile of the standard normal distribution that leaves 0.5% above it. */
const Z = 2.575829;

/** Wilson's score interval, which also holds for shares near 0 and 1. `total` is above 0. */
export function confidenceInterval(count: number, total: number): Interval {
  const centre = (count + Z ** 2 / 2) / (total + Z ** 2);
  const radius = (Z * Math.sqrt((count * (total - count)) / total + Z ** 2 / 4)) / (total + Z ** 2);
  return { low: count === 0 ? 0 : centre - radius, high: count === total ? 1 : centre + radius };
}
