/** The times that a free text mentions, and what the words around each make of it. */
import { LANGUAGES } from './languages.js';
import { spanAt, type Span } from './duration-in-words.js';
import { afterPhrase, NUMBERS, wordsOf, type PhraseKind, type Word } from './words.js';

export interface Mention {
  /** As written. */
  text: string;
  span: Span;
  /** `other` is a rate, a time of day, an age or a time counted backwards. */
  sense: 'unqualified' | 'atMost' | 'atLeast' | 'deadline' | 'every' | 'other';
}

/** In words. */
const LONGEST_PHRASE = 4;
/** Up to this many letters before a digit make a name such as "CO2". More make a word that lacks its space. */
const LONGEST_NAME_BEFORE_DIGIT = 2;
const MAX_MENTIONS = 20;

const unitWords = LANGUAGES.flatMap(({ units, phrases }) => [...Object.values(units), phrases.workingHours]);
const lastWords = unitWords.flatMap((list) => list.split('|')).map((phrase) => phrase.split(' ').at(-1));
/** Most names have neither a digit nor a unit, so this cheap test spares splitting them into words. */
const MAY_HOLD_TIME = new RegExp(`[\\d¼½¾]|[\\s-](?:${lastWords.join('|')})(?![a-z])`, 'i');

export const mayHoldTime = (text: string): boolean => MAY_HOLD_TIME.test(text);

export function mentionsIn(text: string): Mention[] {
  if (!mayHoldTime(text)) return [];
  const words = wordsOf(text);
  const mentions: Mention[] = [];
  for (let index = 0; index < words.length && mentions.length < MAX_MENTIONS;) {
    // The digit of "CO2" or "T1" is part of a name.
    const isInName = words[index - 1]?.end === words[index].start && /\p{L}/u.test(text[words[index].start - 1]);
    const span =
      isInName && words[index - 1].text.length <= LONGEST_NAME_BEFORE_DIGIT ? undefined : spanAt(words, index);
    if (span) {
      const written = text.slice(words[index].start, words[span.next - 1].end);
      mentions.push({ text: written, span: span.value, sense: senseOf(words, index, span.next) });
    }
    index = span?.next ?? index + 1;
  }
  return mentions;
}

/** In `1h30`, `10 000 ms`, `thirty six hours` and `2 or 3 days`, what was read is only a part of the time. */
function isBesideNumber(words: Word[], start: number, next: number): boolean {
  const isNumber = (index: number): boolean =>
    /^\d/.test(words[index]?.text) || Number(NUMBERS.at(words, index)?.value) > 1;
  return (
    isNumber(next) || isNumber(start - 1) || (afterPhrase('or', words, start - 1) === start && isNumber(start - 2))
  );
}

/** Whether a minus sign counts the time backwards, as in "T-2h" and "-3 days", but not in "Timeout-2h". */
function isNegative(words: Word[], start: number): boolean {
  const [before, sign] = [words[start - 2], words[start - 1]];
  if (sign?.text !== '-') return false;
  if (before && /^(t|d|h|op|day|tag)$/.test(before.text)) return true;
  return sign.end === words[start].start && !(before?.end === sign.start && /[\p{L}\d]/u.test(before.text));
}

function senseOf(words: Word[], start: number, next: number): Mention['sense'] {
  const end = /^[:=]$/.test(words[start - 1]?.text) ? start - 1 : start;
  /** The length of the longest phrase of that kind that ends where the time starts. */
  const before = (kind: PhraseKind): number => {
    for (let length = LONGEST_PHRASE; length > 0; length--)
      if (afterPhrase(kind, words, end - length) === end) return length;
    return 0;
  };
  /** Whether a word of that kind comes anywhere earlier, as in "Max. waiting time 1 week". */
  const earlier = (kind: PhraseKind): boolean => words.slice(0, start).some((_, i) => afterPhrase(kind, words, i));

  /** The same among the last few words, as in "within the first 2 hours". */
  const shortlyBefore = (kind: PhraseKind): boolean =>
    words.slice(Math.max(start - LONGEST_PHRASE, 0), start).some((word) => afterPhrase(kind, [word], 0));

  if (isBesideNumber(words, start, next) || before('noWaitBefore') || afterPhrase('noWaitAfter', words, next))
    return 'other';
  if (isNegative(words, start)) return 'other';
  if (before('every')) return 'every';
  if (before('atLeast') > before('atMost') || afterPhrase('orMore', words, next)) return 'atLeast';
  if (before('deadline') || shortlyBefore('within')) return 'deadline';
  if (before('atMost') || afterPhrase('orLess', words, next) || earlier('orLess')) return 'atMost';
  return 'unqualified';
}
