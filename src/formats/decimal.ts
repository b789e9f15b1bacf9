/** Numbers as files write them. A double stands for its shortest decimal, so 0.1 is exact and 0.10000000000000001 is not. */
import { quotedExactly } from '../common/quoted.js';

const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** The size of a decimal as `digits × 10^exponent`, with no zero at either end of the digits. */
function partsOf(text: string): { digits: string; exponent: number } | undefined {
  const found = DECIMAL.exec(text);
  if (!found) return undefined;
  const [, whole, fraction = '', power = '0'] = found;
  const all = (whole + fraction).replace(/^0+/, '');
  let length = all.length;
  while (all[length - 1] === '0') length--;
  return { digits: all.slice(0, length), exponent: length && Number(power) - fraction.length + all.length - length };
}

/** The number that `text` spells, or else `fail` is told why there is none. Adding 0 turns −0 into 0. */
export function readDecimal(text: string, fail: (reason: string) => never): number {
  if (/^-?\d{1,15}$/.test(text)) return Number(text) + 0;
  const written = partsOf(text) ?? fail(`${quotedExactly(text)} is no number. Write it like 5, -5 or 2.5.`);
  const held = partsOf(String(Number(text)));
  if (held?.digits !== written.digits || held.exponent !== written.exponent)
    fail(
      `The number ${quotedExactly(text)} cannot be held exactly. Use at most 15 digits, in another unit if need be.`,
    );
  return Number(text) + 0;
}

/** How many digits it has after the point. */
export function decimalsOf(value: number): number {
  return Math.max(0, -partsOf(String(value))!.exponent);
}

/** `value × 10^places`, worked out on the digits so that nothing is rounded. */
export function shifted(value: number, places: number): number {
  const { digits, exponent } = partsOf(String(value))!;
  return Math.sign(value) * Number(`0${digits}e${exponent + places}`) + 0;
}
