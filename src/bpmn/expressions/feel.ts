/**
 * Parses FEEL, the expression language of Camunda 8 and DMN. Its grammar is large, so this file is imported only
 * dynamically, for a model that has such an expression.
 */
import { parser } from '@bpmn-io/lezer-feel';
import {
  binary,
  literal,
  MAX_EXPRESSION_LENGTH,
  propertyOf,
  unary,
  type BinaryOperator,
  type Expression,
} from './expression.js';

type SyntaxNode = ReturnType<typeof parser.parse>['topNode'];

/** A strict parser throws at the first fault instead of guessing what was meant. */
const strictParser = parser.configure({ dialect: 'camunda', strict: true });

const OTHER: Expression = { kind: 'other' };

/** `source` is what follows the `=` with which Camunda 8 marks an expression. */
export function parseFeel(source: string): Expression | undefined {
  if (source.length > MAX_EXPRESSION_LENGTH) return undefined;
  let top: SyntaxNode;
  try {
    top = strictParser.parse(source).topNode;
  } catch {
    return undefined;
  }
  const [whole] = partsOf(top);
  return whole && new Converter(source).convert(whole);
}

/** The children of a node, less comments and round brackets. */
function partsOf(node: SyntaxNode): SyntaxNode[] {
  return childrenOf(node).filter(({ name }) => name !== '(' && name !== ')');
}

function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) if (!child.type.isSkipped) children.push(child);
  return children;
}

const closedRange = (from: Expression, to: Expression): Expression => ({
  kind: 'range',
  from,
  to,
  includesFrom: true,
  includesTo: true,
});

/** Turns Lezer's tree into ours. */
class Converter {
  constructor(private readonly source: string) {}

  convert(node: SyntaxNode): Expression {
    const parts = partsOf(node);
    const part = (index: number): Expression => this.convert(parts[index]);
    switch (node.name) {
      case 'null':
        return literal(null);
      case 'BooleanLiteral':
        return literal(this.textOf(node) === 'true');
      case 'NumericLiteral':
        return this.number(node);
      case 'StringLiteral':
        return this.string(node);
      case 'VariableName':
        return { kind: 'variable', path: [this.nameOf(node)] };
      case 'PathExpression':
        return propertyOf(part(0), this.nameOf(parts[2]));
      case 'ParenthesizedExpression':
        return part(0);
      case 'List':
        return { kind: 'list', items: parts.slice(1, -1).map((item) => this.convert(item)) };
      case 'SimplePositiveUnaryTest':
        return parts[0].name === 'Interval' ? this.interval(parts[0]) : OTHER;
      case 'Disjunction':
      case 'Conjunction':
      case 'ArithmeticExpression':
        return parts.length === 2 ? unary('-', part(1)) : binary(this.operatorOf(parts[1]), part(0), part(2));
      case 'Comparison':
        return this.comparison(parts);
      case 'DateTimeLiteral':
      case 'FunctionInvocation':
        return this.call(parts);
      case 'IfExpression':
        return parts.length === 6 ? { kind: 'if', condition: part(1), whenTrue: part(3), whenFalse: part(5) } : OTHER;
      case 'ForExpression':
        return this.iteration(partsOf(parts[1]), parts[3]);
      default:
        return OTHER;
    }
  }

  private textOf(node: SyntaxNode): string {
    return this.source.slice(node.from, node.to);
  }

  private operatorOf(node: SyntaxNode): BinaryOperator {
    const written = this.textOf(node);
    return written === '^' ? '**' : (written as BinaryOperator);
  }

  /** A name may hold spaces, or stand in backticks. */
  private nameOf(node: SyntaxNode): string {
    const written = this.textOf(node);
    return written.startsWith('`') ? written.slice(1, -1) : written.replace(/\s+/g, ' ');
  }

  private number(node: SyntaxNode): Expression {
    const value = Number(this.textOf(node).replace(/\s/g, ''));
    return Number.isNaN(value) ? OTHER : literal(value + 0);
  }

  /** Of FEEL's escapes, those that JSON has too are read. */
  private string(node: SyntaxNode): Expression {
    const written = this.textOf(node);
    if (!written.includes('\\')) return literal(written.slice(1, -1));
    try {
      return literal(JSON.parse(written) as string);
    } catch {
      return OTHER;
    }
  }

  private interval(node: SyntaxNode): Expression {
    const [opening, from, , to, closing] = childrenOf(node);
    const [includesFrom, includesTo] = [opening.name === '[', closing.name === ']'];
    return { kind: 'range', from: this.convert(from), to: this.convert(to), includesFrom, includesTo };
  }

  private comparison([first, operator, ...rest]: SyntaxNode[]): Expression {
    const left = this.convert(first);
    if (operator.name === 'CompareOp') return binary(this.operatorOf(operator), left, this.convert(rest[0]));
    if (operator.name === 'between')
      return binary('in', left, closedRange(this.convert(rest[0]), this.convert(rest[2])));
    const tests = rest[0].name === 'PositiveUnaryTests' ? partsOf(rest[0]) : rest;
    return tests.map((test) => this.unaryTest(left, partsOf(test)[0])).reduce((a, b) => binary('or', a, b));
  }

  /** One of the tests after `in`, as in `x in (1, > 5, [2..3])`. */
  private unaryTest(left: Expression, test: SyntaxNode): Expression {
    const [operator, bound] = partsOf(test);
    if (test.name === 'SimplePositiveUnaryTest' && operator.name === 'CompareOp')
      return binary(this.operatorOf(operator), left, this.convert(bound));
    const right = this.convert(test);
    if (right.kind === 'literal') return binary('=', left, right);
    return right.kind === 'list' || right.kind === 'range' ? binary('in', left, right) : OTHER;
  }

  private call([callee, parameters]: SyntaxNode[]): Expression {
    if (callee.name === 'AtLiteral') return { kind: 'call', name: '@', args: [this.convert(partsOf(callee)[0])] };
    const isNamed = ['VariableName', 'DateTimeConstructor', 'SpecialFunctionName'].includes(callee.name);
    if (!isNamed || parameters?.name !== 'PositionalParameters') return OTHER;
    const [name, args] = [this.nameOf(callee), partsOf(parameters).map((argument) => this.convert(argument))];
    return name === 'not' && args.length === 1 ? unary('not', args[0]) : { kind: 'call', name, args };
  }

  private iteration(clauses: SyntaxNode[], body: SyntaxNode): Expression {
    const named = clauses.filter(({ name }) => name === 'InExpression');
    return { kind: 'for', clauses: named.map((clause) => this.clause(clause)), body: this.convert(body) };
  }

  private clause(node: SyntaxNode): { variable: string; over: Expression } {
    const [name, , context] = partsOf(node);
    const [from, , to] = partsOf(context);
    const over = to ? closedRange(this.convert(from), this.convert(to)) : this.convert(from);
    return { variable: this.nameOf(name), over };
  }
}
