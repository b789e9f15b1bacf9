import { withIsolatedNames } from './isolated.js';

/** Control characters, which a terminal would obey, and the marks that make it show text in another order. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** A user's text as one line that a terminal shows rather than obeys. */
export function printable(text: string): string {
  return text
    .replace(/[\t\r\n]+/g, ' ')
    .replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A printable line for people, in which no name reorders what stands around it. */
export const readable = (line: string): string => withIsolatedNames(printable(line));
