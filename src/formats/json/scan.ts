/**
 * Walks JSON text for what `JSON.parse` keeps to itself: the line of a fault, a field that is given twice, and a number
 * that would be rounded.
 */
import { NetworkError, quoted, type NetworkPath } from '../../network/network-error.js';
import { readDecimal } from '../decimal.js';
import { lineAt } from '../lines.js';

/** Far deeper than any network. */
const DEEPEST = 32;
const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids exactly these within a string.
const PLAIN_CHARACTERS = /[^"\\\u0000-\u001f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Tells `visit` where each value starts. Throws a `NetworkError` unless `JSON.parse` would read the text faithfully. */
export function scanJson(text: string, visit?: (path: NetworkPath, offset: number) => void): void {
  const path: (string | number)[] = [];
  let at = 0;

  const fail = (reason: string): never => {
    throw new NetworkError(reason, { path: [...path], line: lineAt(text, at) });
  };
  const expected = (what: string): never => {
    if (at >= text.length) fail(`The JSON ends where ${what} should come. Is the file cut short?`);
    return fail(`The JSON has ${quoted(/^.[^\s,]*/su.exec(text.slice(at, at + 20))![0])} where ${what} should come.`);
  };
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const take = (character: string): boolean => {
    skip(SPACE);
    if (text[at] !== character) return false;
    at++;
    return true;
  };
  const restOfString = (): void => {
    do skip(PLAIN_CHARACTERS);
    while (skip(ESCAPE));
    if (text[at] !== '"') expected('the closing quote');
    at++;
  };
  const fieldName = (seen: Set<string>): string => {
    if (!take('"')) expected('a field name in double quotes');
    const start = at - 1;
    restOfString();
    const name: string = JSON.parse(text.slice(start, at));
    if (seen.has(name)) fail(`The field ${quoted(name)} is given twice. Keep one.`);
    seen.add(name);
    if (!take(':')) expected('a colon');
    return name;
  };
  const members = (close: string, stepOf: (index: number) => string | number): void => {
    if (path.length >= DEEPEST) fail('The JSON is nested far deeper than a network is.');
    if (take(close)) return;
    let index = 0;
    do {
      path.push(stepOf(index++));
      value();
      path.pop();
    } while (take(','));
    if (!take(close)) expected(`a comma or ${close}`);
  };
  const value = (): void => {
    skip(SPACE);
    visit?.(path, at);
    if (take('"')) return restOfString();
    if (take('[')) return members(']', (index) => index);
    if (take('{')) {
      const seen = new Set<string>();
      return members('}', () => fieldName(seen));
    }
    const start = at;
    if (!skip(LITERAL)) expected('a value');
    if (!'tfn'.includes(text[start])) readDecimal(text.slice(start, at), fail);
  };

  value();
  skip(SPACE);
  if (at < text.length) expected('the end of the file');
}
