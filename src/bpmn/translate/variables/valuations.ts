/** Tries conditions on one value from each class of values that they can tell apart. */
import { grouped } from '../../../common/grouped.js';
import type { Comparison, Condition } from '../../model.js';

/** A variable that is `null` has no value. */
export type Valuation = ReadonlyMap<string, Comparison['value']>;

/** `null` if the engine gets no result, and `undefined` if the result cannot be told. */
export type Truth = boolean | null | undefined;

/** Conditions that tell more classes of values apart than this are not evaluated together. */
const MAX_VALUATIONS = 1024;

export function comparisonsIn(condition: Condition | undefined): Comparison[] {
  if (condition?.kind === 'comparison') return [condition];
  return condition && 'operands' in condition ? condition.operands.flatMap(comparisonsIn) : [];
}

/** Nothing if there are too many. */
export function valuationsFor(comparisons: Comparison[]): Valuation[] | undefined {
  let valuations: Valuation[] = [new Map()];
  for (const [variable, own] of grouped(comparisons, ({ variable }) => variable)) {
    const values = valuesFor(own.map(({ value }) => value));
    if (valuations.length * values.length > MAX_VALUATIONS) return undefined;
    valuations = valuations.flatMap((known) => values.map((value) => new Map(known).set(variable, value)));
  }
  return valuations;
}

/** The literals themselves, a value that is none of them or one in each gap between them, and no value. */
function valuesFor(literals: Comparison['value'][]): Comparison['value'][] {
  const texts = literals.filter((value) => typeof value === 'string');
  const numbers = [...new Set(literals.filter((value) => typeof value === 'number'))].sort((a, b) => a - b);
  const gaps = numbers.map((value, index) => (index === 0 ? -Infinity : (numbers[index - 1] + value) / 2));
  const values = [
    ...(literals.some((value) => typeof value === 'boolean') ? [true, false] : []),
    ...(texts.length > 0 ? [...new Set(texts), `not ${texts.join()}`] : []),
    ...(numbers.length > 0 ? [...numbers, ...gaps, Infinity] : []),
  ];
  return [...(values.length > 0 ? values : [true]), null];
}

export function truthOf(condition: Condition | undefined, valuation: Valuation): Truth {
  if (!condition || condition.kind === 'unknown') return undefined;
  if (condition.kind === 'constant') return condition.value;
  if (condition.kind === 'comparison') return compare(valuation.get(condition.variable)!, condition);
  const results = condition.operands.map((operand) => truthOf(operand, valuation));
  if (condition.kind === 'not') return typeof results[0] === 'boolean' ? !results[0] : results[0];
  if (condition.kind === 'is true') return results[0] === null ? false : results[0];
  const deciding = condition.kind === 'or';
  if (results.includes(deciding)) return deciding;
  return results.includes(undefined) ? undefined : results.includes(null) ? null : !deciding;
}

/** Engines convert between types in ways of their own, so a comparison across types has no known result. */
function compare(actual: Comparison['value'], { operator, value, ifUnset }: Comparison): Truth {
  if (value === null) return actual === null;
  if (actual === null) return ifUnset;
  if (typeof actual !== typeof value) return undefined;
  if (operator === '=' || actual === value) return actual === value && operator.includes('=');
  return actual < value === operator.startsWith('<');
}
