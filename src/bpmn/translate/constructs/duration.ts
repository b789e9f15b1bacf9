/** The time that a task, a wait or a gateway takes. */
import type { FlowNode, TimeRange, SequenceFlow } from '../../model.js';
import type { Origin, Token } from '../draft/draft.js';
import { newPoint, visit, type Frame } from '../frame.js';
import { eventOf, isEvent, isGateway } from '../graph/graph.js';
import { nameOf } from '../notes.js';

export const isStated = ({ min, max }: TimeRange): boolean => min !== undefined || max !== undefined;

const originOf = (node: FlowNode): Origin => ({ element: node.id, role: isEvent(node) ? 'wait' : 'duration' });

/** An event with a timer and another trigger can come before its time. */
export const rangeOf = (node: FlowNode): TimeRange =>
  node.events.length > 1 && eventOf(node, 'timer') ? { ...node.range, min: 0 } : node.range;

/** Its end, where nothing races it. A fixed time leaves nobody a choice, so it needs no link. */
export function elapse(frame: Frame, start: Token, node: FlowNode, range = rangeOf(node)): Token {
  const isOpen = range.max === undefined;
  const isAgents = isGateway(node) ? !frame.library.isUncertainWait(node) : node.control === 'agent';
  const end = endOf(frame, start, node, range, isOpen || isAgents || (range.min ?? 0) === range.max);
  if (isOpen && !isGateway(node)) end.point.isUntimed = reportUntimed(frame, node);
  if (isGateway(node)) end.point.isPassage = true;
  return end;
}

/** The token at the far end of a flow whose delay the environment picks. */
export function waitOn(frame: Frame, flow: SequenceFlow, departure: Token): Token {
  // A link starts in all the runs of its point. Behind a choice it gets a point of its own, in just its branch's runs.
  const token = { ...departure };
  if (departure.runs !== departure.point.runs) {
    token.point = newPoint(frame, flow, departure.runs);
    frame.draft.order(departure, token.point, { element: flow.id, role: 'order' }, { max: 0 });
  }
  const point = newPoint(frame, flow, token.runs, 'end');
  const origin: Origin = { element: flow.id, role: 'delay' };
  if (flow.delay.max === undefined) {
    frame.draft.order(token, point, origin, flow.delay);
    point.isUntimed = point.isPassage = true;
    const message = `The flow ${nameOf(flow)} has no longest wait, and is taken to fit. Give it a range.`;
    frame.notes.report('untimed', message, flow);
  } else frame.draft.link(token.point, point, origin, flow.delay);
  visit(frame, flow, token, point);
  return { point, runs: token.runs };
}

export function endOf(frame: Frame, start: Token, node: FlowNode, range: TimeRange, byAgent: boolean): Token {
  const point = newPoint(frame, node, start.runs, 'end');
  if (byAgent) frame.draft.order(start, point, originOf(node), range);
  else frame.draft.link(start.point, point, originOf(node), range);
  return { point, runs: start.runs };
}

/** Returns whether it lacks a time. One that only waits for a message from another pool needs none. */
export function reportUntimed(frame: Frame, node: FlowNode, taken = 'is taken to fit'): boolean {
  const onlyReceives = node.kind === 'receive' || isEvent(node);
  if (onlyReceives && frame.messages.reach(frame, node)) return false;
  const lack =
    node.kind === 'call'
      ? 'calls no process that is drawn in these files'
      : eventOf(node, 'timer')
        ? 'is a timer with no fixed wait'
        : `has no longest ${isEvent(node) ? 'wait' : 'duration'}`;
  frame.notes.report('untimed', `${nameOf(node)} ${lack}, and ${taken}. Give it a range.`, node);
  return true;
}
