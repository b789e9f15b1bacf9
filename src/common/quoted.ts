/** A user's text within a message: in quotes, on one line, and short. */

const LONGEST_PROSE = 80;
const LONGEST_EXACT = 60;
/** No more than this is looked at, so that a huge text costs no time. */
const LONGEST_INPUT = 400;

/** A character such as an emoji takes two places, and is not cut in half. */
const cutAt = (text: string, length: number): string => `${text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '')}…`;

/** For names and notes, where white space means nothing: each run of it becomes one space. */
export function quoted(text: string): string {
  const line = text.slice(0, LONGEST_INPUT).replace(/\s+/g, ' ').trim();
  return `"${line.length > LONGEST_PROSE ? cutAt(line, LONGEST_PROSE - 1) : line}"`;
}

/** For ids and values, where a stray space or control character may be the fault: it is shown as JSON writes it. */
export function quotedExactly(text: string): string {
  return JSON.stringify(text.length > LONGEST_EXACT ? cutAt(text, LONGEST_EXACT) : text);
}
