/** Finds in an expression the comparisons of variables with literals. All else in it is of unknown truth. */
import type { Comparison, Condition } from '../model.js';
import { binary, literal, unary, type BinaryOperator, type Expression, type Literal } from './expression.js';

/** `zeebe` is FEEL in Camunda 8, which stops at a condition that is neither true nor false. */
export type ExpressionLanguage = 'zeebe' | 'feel' | 'juel' | 'script' | 'python';

type Call = Extract<Expression, { kind: 'call' }>;

const UNKNOWN: Condition = { kind: 'unknown' };
const MIRRORED = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** The functions of Flowable and of jBPM that compare their two arguments. */
const COMPARING = new Map<string, BinaryOperator>(
  Object.entries({
    '=': 'equals eq equalsTo',
    '!=': 'notEquals ne',
    '<': 'lowerThan lessThan lt',
    '<=': 'lowerThanOrEquals lessThanOrEquals lte lessOrEqualThan',
    '>': 'greaterThan gt',
    '>=': 'greaterThanOrEquals gte greaterOrEqualThan',
  }).flatMap(([operator, names]) => names.split(' ').map((name) => [name, operator as BinaryOperator] as const)),
);
/** jBPM's functions that compare their one argument with a fixed value. */
const COMPARED_WITH = new Map<string, Literal>(Object.entries({ isTrue: true, isFalse: false, isNull: null }));
const FLOWABLE_PREFIX = /^(?:variables|vars|var):/;
/** The names of methods that only read. `getAndSet` and `putValue` are not among them. */
const READING = [
  /^(?:get(?!And[A-Z])|is|has)(?:[A-Z]\w*)?$/,
  /^(?:equals\w*|contains\w*|(?:starts|ends)With|size|length|len|trim|to[A-Z]\w*|prop|value)$/,
  /^(?:string|number|bool|boolean|char|byte|short|int|long|float|double)Value$/,
];

/** Nothing if no part of the expression can be read. */
export function conditionOf(expression: Expression, language: ExpressionLanguage): Condition | undefined {
  const read = new ConditionReader(language).read(expression);
  if (!isKnown(read)) return undefined;
  // JUEL takes a missing value as false inside an operation, and refuses it as a result.
  if (language === 'juel' && expression.kind === 'variable') return { ...(read as Comparison), ifUnset: null };
  return language === 'feel' ? { kind: 'is true', operands: [read] } : read;
}

/** Whether evaluating it could set a variable, because it calls code. FEEL has no such calls. */
export function mayWrite(expression: Expression): boolean {
  const isHarmless = ({ name, target }: Call): boolean =>
    READING.some((pattern) => pattern.test(name)) || FLOWABLE_PREFIX.test(name) || isNamed(target, 'KieFunctions');
  if (expression.kind === 'other' || (expression.kind === 'call' && !isHarmless(expression))) return true;
  const parts = Object.values(expression).flat() as unknown[];
  return parts.some((part) => typeof part === 'object' && part !== null && mayWrite(part as Expression));
}

const isKnown = (condition: Condition): boolean =>
  'operands' in condition ? condition.operands.some(isKnown) : condition.kind !== 'unknown';

const isNamed = (expression: Expression | undefined, ...names: string[]): boolean =>
  expression?.kind === 'variable' && names.includes(expression.path.join('.'));

const not = (operand: Condition): Condition => ({ kind: 'not', operands: [operand] });

class ConditionReader {
  private readonly isFeel: boolean;

  constructor(private readonly language: ExpressionLanguage) {
    this.isFeel = language === 'zeebe' || language === 'feel';
  }

  read(expression: Expression): Condition {
    if (expression.kind === 'literal')
      return typeof expression.value === 'boolean' ? { kind: 'constant', value: expression.value } : UNKNOWN;
    if (expression.kind === 'binary') return this.operation(expression);
    if (expression.kind === 'unary' && expression.operator === 'not') return not(this.read(expression.operand));
    if (expression.kind === 'unary' && expression.operator === 'empty') return this.fact(expression.operand, 'empty');
    const spelledOut = expression.kind === 'call' && comparisonIn(expression);
    if (spelledOut) return this.read(spelledOut);
    // In a script, a text or a number can stand for true without being equal to it.
    if (this.language === 'script' || this.language === 'python') return this.fact(expression, 'set');
    return this.compared(expression, '=', true, this.isFeel ? null : false);
  }

  private operation({ operator, left, right }: Extract<Expression, { kind: 'binary' }>): Condition {
    if (operator === 'and' || operator === 'or')
      return { kind: operator, operands: [this.read(left), this.read(right)] };
    if (operator === '!=') return not(this.read(binary('=', left, right)));
    if (operator === 'in') return this.membership(left, right);
    if (!Object.hasOwn(MIRRORED, operator)) return UNKNOWN;
    const written = operator as Comparison['operator'];
    if (left.kind === 'literal' && right.kind === 'literal') return comparedLiterals(left.value, written, right.value);
    if (left.kind === 'literal') return this.read(binary(MIRRORED[written], right, left));
    if (right.kind !== 'literal' || (written !== '=' && typeof right.value !== 'number')) return UNKNOWN;
    const hasResult = written === '=' || !(this.isFeel || this.language === 'python');
    return this.compared(left, written, right.value, hasResult ? false : null);
  }

  private membership(left: Expression, right: Expression): Condition {
    if (right.kind === 'list')
      return { kind: 'or', operands: right.items.map((item) => this.read(binary('=', left, item))) };
    if (right.kind !== 'range') return UNKNOWN;
    const from = binary(right.includesFrom ? '>=' : '>', left, right.from);
    return this.read(binary('and', from, binary(right.includesTo ? '<=' : '<', left, right.to)));
  }

  private compared(
    operand: Expression,
    operator: Comparison['operator'],
    value: Literal,
    ifUnset: Comparison['ifUnset'],
  ): Condition {
    const variable = variableIn(operand);
    // Two larger numbers could be read as one.
    const isExact = typeof value !== 'number' || Math.abs(value) < 2 ** 48;
    if (variable === undefined || !isExact) return UNKNOWN;
    // FEEL and Python see only the data of the case. JUEL and scripts also see the application's beans.
    const seesBeans = this.language === 'juel' || this.language === 'script';
    const mayBeBean = seesBeans && operand.kind === 'variable' && operand.path.length > 1;
    return { kind: 'comparison', variable, operator, value, ifUnset, ...(mayBeBean && { mayBeBean }) };
  }

  /** Something that is true or false of a variable counts as a variable of its own. */
  private fact(operand: Expression, what: string): Condition {
    const read = this.compared(operand, '=', true, false);
    return read.kind === 'comparison' ? { ...read, variable: `${read.variable} (${what})` } : read;
  }
}

function comparedLiterals(left: Literal, operator: Comparison['operator'], right: Literal): Condition {
  if (typeof left !== typeof right || (operator !== '=' && typeof left !== 'number')) return UNKNOWN;
  const isOrdered = operator !== '=' && left! < right! === operator.startsWith('<');
  return { kind: 'constant', value: left === right ? operator.includes('=') : isOrdered };
}

/** The name of the variable that the expression gives, directly or through an engine's function. */
function variableIn(expression: Expression): string | undefined {
  if (expression.kind === 'variable') return isOfBean(expression.path) ? undefined : expression.path.join('.');
  if (expression.kind !== 'call' || expression.args.length !== 1) return undefined;
  const { name, target, args } = expression;
  if (name.replace(FLOWABLE_PREFIX, ':') === ':get') return variableIn(asVariable(args[0]));
  const isGetter = name === 'getVariable' && isNamed(target, 'execution', 'kcontext');
  return isGetter && args[0].kind === 'literal' ? variableIn(asVariable(args[0])) : undefined;
}

/** A property of a bean or of the engine's own objects can change with nobody writing. Some names show that it is one. */
const isOfBean = ([first, ...properties]: string[]): boolean =>
  properties.length > 0 && /^(?:execution|task)$|(?:Service|Bean|Delegate|Helper|Utils?)$/.test(first);

/** A function may be given the name of a variable in quotes. */
const asVariable = (name: Expression): Expression =>
  name.kind === 'literal' && typeof name.value === 'string' ? { kind: 'variable', path: [name.value] } : name;

/** The comparison that a call stands for, written with an operator. */
function comparisonIn({ name, target, args }: Call): Expression | undefined {
  const operator = COMPARING.get(name.replace(FLOWABLE_PREFIX, ''));
  if (FLOWABLE_PREFIX.test(name)) {
    if (!operator || args.length !== 2) return undefined;
    const [variable, value] = [asVariable(args[0]), args[1]];
    // Flowable's versions differ on whether a variable with no value is unequal to anything.
    const isUnset = binary('and', binary('=', variable, literal(null)), { kind: 'other' });
    const compared = binary(operator, variable, value);
    return operator === '!=' ? binary('and', compared, unary('not', isUnset)) : compared;
  }
  if (isNamed(target, 'KieFunctions')) {
    if (args.length === 1 && COMPARED_WITH.has(name)) return binary('=', args[0], literal(COMPARED_WITH.get(name)!));
    return operator && args.length === 2 ? binary(operator, args[0], unquoted(args[1])) : undefined;
  }
  return name === 'equals' && target && args.length === 1 ? binary('=', target, args[0]) : undefined;
}

/** jBPM's functions take numbers in quotes. */
function unquoted(value: Expression): Expression {
  const written = value.kind === 'literal' ? value.value : undefined;
  return typeof written === 'string' && String(Number(written)) === written ? literal(Number(written)) : value;
}
