/** How many items the collection of a multi-instance marker has, if that does not depend on the case's data. */
import { constantOf } from '../../expressions/constant.js';
import type { Expression } from '../../expressions/expression.js';
import { elementsBelow } from '../../vendor-element.js';
import type { ReadContext } from '../context.js';
import type { TreeElement } from '../moddle-tree.js';
import { engineAttribute, engineElements, settingIn } from './engine-markup.js';

type Call = Extract<Expression, { kind: 'call' }>;

/** For Camunda 7 and Flowable. Flowable also has an element, which holds an expression or a text. */
export function collectionLength(marker: TreeElement, { expressions }: ReadContext): number | undefined {
  const textOf = (name: string): string | undefined =>
    elementsBelow(engineElements(marker, 'collection'), name)[0]?.text;
  const written = engineAttribute(marker, 'collection') ?? textOf('expression');
  return written === undefined ? jsonLength(textOf('string')) : lengthOf(expressions.read(written));
}

/** For Camunda 8. */
export function inputCollectionLength(marker: TreeElement, { expressions }: ReadContext): number | undefined {
  const written = settingIn(marker, 'loopCharacteristics', 'inputCollection') ?? '';
  // FEEL's grammar has a range without brackets only in a `for`.
  const isBareRange = /^=\s*-?\d+\s*\.\.\s*-?\d+$/.test(written);
  return lengthOf(expressions.read(isBareRange ? `=for i in ${written.slice(1)} return i` : written));
}

function lengthOf(collection: Expression | undefined): number | undefined {
  switch (collection?.kind) {
    case 'list':
      return collection.items.length;
    case 'for': {
      const lengths = collection.clauses.map(({ over }) => lengthOf(over));
      return lengths.every((length) => length !== undefined) ? lengths.reduce((a, b) => a * b, 1) : undefined;
    }
    case 'range': {
      const { from, to, includesFrom, includesTo } = collection;
      const ends = [constantOf(from), constantOf(to)];
      if (!ends.every(Number.isInteger) || !includesFrom || !includesTo) return undefined;
      return Math.abs(Number(ends[1]) - Number(ends[0])) + 1;
    }
    case 'call':
      return splitLength(collection) ?? spinLength(collection) ?? javaListLength(collection);
    default:
      return undefined;
  }
}

function splitLength({ name, target, args }: Call): number | undefined {
  const [whole, separator, ...rest] = [target ?? [], args].flat().map((argument) => constantOf(argument));
  // A separator is a regular expression, and the languages differ on empty items.
  if (name !== 'split' || typeof whole !== 'string' || rest.length > 0) return undefined;
  const items = /^[,; ]+$/.test(String(separator)) ? whole.split(String(separator)) : [''];
  return items.includes('') ? undefined : items.length;
}

/** Camunda 7 reads JSON with its library Spin, as in `S('[1, 2]').elements()`. */
function spinLength({ name, target, args }: Call): number | undefined {
  if (target?.kind !== 'call' || !/^(S|JSON)$/.test(target.name)) return undefined;
  const givesList = name === 'mapTo' ? /^java\.util\.\w*List\b/.test(String(constantOf(args[0]))) : name === 'elements';
  return givesList ? jsonLength(constantOf(target.args[0])) : undefined;
}

/** `Arrays.asList(…)` and `List.of(…)`. A single argument may be an array, whose items then make the list. */
function javaListLength({ name, target, args }: Call): number | undefined {
  const method = target?.kind === 'variable' ? `${target.path.at(-1)}.${name}` : name;
  if (method !== 'Arrays.asList' && method !== 'List.of') return undefined;
  const [first] = args;
  if (args.length !== 1 || first.kind === 'literal') return args.length;
  return first.kind === 'call' ? splitLength(first) : undefined;
}

function jsonLength(json: unknown): number | undefined {
  if (typeof json !== 'string') return undefined;
  try {
    const value: unknown = JSON.parse(json);
    return Array.isArray(value) ? value.length : undefined;
  } catch {
    return undefined;
  }
}
