/** An activity with a loop marker runs up to `loopMaximum` times in turn, as the environment says. */
import type { FlowNode, Repetition } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import type { TokenOutcome } from '../tokens.js';
import { assumeCount, runInTurn, type RunCounts, type RunOnce } from './repetition.js';

export function runLoopMarker(
  context: TranslationContext,
  node: FlowNode,
  marker: Repetition,
  start: Token,
  once: RunOnce,
): Pausable<TokenOutcome> {
  return runInTurn(context, node, loopCounts(context, node, marker), start, once);
}

/** A loop runs at least once, unless its condition is tested first. */
export function loopCounts(context: TranslationContext, node: FlowNode, { count, testBefore }: Repetition): RunCounts {
  const most = count ?? assumeCount(context, node, 'Give it a loop maximum that is a plain number.');
  return testBefore ? { least: 0, most } : { least: 1, most: Math.max(most, 1) };
}
