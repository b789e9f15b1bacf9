/** What tasks, sub-processes and calls have in common: they start, may be left by a boundary event, and complete. */
import type { FlowNode } from '../../model.js';
import { withCancellationRegion, type Catcher, type Pausable, type TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import { raceBoundaryEventsOfScope, type Exits, type Host } from '../events/boundary-event.js';
import { leftToEnvironment, seenFromInside } from '../events/catching.js';
import { receiveMessages } from '../flows/message-flow.js';
import { recordHappening, synchronize } from '../time-points.js';
import type { TokenOutcome } from '../tokens.js';
import { runLoopMarker } from './loop-marker.js';
import { runMultiInstance } from './multi-instance.js';
import { asOneTask, runTask } from './task.js';

/** What is thrown past its boundary events, and what is stuck inside it, goes into `outcome`. */
export function* runActivity(
  context: TranslationContext,
  host: Host,
  attached: Catcher[],
  start: Token,
  outcome: TokenOutcome,
): Pausable<Exits> {
  const { node } = host;
  recordHappening(context, node, 'start', start);
  const task = asOneTask(context, node, attached);
  const exits = task
    ? yield* runTask(context, { ...host, node: task }, attached, start)
    : yield* runCompound(context, node, attached, start, outcome);
  if (exits.completed) {
    recordHappening(context, node, 'end', exits.completed);
    context.messages.send(context, node, exits.completed);
  }
  return exits;
}

/** An activity that holds tokens of its own: a sub-process, a call, or a task that is repeated. */
function* runCompound(
  context: TranslationContext,
  node: FlowNode,
  attached: Catcher[],
  start: Token,
  outcome: TokenOutcome,
): Pausable<Exits> {
  const catchers = seenFromInside(attached, leftToEnvironment(context.lookup, attached, [node]));
  const inside = { ...withCancellationRegion(context), catchers: [...context.catchers, catchers] };
  const once = (at: Token): Pausable<TokenOutcome> => context.runContents(inside, node, at);
  const { repetition } = node;
  const repeat = repetition?.kind === 'loop' ? runLoopMarker : runMultiInstance;
  const body = yield* repetition ? repeat(inside, node, repetition, start, once) : once(start);
  if (context.messages.leadTo(context, node) && body.ends.length > 0)
    body.ends = [yield* receiveMessages(inside, node, synchronize(inside, body.ends, node))];
  return yield* raceBoundaryEventsOfScope(context, node, attached, start, { inside, body }, outcome);
}
