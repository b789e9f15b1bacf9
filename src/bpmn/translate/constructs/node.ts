/** One execution of a flow node, from the tokens that set it off to those that leave it. */
import type { FlowNode } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { bare, follow, record, visit, type Frame, type Work } from '../frame.js';
import { eventOf, isAttachment, isEvent, isGateway } from '../graph/graph.js';
import type { Step } from '../graph/unroll.js';
import { nameOf } from '../notes.js';
import { runActivity } from './activity.js';
import { compensate, compensates, noteCompletion } from './compensation.js';
import { elapse, isStated } from './duration.js';
import { awaitEvent } from './event-gateway.js';
import { pass, type Flow } from './flow.js';
import { awaitTurns } from './join.js';
import type { Firing } from './merge.js';
import { split } from './split.js';
import { throwFrom } from './throws.js';

export function* runNode(frame: Frame, flow: Flow, step: Step, firing: Firing, joinsInclusively: boolean): Work<void> {
  const { node } = step;
  const { arrivals, runs } = firing;
  const { state } = arrivals[0];
  const start = state ? bare(arrivals[0]) : follow(frame, arrivals, node, undefined, runs);
  if (!state && (isGateway(node) || frame.library.contentsOf(node))) start.point.isPassage = true;
  if (joinsInclusively) awaitTurns(frame, node, start, arrivals);

  const end =
    isEvent(node) || isGateway(node) || state === 'occurred'
      ? yield* passThrough(frame, flow, node, start, state === 'occurred')
      : yield* perform(frame, flow, step, start);
  if (!end || !throwFrom(frame, node, end, flow.outcome)) return;

  const edges = step.out.filter(({ arc }) => !isAttachment(arc));
  if (edges.length === 0) return void flow.outcome.ends.push(end);
  const departures =
    node.kind === 'eventBased'
      ? yield* awaitEvent(frame, node, end, edges, flow.barred)
      : split(frame, node, end, edges, flow.barred);
  for (const [edge, arrival] of departures) pass(frame, flow, edge, arrival);
}

/** An event or a gateway. */
function* passThrough(
  frame: Frame,
  flow: Flow,
  node: FlowNode,
  start: Token,
  hasOccurred: boolean,
): Work<Token | undefined> {
  if (node.kind === 'complex') {
    const message = `The rule of the complex gateway ${nameOf(node)} is not read. It is taken as an inclusive gateway.`;
    frame.notes.report('complex-gateway', message, node);
  }
  let end: Token | undefined = start;
  if (!hasOccurred) {
    const waits = isStated(node.range) || (node.kind === 'catch' && !eventOf(node, 'link'));
    if (waits) end = elapse(frame, start, node);
    // The message that starts a pool has been taken by then.
    if (node.kind !== 'start' || frame.hosts.length > 0) end = yield* frame.messages.receive(frame, node, end);
    if (compensates(node)) end = yield* compensate(frame, node, end, flow.outcome);
    if (!end) return undefined;
  }
  visit(frame, node, start, end.point);
  record(frame, node, 'start', isEvent(node) ? end : start);
  record(frame, node, 'end', end);
  frame.messages.send(frame, node, end);
  return end;
}

/** An activity. Sends on the tokens of its boundary events, and returns its own. */
function* perform(frame: Frame, flow: Flow, { node, out }: Step, start: Token): Work<Token | undefined> {
  const attachments = out.filter(({ arc }) => isAttachment(arc));
  const flows = out.filter(({ arc }) => !isAttachment(arc));
  const attached = attachments.map((edge) => ({ node: edge.arc.target, barred: flow.barred.has(edge) }));
  const host = { node, barred: flows.length > 0 && flows.every((edge) => flow.barred.has(edge)) };
  const { completed, fired } = yield* runActivity(frame, host, attached, start, flow.outcome);
  for (const edge of attachments)
    for (const { node, point, runs } of fired)
      if (node === edge.arc.target) pass(frame, flow, edge, { point, runs, state: 'occurred' });
  if (completed) noteCompletion(frame, flow.scope, node, completed);
  return completed;
}
