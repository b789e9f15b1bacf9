/** JSON with comments, as values that know their line and can refuse themselves in plain words. */
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { cureForUnknownWord } from '../bpmn/read/settings.js';
import { quotedExactly } from '../common/quoted.js';
import { ConfigurationError } from './configuration-error.js';

const STRING_CURE = 'A backslash in a text is written twice. In paths, write / instead.';

const SYNTAX_FAULTS: Record<string, string | undefined> = {
  InvalidSymbol: 'This is no JSON. Put names and texts in straight double quotes, and start a comment with //.',
  InvalidNumberFormat: 'This is no number. Write it like 30 or 0.5.',
  PropertyNameExpected: 'A name in double quotes should come here.',
  ValueExpected: 'A value is missing here.',
  ColonExpected: 'A colon is missing after the name.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'The file goes on after its closing }. Remove that }, or what follows it.',
  UnexpectedEndOfComment: 'A comment is not closed. End it with */.',
  UnexpectedEndOfString: 'A text is not closed. End it with a double quote on the same line.',
  InvalidCharacter: 'A text holds a tab or another control character. Remove it.',
  InvalidEscapeCharacter: STRING_CURE,
  InvalidUnicode: STRING_CURE,
};

interface Source {
  file: string;
  lineAt(offset: number): number;
}

function sourceOf(file: string, text: string): Source {
  const starts = Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length);
  return { file, lineAt: (offset) => starts.findLastIndex((start) => start <= offset) + 2 };
}

export function parseJson(text: string, file: string): JsonValue {
  const source = sourceOf(file, text);
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ConfigurationError({ file }, 'The file is nested far deeper than a configuration is.');
  }
  if (errors.length > 0) {
    const fault = SYNTAX_FAULTS[printParseErrorCode(errors[0].error)] ?? SYNTAX_FAULTS.InvalidSymbol!;
    throw new ConfigurationError({ file, line: source.lineAt(errors[0].offset) }, fault);
  }
  if (!root) throw new ConfigurationError({ file, line: 1 }, 'The file is empty. Delete it, and run "ontime init".');
  return new JsonValue(root, source, 'The configuration');
}

export class JsonValue {
  /** `label` is how a sentence about it begins. */
  constructor(
    private readonly node: Node,
    private readonly source: Source,
    private readonly label: string,
  ) {}

  get place(): { file: string; line: number } {
    return { file: this.source.file, line: this.source.lineAt(this.node.offset) };
  }

  /** A text, a number or a truth value. It is `undefined` for a list or an object. */
  get plain(): unknown {
    return this.node.value;
  }

  fail(fault: string): never {
    throw new ConfigurationError(this.place, fault);
  }

  /** `wanted` completes "It must be …". */
  refuse(wanted: string): never {
    this.fail(`${this.label} must be ${wanted}.`);
  }

  text(example: string): string {
    const { plain } = this;
    return typeof plain === 'string' && plain.trim() ? plain : this.refuse(`a text, such as "${example}"`);
  }

  oneOf<Word extends string>(words: readonly Word[]): Word {
    const text = this.text(words[0]);
    const word = words.find((candidate) => candidate === text);
    return word ?? this.fail(`${this.label} cannot be ${quotedExactly(text)}. ${cureForUnknownWord(text, words)}`);
  }

  list(example: string): JsonValue[] {
    if (this.node.type !== 'array') this.refuse(`a list, such as [${example}]`);
    return this.node.children!.map((item) => new JsonValue(item, this.source, `Each item of ${this.label}`));
  }

  /** The members of an object in their order, each with its name as a value too. */
  members(example: string): { name: string; key: JsonValue; value: JsonValue }[] {
    if (this.node.type !== 'object') this.refuse(`an object, such as { ${example} }`);
    const seen = new Set<string>();
    return this.node.children!.map(({ children }) => {
      const name: string = children![0].value;
      const [key, value] = children!.map((node) => new JsonValue(node, this.source, quotedExactly(name)));
      if (seen.has(name)) key.fail(`${quotedExactly(name)} is given twice. Keep one.`);
      seen.add(name);
      return { name, key, value };
    });
  }

  /** The members of an object that may have only these names. `noun` says what such a name is. */
  fields<Name extends string>(names: readonly Name[], noun: string, example: string): Partial<Record<Name, JsonValue>> {
    const fields: Partial<Record<Name, JsonValue>> = {};
    for (const { name, key, value } of this.members(example)) {
      if (!names.includes(name as Name))
        key.fail(`${quotedExactly(name)} is no ${noun}. ${cureForUnknownWord(name, names)}`);
      fields[name as Name] = value;
    }
    return fields;
  }
}
