/** Tasks: one duration, and then the wait for any message that is sent to them. */
import { isBetweenRounds } from '../../between-rounds.js';
import type { FlowNode } from '../../model.js';
import { limitsOfCurrentFile, type Catcher, type Pausable, type TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import { raceBoundaryEventsOfTask, type Exits, type Host } from '../events/boundary-event.js';
import { receiveMessages } from '../flows/message-flow.js';
import { recordVisit } from '../time-points.js';
import { addDuration } from './duration.js';
import { loopCounts } from './loop-marker.js';
import { instanceCounts } from './multi-instance.js';

export function* runTask(context: TranslationContext, host: Host, attached: Catcher[], start: Token): Pausable<Exits> {
  if (attached.length > 0) return yield* raceBoundaryEventsOfTask(context, host, attached, start);
  const { node } = host;
  const completed = yield* receiveMessages(context, node, addDuration(context, start, node));
  recordVisit(context, node, start, completed.point);
  return { completed, fired: [] };
}

/**
 * The single task that the activity amounts to, if there is one. Parallel instances of a task end like a single one. So
 * do the repeats of an untimed task, which may run into a timer however often it is done.
 */
export function asOneTask(context: TranslationContext, node: FlowNode, attached: Catcher[]): FlowNode | undefined {
  const { repetition, range } = node;
  if (context.lookup.contentsOf(node)) return undefined;
  if (!repetition) return node;
  const { least } = (repetition.kind === 'loop' ? loopCounts : instanceCounts)(context, node, repetition);
  if (repetition.kind === 'parallel') return least > 0 ? node : undefined;
  const limits = limitsOfCurrentFile(context);
  if (limits.some((limit) => limit.from === node.id && (isBetweenRounds(limit) || limit.dueDateSetting)))
    return undefined;
  if (range.max !== undefined || node.control === 'agent' || (range.min && attached.length === 0)) return undefined;
  return range.min ? { ...node, range: { ...range, min: least * range.min } } : node;
}
