/** The time that a task takes. The wait at an event or a gateway is translated in the same way. */
import type { FlowNode, TimeRange } from '../../model.js';
import { isFixedRange } from '../../time/range.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import type { Origin, Token } from '../draft/draft.js';
import { effectiveRange } from '../events/timer.js';
import { eventDefinitionOf, isEvent, isGateway } from '../graph/graph.js';
import { newPoint } from '../time-points.js';

const originOf = (node: FlowNode): Origin => ({ element: node.id, role: isEvent(node) ? 'wait' : 'duration' });

/**
 * Adds the end of a node that nothing races. It is a contingent link only if the environment has something to pick: a
 * fixed time needs none, and a node with no longest time is taken to fit.
 */
export function addDuration(
  context: TranslationContext,
  start: Token,
  node: FlowNode,
  range = effectiveRange(node),
): Token {
  const isOpen = range.max === undefined;
  const isAgents = isGateway(node) ? !context.lookup.isUncertainWait(node) : node.control === 'agent';
  const end = addEndPoint(context, start, node, range, isOpen || isAgents || isFixedRange(range));
  if (isOpen && !isGateway(node)) end.point.isUntimed = reportUntimed(context, node);
  if (isGateway(node)) end.point.isPassage = true;
  return end;
}

/** Adds the node's end, which the agent or else the environment places within `range`. */
export function addEndPoint(
  context: TranslationContext,
  start: Token,
  node: FlowNode,
  range: TimeRange,
  byAgent: boolean,
): Token {
  const point = newPoint(context, node, start.runs, 'end');
  if (byAgent) context.draft.order(start, point, originOf(node), range);
  else context.draft.link(start.point, point, originOf(node), range);
  return { point, runs: start.runs };
}

/**
 * Reports a node that has no longest time, and returns whether it did. A node that only waits for a message from
 * another pool needs no time. `taken` says what is assumed instead.
 */
export function reportUntimed(context: TranslationContext, node: FlowNode, taken = 'is taken to fit'): boolean {
  const onlyReceives = node.kind === 'receive' || isEvent(node);
  if (onlyReceives && context.messages.leadTo(context, node)) return false;
  const subject = `${eventDefinitionOf(node, 'timer') ? 'The timer ' : ''}${quotedName(node)}`;
  const lack =
    node.kind === 'call'
      ? 'calls no process that is drawn in these files'
      : eventDefinitionOf(node, 'timer')
        ? 'has no fixed wait'
        : `has no longest ${isEvent(node) ? 'wait' : 'duration'}`;
  context.diagnostics.report('untimed', `${subject} ${lack}, and ${taken}. Give it a range.`, node);
  return true;
}
