/** The value of an expression that is made of literals alone, or of literals and some variables that are known. */
import type { BinaryOperator, Expression, Literal } from './expression.js';

/** Gives `undefined` if the value depends on anything else. No function is ever called. */
export function constantOf(
  expression: Expression | undefined,
  known: ReadonlyMap<string, number> = new Map(),
): Literal | undefined {
  const valueOf = (part: Expression): Literal | undefined => constantOf(part, known);
  switch (expression?.kind) {
    case 'literal':
      return expression.value;
    case 'variable':
      return known.get(expression.path.join('.'));
    case 'unary': {
      const operand = valueOf(expression.operand);
      if (expression.operator === 'not' && typeof operand === 'boolean') return !operand;
      return expression.operator === '-' && typeof operand === 'number' ? -operand : undefined;
    }
    case 'binary':
      return combined(expression.operator, valueOf(expression.left), valueOf(expression.right));
    default:
      return undefined;
  }
}

const ON_NUMBERS: Partial<Record<BinaryOperator, (a: number, b: number) => number | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function combined(operator: BinaryOperator, left?: Literal, right?: Literal): Literal | undefined {
  if (operator === 'or' || operator === 'and') {
    const deciding = operator === 'or';
    if (left === deciding || right === deciding) return deciding;
    return left === !deciding && right === !deciding ? !deciding : undefined;
  }
  if (typeof left !== 'number' || typeof right !== 'number') return undefined;
  const value = ON_NUMBERS[operator]?.(left, right);
  return typeof value === 'number' && !Number.isFinite(value) ? undefined : value;
}
