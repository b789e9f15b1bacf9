/** Durations and ranges among words: `1 h 30 min`, `zwei Wochen`, `20–60 min`, `[20, 60] minutes`. */
import { readIso } from './iso.js';
import type { Unit } from './languages.js';
import { MILLISECONDS, sumOf, type Duration, type Problem, type Term } from './quantity.js';
import { after, NUMBERS, UNITS, type Match, type Word } from './words.js';

const FRACTIONS = new Map([
  ['¼', '.25'],
  ['½', '.5'],
  ['¾', '.75'],
]);

/** One duration, or the two ends of a range. */
export type Span = { from: Duration; to?: Duration } | Problem;

function amountAt(words: Word[], index: number): Match<string> | undefined {
  const text = words[index]?.text ?? '';
  if (FRACTIONS.has(text)) return { value: `0${FRACTIONS.get(text)}`, next: index + 1 };
  if (!/^\.?\d/.test(text)) return NUMBERS.at(words, index);
  const fraction = FRACTIONS.get(words[index + 1]?.text);
  return fraction ? { value: text + fraction, next: index + 2 } : { value: text, next: index + 1 };
}

function termAt(words: Word[], index: number): Match<Term> | undefined {
  const amount = amountAt(words, index);
  if (!amount) return undefined;
  const unit = UNITS.at(words, words[amount.next]?.text === '-' ? amount.next + 1 : amount.next);
  if (!unit) return undefined;
  // "a second opinion" and "a m" hold no time.
  if (/^\p{L}/u.test(words[index].text) && words[unit.next - 1].text.length < 3) return undefined;
  if (words[index].text === 'a' && unit.value === 'second' && unit.next < words.length) return undefined;
  return { value: { amount: amount.value, unit: unit.value }, next: unit.next };
}

function checkedSum(terms: Term[]): Duration | Problem {
  for (const { amount } of terms) {
    if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(amount)) {
      return {
        problem: `can be read in two ways. Write ${amount.replace(/\D/, '')}, or a smaller unit for a fraction.`,
      };
    }
    if (!/^(\d*[.,])?\d+$/.test(amount)) return { problem: 'has no plain number. Write it like "1 h 30 min".' };
  }
  return sumOf(terms);
}

/** Terms in ever smaller units. */
function termsAt(words: Word[], index: number): Match<Term[]> | undefined {
  const terms: Term[] = [];
  let next = index;
  for (let term = termAt(words, index); term; term = termAt(words, after('and', words, next) ?? next)) {
    if (terms.length > 0 && MILLISECONDS[term.value.unit] >= MILLISECONDS[terms.at(-1)!.unit]) break;
    terms.push(term.value);
    next = term.next;
  }
  return terms.length > 0 ? { value: terms, next } : undefined;
}

function durationAt(words: Word[], index: number): Match<Duration | Problem> | undefined {
  if (/^pt?\d.*[ymwdhs]$/.test(words[index]?.text ?? '')) return { value: readIso(words[index].text), next: index + 1 };
  const terms = termsAt(words, index);
  if (terms) return { value: checkedSum(terms.value), next: terms.next };
  const amount = amountAt(words, index);
  const next = amount && after('workingUnit', words, amount.next);
  if (next === undefined) return undefined;
  return { value: { problem: 'counts working time, which needs a calendar. Give it in hours or days.' }, next };
}

function spanOf(from: Duration | Problem, to: Duration | Problem, next: number): Match<Span> {
  return { value: 'problem' in from ? from : 'problem' in to ? to : { from, to }, next };
}

const inUnit = (amount: string, unit: Unit): Duration | Problem => checkedSum([{ amount, unit }]);

/** `20 to 60 min`, where the first end may borrow the unit of the second, or `30 min to 2 h`. */
function pairAt(words: Word[], index: number, past: (index: number) => number | undefined): Match<Span> | undefined {
  const amount = amountAt(words, index);
  const second = amount && past(amount.next);
  if (amount && second !== undefined) {
    const to = durationAt(words, second);
    const unit = termAt(words, second)?.value.unit;
    if (to && (unit || 'problem' in to.value))
      return spanOf(unit ? inUnit(amount.value, unit) : to.value, to.value, to.next);
  }
  // In `[1 h, 90 min]` the comma parts the ends, and does not add them up.
  const term = termAt(words, index);
  const alone = term && { value: checkedSum([term.value]), next: term.next };
  for (const from of [durationAt(words, index), alone]) {
    const next = from && past(from.next);
    const to = next === undefined ? undefined : durationAt(words, next);
    if (from && to) return spanOf(from.value, to.value, to.next);
  }
  return undefined;
}

/** `[20, 60] min`, `[20,60] min` or `[20 min; 1 h]`, from the word after the bracket. */
function bracketAt(words: Word[], index: number): Match<Span> | undefined {
  const past = (i: number): number | undefined => (/^[,;]$/.test(words[i]?.text) ? i + 1 : after('to', words, i));
  const pair = pairAt(words, index, past);
  if (pair) return words[pair.next]?.text === ']' ? { value: pair.value, next: pair.next + 1 } : undefined;
  const second = past(index + 1);
  const close = (second ?? index) + 1;
  const unit = words[close]?.text === ']' && UNITS.at(words, close + 1);
  if (!unit) return undefined;
  const ends = second === undefined ? words[index].text.split(',') : [words[index].text, words[second].text];
  return ends.length === 2 ? spanOf(inUnit(ends[0], unit.value), inUnit(ends[1], unit.value), unit.next) : undefined;
}

export function spanAt(words: Word[], index: number): Match<Span> | undefined {
  if (words[index]?.text === '[') return bracketAt(words, index + 1);
  const between = after('between', words, index);
  if (between !== undefined) return pairAt(words, between, (i) => after('and', words, i) ?? after('to', words, i));
  const pair = pairAt(words, after('from', words, index) ?? index, (i) => after('to', words, i));
  if (pair) return pair;
  const single = durationAt(words, index);
  return single && { value: 'problem' in single.value ? single.value : { from: single.value }, next: single.next };
}
