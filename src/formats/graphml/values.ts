/** Labels and labelled values as CSTNU Tool writes them: `a¬b`, `⊡` and `{(5, a¬b) (-2, ⊡) }`. */
import { quotedExactly } from '../../common/quoted.js';
import type { Label } from '../../network/network.js';
import { readDecimal } from '../decimal.js';

export const EMPTY_LABEL = '⊡';

export interface LabelledValue {
  value: number;
  label: Label;
}

type Fail = (reason: string) => never;

export function readLabel(text: string, fail: Fail): Label {
  if (text === EMPTY_LABEL || text === '') return '';
  if (text.replace(/[¬!]?\p{L}|\s/gu, '') !== '')
    fail(
      `${quotedExactly(text)} is no label. Write letters with ¬ before those that are false, as in a¬b, or ⊡ for none.`,
    );
  return text
    .replaceAll('¬', '!')
    .match(/!?\p{L}/gu)!
    .join(' ');
}

export function readValues(text: string, fail: Fail): LabelledValue[] {
  const values: LabelledValue[] = [];
  const pair = /[\s,]*\(([^(),]*),([^(),]*)\)/y;
  const inner = text.startsWith('{') && text.endsWith('}') ? text.slice(1, -1).trimEnd() : text;
  while (pair.lastIndex < inner.length) {
    const found =
      pair.exec(inner) ?? fail(`${quotedExactly(text)} cannot be read. Write values like {(5, a¬b) (-2, ⊡) }.`);
    const [first, second] = [found[1].trim(), found[2].trim()];
    const [value, label] = /^[-+.\d∞]/.test(first) ? [first, second] : [second, first];
    if (value !== '∞') values.push({ value: readDecimal(value, fail), label: readLabel(label, fail) });
  }
  return values;
}
