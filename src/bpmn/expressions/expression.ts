/** One syntax tree for the expression languages of process engines. Expressions are read, and never run. */

export type Literal = string | number | boolean | null;

/** Each operator has one spelling here: JUEL's `&&` is `and`, and its `==` and `eq` are `=`. */
export type BinaryOperator = 'or' | 'and' | ComparisonOperator | 'in' | '+' | '-' | '*' | '/' | '%' | '**';
export type ComparisonOperator = '=' | '!=' | '<' | '<=' | '>' | '>=';

export type Expression =
  | { kind: 'literal'; value: Literal }
  /** `order.total` and `order['total']` have the path `['order', 'total']`. */
  | { kind: 'variable'; path: string[] }
  /** A property of something other than a variable, as in `now().hour`. */
  | { kind: 'property'; target: Expression; name: string }
  | { kind: 'list'; items: Expression[] }
  /** FEEL's `[1..5)`, and the `1..5` of a `for`, which includes both ends. */
  | { kind: 'range'; from: Expression; to: Expression; includesFrom: boolean; includesTo: boolean }
  /** With a `target` it is a method call. FEEL's `@"PT1H"` is a call of `@`, and Python's argument `a=1` one of `a=`. */
  | { kind: 'call'; name: string; target?: Expression; args: Expression[] }
  /** FEEL's `not(x)` is one too. A minus in front of a number is part of the literal. */
  | { kind: 'unary'; operator: 'not' | '-' | 'empty'; operand: Expression }
  /** The right side of `in` is a list or a range. FEEL's `between` is `in` with a range. */
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'if'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  /** FEEL's `for`, which runs through every combination of the items of its clauses' lists or ranges. */
  | { kind: 'for'; clauses: { variable: string; over: Expression }[]; body: Expression }
  /** Well-formed, but of a kind that the tree does not describe, such as a FEEL context or a filter. */
  | { kind: 'other' };

/** Gives `undefined` for a text that is not well-formed. */
export type ExpressionParser = (source: string) => Expression | undefined;

/** A longer text is not parsed. This also bounds the depth of a tree, so that code may walk it recursively. */
export const MAX_EXPRESSION_LENGTH = 2000;

export const literal = (value: Literal): Expression => ({ kind: 'literal', value });

export const binary = (operator: BinaryOperator, left: Expression, right: Expression): Expression => ({
  kind: 'binary',
  operator,
  left,
  right,
});

export function unary(operator: 'not' | '-' | 'empty', operand: Expression): Expression {
  if (operator === '-' && operand.kind === 'literal' && typeof operand.value === 'number')
    return literal(0 - operand.value);
  return { kind: 'unary', operator, operand };
}

export function propertyOf(target: Expression, name: string): Expression {
  if (target.kind === 'variable') return { kind: 'variable', path: [...target.path, name] };
  return { kind: 'property', target, name };
}
