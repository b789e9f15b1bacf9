/**
 * Reads durations and ranges that are written in words: `1 h 30 min`, `zwei Wochen`, `20–60 min`, `[20, 60] minutes`.
 * Each function `…At` reads one thing that starts at an index into the words, and gives the index after it.
 */
import { readIso } from './iso.js';
import type { TimeUnit } from './languages.js';
import { MILLISECONDS, sumOf, type Duration, type DurationProblem, type Quantity } from './quantity.js';
import { afterPhrase, NUMBERS, UNITS, type Match, type Word } from './words.js';

const FRACTIONS = new Map([
  ['¼', '.25'],
  ['½', '.5'],
  ['¾', '.75'],
]);

/** In letters, as in `h` and `ms`. */
const LONGEST_UNIT_SYMBOL = 2;

/** One duration, or the two ends of a range. */
export type Span = { from: Duration; to?: Duration } | DurationProblem;

function amountAt(words: Word[], index: number): Match<string> | undefined {
  const text = words[index]?.text ?? '';
  if (FRACTIONS.has(text)) return { value: `0${FRACTIONS.get(text)}`, next: index + 1 };
  if (!/^\.?\d/.test(text)) return NUMBERS.at(words, index);
  const fraction = FRACTIONS.get(words[index + 1]?.text);
  return fraction ? { value: text + fraction, next: index + 2 } : { value: text, next: index + 1 };
}

function quantityAt(words: Word[], index: number): Match<Quantity> | undefined {
  const amount = amountAt(words, index);
  if (!amount) return undefined;
  const unit = UNITS.at(words, words[amount.next]?.text === '-' ? amount.next + 1 : amount.next);
  if (!unit) return undefined;
  // A number in letters needs a unit in full, so "a m" holds no time. Nor does "a second opinion".
  if (/^\p{L}/u.test(words[index].text) && words[unit.next - 1].text.length <= LONGEST_UNIT_SYMBOL) return undefined;
  if (words[index].text === 'a' && unit.value === 'second' && unit.next < words.length) return undefined;
  return { value: { amount: amount.value, unit: unit.value }, next: unit.next };
}

/** Refuses an amount such as `1,500`, whose comma or point may mark thousands or decimals. */
function checkedSum(quantities: Quantity[]): Duration | DurationProblem {
  for (const { amount } of quantities) {
    if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(amount)) {
      return {
        problem: `can be read in two ways. Write ${amount.replace(/\D/, '')}, or a smaller unit for a fraction.`,
      };
    }
    if (!/^(\d*[.,])?\d+$/.test(amount)) return { problem: 'has no plain number. Write it like "1 h 30 min".' };
  }
  return sumOf(quantities);
}

/** Quantities in ever smaller units, which add up to one duration: `1 h 30 min`. */
function quantitiesAt(words: Word[], index: number): Match<Quantity[]> | undefined {
  const quantities: Quantity[] = [];
  let next = index;
  for (
    let quantity = quantityAt(words, index);
    quantity;
    quantity = quantityAt(words, afterPhrase('and', words, next) ?? next)
  ) {
    if (quantities.length > 0 && MILLISECONDS[quantity.value.unit] >= MILLISECONDS[quantities.at(-1)!.unit]) break;
    quantities.push(quantity.value);
    next = quantity.next;
  }
  return quantities.length > 0 ? { value: quantities, next } : undefined;
}

function durationAt(words: Word[], index: number): Match<Duration | DurationProblem> | undefined {
  if (/^pt?\d.*[ymwdhs]$/.test(words[index]?.text ?? '')) return { value: readIso(words[index].text), next: index + 1 };
  const quantities = quantitiesAt(words, index);
  if (quantities) return { value: checkedSum(quantities.value), next: quantities.next };
  const amount = amountAt(words, index);
  const next = amount && afterPhrase('workingHours', words, amount.next);
  if (next === undefined) return undefined;
  return { value: { problem: 'counts working hours. Give it in plain hours, and give the element a calendar.' }, next };
}

function spanOf(from: Duration | DurationProblem, to: Duration | DurationProblem, next: number): Match<Span> {
  return { value: 'problem' in from ? from : 'problem' in to ? to : { from, to }, next };
}

const inUnit = (amount: string, unit: TimeUnit): Duration | DurationProblem => checkedSum([{ amount, unit }]);

/** `20 to 60 min`, where the first end may borrow the unit of the second, or `30 min to 2 h`. */
function rangeAt(
  words: Word[],
  index: number,
  pastSeparator: (index: number) => number | undefined,
): Match<Span> | undefined {
  const amount = amountAt(words, index);
  const second = amount && pastSeparator(amount.next);
  if (amount && second !== undefined) {
    const to = durationAt(words, second);
    const unit = quantityAt(words, second)?.value.unit;
    if (to && (unit || 'problem' in to.value))
      return spanOf(unit ? inUnit(amount.value, unit) : to.value, to.value, to.next);
  }
  // In `[1 h, 90 min]` the comma separates the ends, and does not add them up.
  const quantity = quantityAt(words, index);
  const alone = quantity && { value: checkedSum([quantity.value]), next: quantity.next };
  for (const from of [durationAt(words, index), alone]) {
    const next = from && pastSeparator(from.next);
    const to = next === undefined ? undefined : durationAt(words, next);
    if (from && to) return spanOf(from.value, to.value, to.next);
  }
  return undefined;
}

/** `[20, 60] min`, `[20,60] min` or `[20 min; 1 h]`, from the word after the bracket. */
function bracketedRangeAt(words: Word[], index: number): Match<Span> | undefined {
  const pastSeparator = (i: number): number | undefined =>
    /^[,;]$/.test(words[i]?.text) ? i + 1 : afterPhrase('to', words, i);
  const range = rangeAt(words, index, pastSeparator);
  if (range) return words[range.next]?.text === ']' ? { value: range.value, next: range.next + 1 } : undefined;
  const second = pastSeparator(index + 1);
  const close = (second ?? index) + 1;
  const unit = words[close]?.text === ']' && UNITS.at(words, close + 1);
  if (!unit) return undefined;
  const ends = second === undefined ? words[index].text.split(',') : [words[index].text, words[second].text];
  return ends.length === 2 ? spanOf(inUnit(ends[0], unit.value), inUnit(ends[1], unit.value), unit.next) : undefined;
}

/** The duration or range that starts at `index`, if one does. */
export function spanAt(words: Word[], index: number): Match<Span> | undefined {
  if (words[index]?.text === '[') return bracketedRangeAt(words, index + 1);
  const between = afterPhrase('between', words, index);
  if (between !== undefined)
    return rangeAt(words, between, (i) => afterPhrase('and', words, i) ?? afterPhrase('to', words, i));
  const range = rangeAt(words, afterPhrase('from', words, index) ?? index, (i) => afterPhrase('to', words, i));
  if (range) return range;
  const single = durationAt(words, index);
  return single && { value: 'problem' in single.value ? single.value : { from: single.value }, next: single.next };
}
