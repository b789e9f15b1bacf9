/** How many instances a multi-instance marker starts, and after how many its completion condition stops them. */
import { quoted } from '../../../common/quoted.js';
import { constantOf } from '../../expressions/constant.js';
import type { Repetition } from '../../model.js';
import type { ReadContext } from '../context.js';
import { is, one, text, type TreeElement } from '../moddle-tree.js';
import { collectionLength, inputCollectionLength } from './collection.js';
import { engineElements } from './engine-markup.js';

/** Without a count, a completion condition is tried on each number of instances up to this. */
const MAX_TRIED_COUNT = 40;
/** More instances than this make a model too large in any case. */
const MAX_COUNTED = 10_000;

export function instancesOf(activity: TreeElement, marker: TreeElement, context: ReadContext): Repetition {
  const count = countOf(activity, marker, context);
  const repetition: Repetition = { kind: marker.isSequential ? 'sequential' : 'parallel' };
  if (count !== undefined) repetition.count = count;
  else if (isForCamunda8(marker)) repetition.ignoresCardinality = true;
  const written = text(one(marker, 'completionCondition'), 'body');
  if (written === undefined) return repetition;

  const needed = completionsNeeded(written, repetition, context);
  if (needed?.soonest === Infinity) return repetition;
  if (needed && needed.soonest < needed.latest && needed.latest < Infinity && marker.isSequential)
    return { ...repetition, completesAfter: needed.latest, mayCompleteAfter: needed.soonest };
  // The instances of a task end alike whether some or all are awaited. Those of a sub-process would be cut off.
  if (needed && needed.soonest === needed.latest && (marker.isSequential || is(activity, 'Task')))
    return { ...repetition, completesAfter: needed.latest };
  const message = `${context.label(activity)} has the completion condition ${quoted(written)}, and is taken to run all its instances. Draw it with gateways if it matters.`;
  context.report('unread-attribute', message, activity);
  return repetition;
}

const isForCamunda8 = (marker: TreeElement): boolean => engineElements(marker, 'loopCharacteristics').length > 0;

/** Camunda 8 counts the collection alone. The other engines count it only where there is no cardinality. */
function countOf(activity: TreeElement, marker: TreeElement, context: ReadContext): number | undefined {
  const cardinality = text(one(marker, 'loopCardinality'), 'body');
  if (!isForCamunda8(marker))
    return cardinality === undefined ? collectionLength(marker, context) : literalCount(cardinality, context);
  const count = inputCollectionLength(marker, context);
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

/** How many instances have completed when a condition first may hold, and when it first surely does. `Infinity` is never. */
interface Completions {
  soonest: number;
  latest: number;
}

/** Gives `undefined` if that depends on a count that is not known. */
function completionsNeeded(
  written: string,
  { kind, count }: Repetition,
  context: ReadContext,
): Completions | undefined {
  const isFeel = written.startsWith('=');
  const condition = context.expressions.read(isFeel || /^[$#]\{/.test(written) ? written : `\${${written}}`);
  const neededOf = (total: number): Completions => {
    let soonest = Infinity;
    for (let completed = 1; completed < total; completed++) {
      const holds = constantOf(condition, countersOf(kind, total, completed, isFeel));
      if (holds !== false) soonest = Math.min(soonest, completed);
      if (holds === true) return { soonest, latest: completed };
    }
    return { soonest, latest: Infinity };
  };
  if (count !== undefined) return count > MAX_COUNTED ? undefined : neededOf(count);
  // The answer must be the same for every count that is larger than it.
  const needed = neededOf(MAX_COUNTED);
  for (let total = 2; total <= MAX_TRIED_COUNT; total++) {
    const found = neededOf(total);
    const agrees = (end: keyof Completions): boolean => found[end] === (needed[end] < total ? needed[end] : Infinity);
    if (!agrees('soonest') || !agrees('latest')) return undefined;
  }
  return needed.latest < MAX_TRIED_COUNT || needed.latest === Infinity ? needed : undefined;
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
