/** Other tools hold times as 32-bit integers. A change of unit changes no verdict. */
import { decimalsOf, shifted } from '../decimal.js';

/** CSTNU Tool takes the largest integer for infinity. */
const LARGEST = 2 ** 31 - 2;

export interface Rescaling {
  convert(time: number): number;
  /** Says how the unit changed, if it did. */
  note?: string;
}

/** A unit in which all the times are whole and small enough, if there is one. */
export function rescalingFor(times: number[]): Rescaling | undefined {
  const places = times.reduce((most, time) => Math.max(most, Number.isInteger(time) ? 0 : decimalsOf(time)), 0);
  const whole = times.map((time) => Math.abs(shifted(time, places)));
  if (!whole.every(Number.isSafeInteger)) return undefined;
  const divisor = whole.every((time) => time <= LARGEST) ? 1 : whole.reduce(greatestCommonDivisor);
  if (whole.some((time) => time / divisor > LARGEST)) return undefined;
  const changes = [places > 0 && `multiplied by 1${'0'.repeat(places)}`, divisor > 1 && `divided by ${divisor}`];
  return {
    convert: (time) => shifted(time, places) / divisor,
    note: changes.some(Boolean) ? `Every time is ${changes.filter(Boolean).join(' and ')}.` : undefined,
  };
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
