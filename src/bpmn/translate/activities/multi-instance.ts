/** A multi-instance activity runs as often as its cardinality says, in turn or side by side. */
import type { FlowNode, Repetition } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { emptyOutcome, passOnThrowsAndStuck, type TokenOutcome } from '../tokens.js';
import { assumeCount, chooseToGoOn, runInTurn, type RunCounts, type RunOnce } from './repetition.js';

export function runMultiInstance(
  context: TranslationContext,
  node: FlowNode,
  marker: Repetition,
  start: Token,
  once: RunOnce,
): Pausable<TokenOutcome> {
  const runAll = marker.kind === 'parallel' ? runSideBySide : runInTurn;
  return runAll(context, node, instanceCounts(context, node, marker), start, once);
}

/**
 * Without a cardinality there is at least one instance, and the environment says how many more. Of those in turn, none
 * starts once the completion condition holds. Where that depends on the case's data, the environment says when.
 */
export function instanceCounts(context: TranslationContext, node: FlowNode, marker: Repetition): RunCounts {
  const { count, completesAfter, mayCompleteAfter } = marker;
  if (marker.kind === 'sequential' && completesAfter !== undefined) {
    const most = Math.min(count ?? Infinity, completesAfter);
    return { least: count === undefined ? 1 : (mayCompleteAfter ?? most), most };
  }
  const cure = marker.ignoresCardinality
    ? 'Write out its input collection, as in =[1, 2, 3], or end instances in turn with a completion condition that counts them.'
    : 'Give it a cardinality that is a plain number.';
  return { least: count ?? 1, most: count ?? assumeCount(context, node, cure) };
}

function* runSideBySide(
  context: TranslationContext,
  node: FlowNode,
  { least, most }: RunCounts,
  start: Token,
  once: RunOnce,
): Pausable<TokenOutcome> {
  if (most > MAX_TIME_POINTS) throw tooManyPoints();
  const outcome = emptyOutcome();
  let at = start;
  for (let instance = 0; instance < most; instance++) {
    if (instance >= least) at = chooseToGoOn(context, at, node).again;
    const ends = passOnThrowsAndStuck(outcome, yield* once(at));
    outcome.ends.push(...ends);
  }
  if (most === 0) outcome.ends.push(start);
  return outcome;
}
