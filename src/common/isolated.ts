/**
 * Keeps text that runs from right to left, such as a name in Arabic or Hebrew, from taking the numbers and signs around
 * it along: `"A" 10 min + "B" 5 min` would be shown as `"B" + min 10 "A" 5 min`. The marks that do this are invisible,
 * so they go only into what people read, and never into a file or a field that a program reads.
 */

/** Unicode's FIRST STRONG ISOLATE and POP DIRECTIONAL ISOLATE. */
const [OPEN, CLOSE] = ['\u2068', '\u2069'];

/** The blocks of the scripts that run from right to left, and the marks that make any text do so. */
const LETTER =
  '[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}\\u200f\\u202b\\u202e\\u2067]';
const RIGHT_TO_LEFT = new RegExp(LETTER, 'u');

const ALREADY_ISOLATED = `${OPEN}[^${OPEN}${CLOSE}]*${CLOSE}`;
/** Hebrew writes a quotation mark inside of abbreviations, so one closes a name only at the end of a word. */
const QUOTED = '(?<![^\\s(])"[^\\n]{1,200}?"(?![^\\s,.:;)])';
const WORD = `(?:${LETTER}|[\\u200c\\u200d])+`;
const WORDS = `${WORD}(?:(?:[ '"./-]| \\d+ )${WORD})*[?!]?`;
const NAME = new RegExp(`(${ALREADY_ISOLATED})|${QUOTED}|${WORDS}`, 'gu');

/** One name, to be put into a line. */
export const isolated = (name: string): string =>
  RIGHT_TO_LEFT.test(name) ? OPEN + name.replace(/[\u2066-\u2069]/g, '') + CLOSE : name;

/** For a label that goes into a file after all. */
export const withoutIsolates = (text: string): string => text.replace(/[\u2066-\u2069]/g, '');

/** A finished line, in which a name is what stands in quotes, or else a run of words from right to left. */
export const withIsolatedNames = (line: string): string =>
  RIGHT_TO_LEFT.test(line) ? line.replace(NAME, (name, done?: string) => done ?? isolated(name)) : line;
