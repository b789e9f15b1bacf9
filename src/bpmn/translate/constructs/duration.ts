/** The time that a task, a wait or a gateway takes. */
import type { FlowNode, Range } from '../../model.js';
import type { Origin, Token } from '../draft/draft.js';
import { newPoint, type Frame } from '../frame.js';
import { eventOf, isEvent, isGateway } from '../graph/graph.js';
import { nameOf } from '../notes.js';

export const isStated = ({ min, max }: Range): boolean => min !== undefined || max !== undefined;

const originOf = (node: FlowNode): Origin => ({ element: node.id, role: isEvent(node) ? 'wait' : 'duration' });

/** An event with a timer and another trigger can come before its time. */
export const rangeOf = (node: FlowNode): Range =>
  node.events.length > 1 && eventOf(node, 'timer') ? { ...node.range, min: 0 } : node.range;

/** Its end, where nothing races it. A fixed time leaves nobody a choice, so it needs no link. */
export function elapse(frame: Frame, start: Token, node: FlowNode, range = rangeOf(node)): Token {
  const isOpen = range.max === undefined;
  if (isOpen && !isGateway(node)) reportUntimed(frame, node);
  const byAgent = isOpen || node.control === 'agent' || isGateway(node) || (range.min ?? 0) === range.max;
  return endOf(frame, start, node, range, byAgent);
}

export function endOf(frame: Frame, start: Token, node: FlowNode, range: Range, byAgent: boolean): Token {
  const point = newPoint(frame, node, start.runs, 'end');
  if (byAgent) frame.draft.order(start, point, originOf(node), range);
  else frame.draft.link(start.point, point, originOf(node), range);
  return { point, runs: start.runs };
}

export function reportUntimed(frame: Frame, node: FlowNode, taken = 'is taken to fit'): void {
  const onlyReceives = node.kind === 'receive' || isEvent(node);
  if (onlyReceives && frame.messages.reach(frame, node)) return;
  const lack =
    node.kind === 'call'
      ? 'calls no process that is drawn in these files'
      : eventOf(node, 'timer')
        ? 'is a timer with no fixed wait'
        : `has no longest ${isEvent(node) ? 'wait' : 'duration'}`;
  frame.notes.report('untimed', `${nameOf(node)} ${lack}, and ${taken}. Give it a range.`, node);
}
