/** How many instances a multi-instance marker starts, and after how many its completion condition stops them. */
import { quoted } from '../../../common/quoted.js';
import { constantOf } from '../../expressions/constant.js';
import type { Expression } from '../../expressions/expression.js';
import type { Repetition } from '../../model.js';
import type { ReadContext } from '../context.js';
import { is, one, text, type TreeElement } from '../moddle-tree.js';
import { engineAttribute, engineElements, settingIn } from './engine-markup.js';

/** Without a count, a completion condition is tried on each number of instances up to this. */
const MAX_TRIED_COUNT = 40;
/** More instances than this make a model too large in any case. */
const MAX_COUNTED = 10_000;

export function instancesOf(activity: TreeElement, marker: TreeElement, context: ReadContext): Repetition {
  const count = countOf(activity, marker, context);
  const repetition: Repetition = { kind: marker.isSequential ? 'sequential' : 'parallel' };
  if (count !== undefined) repetition.count = count;
  const written = text(one(marker, 'completionCondition'), 'body');
  if (written === undefined) return repetition;

  const needed = completionsNeeded(written, repetition, context);
  if (needed === Infinity) return repetition;
  // The instances of a task end alike whether some or all are awaited. Those of a sub-process would be cut off.
  if (needed !== undefined && (marker.isSequential || is(activity, 'Task')))
    return { ...repetition, completesAfter: needed };
  const message = `${context.label(activity)} has the completion condition ${quoted(written)}, and is taken to run all its instances. Draw it with gateways if it matters.`;
  context.report('unread-attribute', message, activity);
  return repetition;
}

/** Camunda 8 counts the collection alone. The other engines count it only where there is no cardinality. */
function countOf(activity: TreeElement, marker: TreeElement, context: ReadContext): number | undefined {
  const { expressions } = context;
  const cardinality = text(one(marker, 'loopCardinality'), 'body');
  if (engineElements(marker, 'loopCharacteristics').length === 0) {
    if (cardinality !== undefined) return literalCount(cardinality, context);
    return lengthOf(expressions.read(engineAttribute(marker, 'collection') ?? ''));
  }
  const count = lengthOf(expressions.read(settingIn(marker, 'loopCharacteristics', 'inputCollection') ?? ''));
  if (cardinality !== undefined && literalCount(cardinality, context) !== count) {
    const message = `The cardinality of ${context.label(activity)} counts for nothing, since Camunda 8 runs one instance for each item of the input collection. Remove it.`;
    context.report('no-effect', message, activity);
  }
  return count;
}

/** A count that is written as a number, or as an expression of numbers. */
export function literalCount(written: string | undefined, context: ReadContext): number | undefined {
  const plain = /^(?:=\s*)?(\d+)$/.exec(written ?? '');
  const value = plain ? Number(plain[1]) : constantOf(context.expressions.read(written ?? ''));
  return Number.isInteger(value) && Number(value) >= 0 ? Number(value) : undefined;
}

/** The number of items of a list that is written out, of a `for` over one or over a range, or of a text that is split. */
function lengthOf(collection: Expression | undefined): number | undefined {
  switch (collection?.kind) {
    case 'list':
      return collection.items.length;
    case 'for':
      return lengthOf(collection.over);
    case 'range': {
      const { from, to, includesFrom, includesTo } = collection;
      const ends = [constantOf(from), constantOf(to)];
      if (!ends.every(Number.isInteger) || !includesFrom || !includesTo) return undefined;
      return Math.abs(Number(ends[1]) - Number(ends[0])) + 1;
    }
    case 'call': {
      const [whole, separator, ...rest] = [collection.target ?? [], collection.args].flat().map((a) => constantOf(a));
      // A separator is a regular expression, and the languages differ on empty items.
      if (collection.name !== 'split' || typeof whole !== 'string' || rest.length > 0) return undefined;
      const items = /^[,; ]+$/.test(String(separator)) ? whole.split(String(separator)) : [''];
      return items.includes('') ? undefined : items.length;
    }
    default:
      return undefined;
  }
}

/**
 * How many instances have to complete for the condition to hold: `Infinity` if it never stops any, and `undefined` if
 * it does more than count them.
 */
function completionsNeeded(written: string, { kind, count }: Repetition, context: ReadContext): number | undefined {
  const isFeel = written.startsWith('=');
  const condition = context.expressions.read(isFeel || /^[$#]\{/.test(written) ? written : `\${${written}}`);
  const neededOf = (total: number): number | undefined => {
    for (let completed = 1; completed < total; completed++) {
      const holds = constantOf(condition, countersOf(kind, total, completed, isFeel));
      if (holds !== false) return holds === true ? completed : undefined;
    }
    return Infinity;
  };
  if (count !== undefined) return count > MAX_COUNTED ? undefined : neededOf(count);
  // The answer must be the same for every count that is larger than it.
  const needed = neededOf(MAX_COUNTED);
  if (needed === undefined) return undefined;
  for (let total = 2; total <= MAX_TRIED_COUNT; total++)
    if (neededOf(total) !== (needed < total ? needed : Infinity)) return undefined;
  return needed < MAX_TRIED_COUNT || needed === Infinity ? needed : undefined;
}

/** The variables that engines set when an instance has completed. Camunda 8's `loopCounter` starts at 1, not at 0. */
function countersOf(kind: Repetition['kind'], total: number, completed: number, isFeel: boolean): Map<string, number> {
  const counters = new Map([
    ['nrOfInstances', total],
    ['nrOfCompletedInstances', completed],
    ['numberOfCompletedInstances', completed],
  ]);
  if (kind === 'sequential') return counters.set('loopCounter', isFeel ? completed : completed - 1);
  const active = total - completed;
  return counters
    .set('numberOfInstances', total)
    .set('nrOfActiveInstances', active)
    .set('numberOfActiveInstances', active);
}
