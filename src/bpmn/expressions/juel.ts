/**
 * Parses JUEL, the expression language of Camunda 7, Flowable and Activiti. The simple conditions of Java, MVEL, Groovy,
 * JavaScript and Python have nearly the same grammar, so this parser reads them too.
 */
import {
  binary,
  literal,
  MAX_EXPRESSION_LENGTH,
  propertyOf,
  unary,
  type BinaryOperator,
  type Expression,
  type Literal,
} from './expression.js';

/** What differs between the languages that this parser reads. */
interface Grammar {
  /** The spellings of the binary operators, from those that bind least to those that bind most. */
  levels: Map<string, BinaryOperator>[];
  constants: Map<string, Literal>;
  /** The spellings of the unary operators that bind more than any binary one. */
  prefixes: Map<string, 'not' | '-' | 'empty'>;
  /** Python's `not` binds less than a comparison: the index of the level that its operand is read at. */
  notLevel?: number;
  /** Whether an argument can have a name, as in `timedelta(hours=2)`. */
  hasNamedArguments?: boolean;
}

const table = <Value>(entries: Record<string, Value>): Map<string, Value> => new Map(Object.entries(entries));
const operators = table<BinaryOperator>;

const JUEL: Grammar = {
  levels: [
    operators({ '||': 'or', or: 'or' }),
    operators({ '&&': 'and', and: 'and' }),
    operators({ '==': '=', '===': '=', eq: '=', '!=': '!=', '!==': '!=', ne: '!=' }),
    operators({ '<': '<', lt: '<', '<=': '<=', le: '<=', '>': '>', gt: '>', '>=': '>=', ge: '>=' }),
    operators({ '+': '+', '-': '-' }),
    operators({ '*': '*', '/': '/', div: '/', '%': '%', mod: '%' }),
  ],
  constants: table({ true: true, false: false, null: null }),
  prefixes: table({ '!': 'not', not: 'not', '-': '-', empty: 'empty' } as const),
};

const PYTHON: Grammar = {
  levels: [
    operators({ or: 'or' }),
    operators({ and: 'and' }),
    operators({ '==': '=', '!=': '!=', '<': '<', '<=': '<=', '>': '>', '>=': '>=', in: 'in' }),
    operators({ '+': '+', '-': '-' }),
    operators({ '*': '*', '/': '/', '%': '%' }),
  ],
  constants: table({ True: true, False: false, None: null }),
  prefixes: table({ '-': '-' } as const),
  notLevel: 2,
  hasNamedArguments: true,
};

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const NAME = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`;
const STRING = String.raw`"(?:[^"\\]|\\["'\\])*"|'(?:[^'\\]|\\["'\\])*'`;
const TOKEN = new RegExp(String.raw`${NUMBER}|${NAME}|${STRING}|[=!]==?|[<>]=|&&|\|\||\S`, 'gu');
const IS_NAME = new RegExp(`^${NAME}$`, 'u');

/** `source` is what stands between the braces of `${…}`. */
export const parseJuel = (source: string): Expression | undefined => parse(source, JUEL);

export const parsePython = (source: string): Expression | undefined => parse(source, PYTHON);

class Malformed extends Error {}

function parse(source: string, grammar: Grammar): Expression | undefined {
  if (source.length > MAX_EXPRESSION_LENGTH) return undefined;
  try {
    return new Parser(source.match(TOKEN) ?? [], grammar).whole();
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

/** Each level of brackets takes a dozen stack frames. */
const MAX_NESTING = 100;

/** Recursive descent, with one method for all levels of binary operators. */
class Parser {
  private position = 0;
  private nesting = 0;

  constructor(
    private readonly tokens: string[],
    private readonly grammar: Grammar,
  ) {}

  whole(): Expression {
    const expression = this.expression();
    if (this.position < this.tokens.length) throw new Malformed();
    return expression;
  }

  private peek(ahead = 0): string {
    return this.tokens[this.position + ahead] ?? '';
  }

  private accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw new Malformed();
  }

  private expression(): Expression {
    if (++this.nesting > MAX_NESTING) throw new Malformed();
    let result = this.operation(0);
    if (this.accept('?')) {
      const whenTrue = this.expression();
      this.expect(':');
      result = { kind: 'if', condition: result, whenTrue, whenFalse: this.expression() };
    }
    this.nesting--;
    return result;
  }

  private operation(level: number): Expression {
    const { levels, notLevel } = this.grammar;
    if (level === levels.length) return this.prefixed();
    if (level === notLevel && this.accept('not')) return unary('not', this.operation(level));
    let left = this.operation(level + 1);
    for (let count = 0; levels[level].has(this.peek()); count++) {
      // Python reads `a < b < c` as two comparisons.
      if (level === notLevel && count > 0) throw new Malformed();
      left = binary(levels[level].get(this.tokens[this.position++])!, left, this.operation(level + 1));
    }
    return left;
  }

  private prefixed(): Expression {
    const operator = this.grammar.prefixes.get(this.peek());
    if (!operator) return this.suffixed(this.primary());
    this.position++;
    return unary(operator, this.prefixed());
  }

  /** Reads the properties, indexes and method calls that follow a value. */
  private suffixed(value: Expression): Expression {
    for (let target = value; ;) {
      if (this.accept('.')) {
        const name = this.name();
        target = this.accept('(') ? { kind: 'call', name, target, args: this.items(')') } : propertyOf(target, name);
      } else if (this.accept('[')) {
        const index = this.expression();
        this.expect(']');
        const key = index.kind === 'literal' ? index.value : undefined;
        target = typeof key === 'string' ? propertyOf(target, key) : { kind: 'other' };
      } else return target;
    }
  }

  private primary(): Expression {
    if (this.accept('[')) return { kind: 'list', items: this.items(']') };
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    const value = this.valueOf(this.peek());
    if (value === undefined) return this.variableOrCall();
    this.position++;
    return literal(value);
  }

  private valueOf(token: string): Literal | undefined {
    if (/^\.?\d/.test(token)) return Number(token);
    if (/^["']./s.test(token)) return token.slice(1, -1).replace(/\\(.)/g, '$1');
    return this.grammar.constants.get(token);
  }

  /** A function may have a prefix, as Flowable's `variables:get(x)` has. The prefix stays part of its name. */
  private variableOrCall(): Expression {
    let name = this.name();
    if (this.grammar.levels.some((level) => level.has(name))) throw new Malformed();
    if (this.peek() === ':' && IS_NAME.test(this.peek(1)) && this.peek(2) === '(' && this.accept(':'))
      name += `:${this.name()}`;
    return this.accept('(') ? { kind: 'call', name, args: this.items(')') } : { kind: 'variable', path: [name] };
  }

  private name(): string {
    if (!IS_NAME.test(this.peek())) throw new Malformed();
    return this.tokens[this.position++];
  }

  private items(closing: string): Expression[] {
    const items: Expression[] = [];
    while (!this.accept(closing)) {
      if (items.length > 0) this.expect(',');
      const isNamed = this.grammar.hasNamedArguments && closing === ')' && this.peek(1) === '=';
      items.push(isNamed ? this.namedArgument() : this.expression());
    }
    return items;
  }

  private namedArgument(): Expression {
    const name = `${this.name()}=`;
    this.expect('=');
    return { kind: 'call', name, args: [this.expression()] };
  }
}
