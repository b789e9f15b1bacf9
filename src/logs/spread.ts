/** How a list of times is spread. */

/** In milliseconds. Nine in ten are at most `p90`. */
export interface Spread {
  min: number;
  median: number;
  p90: number;
  max: number;
}

export const sorted = (times: number[]): Float64Array => Float64Array.from(times).sort();

/** The least of the sorted times that this share of them does not exceed. */
export function quantileOf(times: Float64Array, share: number): number {
  // A share such as 0.07 is a little too large as a float, and must not round up to the next time.
  return times[Math.max(0, Math.ceil(share * times.length - 1e-9) - 1)];
}

/** A histogram of this many times looks like that of all of them. */
const MAX_THINNED = 5000;

/** In rising order, and evenly thinned if there are many. */
export function thinned(times: number[]): number[] {
  const [inOrder, length] = [sorted(times), Math.min(times.length, MAX_THINNED)];
  return Array.from({ length }, (_, i) => quantileOf(inOrder, (i + 0.5) / length));
}

/** Nothing if there are no times. */
export function spreadOf(times: number[]): Spread | undefined {
  if (times.length === 0) return undefined;
  const inOrder = sorted(times);
  const [min, median, p90, max] = [0, 0.5, 0.9, 1].map((share) => quantileOf(inOrder, share));
  return { min, median, p90, max };
}
