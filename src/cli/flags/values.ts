/** Parsers of option values, in the shape that commander takes. */
import { InvalidArgumentError } from 'commander';
import { readMoment } from '../../calendar/moments.js';
import type { Reaction } from '../../network/network.js';

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && Number.isSafeInteger(value) && value >= least && value <= most) return value;
    const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function seconds(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError('Give a number of seconds above 0, such as 30 or 0.5.');
}

export function reaction(text: string): Reaction {
  if (text === 'standard' || text === 'instantaneous') return text;
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give standard, instantaneous, or a time as a number such as 2 or 0.5.');
}

/** The text as it is, once it is known to be a day with a time. */
export function moment(text: string): string {
  const read = readMoment(text);
  if (typeof read === 'number') return text;
  throw new InvalidArgumentError(read.problem);
}

export const repeatable = (text: string, earlier: string[] = []): string[] => [...earlier, text];
