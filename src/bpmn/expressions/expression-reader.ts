/** Tells the language of an expression from the way it is written, and parses it. */
import type { Expression, ExpressionParser } from './expression.js';
import { parseJuel } from './juel.js';

/**
 * Reading a model is synchronous, and the parser for FEEL is loaded only for a model that needs it. So a model is first
 * read without that parser. If `lacksFeel` is set afterwards, it has to be read again with it.
 */
export class ExpressionReader {
  lacksFeel = false;

  constructor(private readonly parseFeel?: ExpressionParser) {}

  /** Reads `=…` as FEEL, and `${…}` and `#{…}` as JUEL. Any other text, and a malformed one, gives `undefined`. */
  read(written: string): Expression | undefined {
    const text = written.trim();
    if (text.startsWith('=')) return this.feel(text.slice(1));
    return /^[$#]\{/.test(text) && text.endsWith('}') ? parseJuel(text.slice(2, -1)) : undefined;
  }

  /** Reads FEEL that has no `=` in front. */
  feel(source: string): Expression | undefined {
    this.lacksFeel ||= !this.parseFeel;
    return this.parseFeel?.(source);
  }
}
