/**
 * Walks JSON text for what `JSON.parse` keeps to itself: the line of a fault, a field that is given twice, and a number
 * that would be rounded.
 */
import { quotedExactly } from '../../common/quoted.js';
import { NetworkError, type NetworkPath } from '../../network/network-error.js';
import { readDecimal } from '../decimal.js';
import { lineAt } from '../lines.js';

/** Far deeper than any network. */
const MAX_DEPTH = 32;
const LONGEST_WORD_SHOWN = 20;
const SPACE = /[ \t\r\n]*/y;
const CODE_OF_SPACE = 0x20;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids exactly these within a string.
const UNESCAPED_CHARACTERS = /[^"\\\u0000-\u001f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

type Visitor = (path: NetworkPath, offset: number) => void;

/** Tells `visit` where each value starts. Throws a `NetworkError` unless `JSON.parse` would read the text faithfully. */
export function scanJson(text: string, visit?: Visitor): void {
  new JsonScanner(text, visit).document();
}

/** A recursive descent. Each method that is named for a part of JSON moves `at` past that part. */
class JsonScanner {
  private readonly path: (string | number)[] = [];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly visit?: Visitor,
  ) {}

  document(): void {
    this.value();
    this.skipSpace();
    if (this.at < this.text.length) this.expected('the end of the file');
  }

  private value(): void {
    this.skipSpace();
    this.visit?.(this.path, this.at);
    if (this.take('"')) return this.restOfString();
    if (this.take('[')) return this.members(']', (index) => index);
    if (this.take('{')) {
      const seen = new Set<string>();
      return this.members('}', () => this.fieldName(seen));
    }
    const start = this.at;
    if (!this.skip(LITERAL)) this.expected('a value');
    const isNumber = !'tfn'.includes(this.text[start]);
    if (isNumber) readDecimal(this.text.slice(start, this.at), this.fail);
  }

  /** The rest of a list or an object. `stepOf` gives the index or reads the name of each member. */
  private members(close: string, stepOf: (index: number) => string | number): void {
    if (this.path.length >= MAX_DEPTH) this.fail('The JSON is nested far deeper than a network is.');
    if (this.take(close)) return;
    let index = 0;
    do {
      this.path.push(stepOf(index++));
      this.value();
      this.path.pop();
    } while (this.take(','));
    if (!this.take(close)) this.expected(`a comma or ${close}`);
  }

  private fieldName(seen: Set<string>): string {
    if (!this.take('"')) this.expected('a field name in double quotes');
    const start = this.at - 1;
    this.restOfString();
    const written = this.text.slice(start + 1, this.at - 1);
    const name: string = written.includes('\\') ? JSON.parse(`"${written}"`) : written;
    if (seen.has(name)) this.fail(`The field ${quotedExactly(name)} is given twice. Keep one.`);
    seen.add(name);
    if (!this.take(':')) this.expected('a colon');
    return name;
  }

  private restOfString(): void {
    do this.skip(UNESCAPED_CHARACTERS);
    while (this.text[this.at] === '\\' && this.skip(ESCAPE));
    if (this.text[this.at] !== '"') this.expected('the closing quote');
    this.at++;
  }

  /** Moves past a match of the sticky pattern, if there is one here. */
  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** Most tokens have no space before them, and a look at one character is far quicker than the pattern. */
  private skipSpace(): void {
    if (this.text.charCodeAt(this.at) <= CODE_OF_SPACE) this.skip(SPACE);
  }

  /** Moves past any space, and past `character` if that comes next. */
  private take(character: string): boolean {
    this.skipSpace();
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private expected(what: string): never {
    const { text, at } = this;
    if (at >= text.length) this.fail(`The JSON ends where ${what} should come. Is the file cut short?`);
    const [word] = /^.[^\s,]*/su.exec(text.slice(at, at + LONGEST_WORD_SHOWN))!;
    return this.fail(`The JSON has ${quotedExactly(word)} where ${what} should come.`);
  }

  private readonly fail: (reason: string) => never = (reason) => {
    throw new NetworkError(reason, { path: [...this.path], line: lineAt(this.text, this.at) });
  };
}
