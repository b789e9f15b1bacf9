/** Decimals are scaled to whole ticks by their digits, never by floating-point multiplication. */
import type { Network, Reaction } from '../../network/network.js';
import { GaveUp } from '../budget.js';

/** Below this sum of all bounds, every distance fits a double with two bits to spare. */
const MAX_TICKS = 2 ** 50;

function digitsOf(value: number): { digits: string; exponent: number } {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: whole + fraction, exponent: Number(exponent) - fraction.length };
}

export function tickScale(network: Network, reaction: Reaction): { scale: number; ticks: (value: number) => number } {
  let decimals = 0;
  let total = 0;
  const measure = (value: number | undefined): void => {
    if (value === undefined) return;
    total += Math.abs(value);
    if (!Number.isInteger(value)) decimals = Math.max(decimals, -digitsOf(value).exponent);
  };
  for (const { min, max } of [...network.constraints, ...network.contingentLinks]) {
    measure(min);
    measure(max);
  }
  for (const { heads } of network.hyperConstraints) Object.values(heads).forEach(measure);
  if (typeof reaction === 'number') measure(reaction);

  const scale = Number(`1e${decimals}`);
  if (!(total * scale < MAX_TICKS))
    throw new GaveUp('unsupported', 'The times are too long, or have too many decimals, to be added up exactly.');
  const ticks = (value: number): number => {
    if (decimals === 0) return value;
    const { digits, exponent } = digitsOf(value);
    return Number(`${digits}e${exponent + decimals}`);
  };
  return { scale, ticks };
}
