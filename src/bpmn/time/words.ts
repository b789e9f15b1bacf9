/** Text as a list of words, and the look-up of the languages' phrases in it. */
import { LANGUAGES, SIGNS, type Language, type TimeUnit } from './languages.js';

export interface Word {
  /** In lower case. */
  text: string;
  /** Its place in the text. */
  start: number;
  end: number;
}

/** Something that was read from some words, and the index of the first word after them. */
export interface Match<T> {
  value: T;
  next: number;
}

export type PhraseKind = keyof Language['phrases'];

/** An ISO duration, a number with whatever separators, a word with its dot or hyphen, or a sign. */
const WORD =
  /(pt?\d[\da-z]*(?:[.,]\d[\da-z]*)?)|((?:\d+|(?<![\p{L}.])(?=\.\d))(?:[.,:]\d+)*)|([\p{L}\p{M}]+)(?:\.(?!\.)|-(?=\p{L}))?|[<>]=|\.{2,3}|[^\s\p{Cf}]/giu;

export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const match of text.matchAll(WORD)) {
    const word = match[3]?.normalize() ?? match[0].replace(/[\p{Pd}−]/u, '-');
    words.push({ text: word.toLowerCase(), start: match.index, end: match.index + match[0].length });
  }
  return words;
}

class Vocabulary<T> {
  /** By first word, the longest phrase first. */
  private readonly phrases = new Map<string, { words: string[]; value: T }[]>();

  constructor(entries: [value: T, phrases: string][]) {
    for (const [value, phrases] of entries) {
      for (const phrase of phrases.split('|')) {
        const words = wordsOf(phrase).map((word) => word.text);
        const alike = [...(this.phrases.get(words[0]) ?? []), { words, value }];
        this.phrases.set(
          words[0],
          alike.sort((a, b) => b.words.length - a.words.length),
        );
      }
    }
  }

  at(words: Word[], index: number): Match<T> | undefined {
    const found = this.phrases
      .get(words[index]?.text)
      ?.find((phrase) => phrase.words.every((text, offset) => words[index + offset]?.text === text));
    return found && { value: found.value, next: index + found.words.length };
  }
}

export const UNITS = new Vocabulary(LANGUAGES.flatMap(({ units }) => Object.entries(units) as [TimeUnit, string][]));
export const NUMBERS = new Vocabulary(LANGUAGES.flatMap(({ numbers }) => Object.entries(numbers)));

const vocabularies = new Map<PhraseKind, Vocabulary<PhraseKind>>();

/** The index after the phrase of that kind which starts at `index`, if one does. */
export function afterPhrase(kind: PhraseKind, words: Word[], index: number): number | undefined {
  if (!vocabularies.has(kind)) {
    const lists = [SIGNS[kind], ...LANGUAGES.map(({ phrases }) => phrases[kind])];
    vocabularies.set(kind, new Vocabulary(lists.flatMap((list) => (list ? [[kind, list]] : []))));
  }
  return vocabularies.get(kind)!.at(words, index)?.next;
}
