/** One execution of a flow node, from the tokens that set it off to those that leave it. Picks the construct's file. */
import type { FlowNode } from '../../model.js';
import { hasBound } from '../../time/range.js';
import { runActivity } from '../activities/activity.js';
import { addDuration } from '../activities/duration.js';
import { awaitNamedFlows } from '../answers/when.js';
import type { Pausable, TranslationContext } from '../context.js';
import { momentOf, type Token } from '../draft/draft.js';
import { compensate, compensates, recordCompensable } from '../events/compensation.js';
import { throwFrom } from '../events/end-event.js';
import { raisedErrorsOf } from '../events/raised-error.js';
import { awaitSignal } from '../events/signal.js';
import { startWhileOpen } from '../events/start-event.js';
import { receiveMessages } from '../flows/message-flow.js';
import { passAlong } from '../flows/sequence-flow.js';
import { reportComplexGateway } from '../gateways/complex-gateway.js';
import { awaitUpstreamChoices } from '../gateways/inclusive-gateway.js';
import { eventDefinitionOf, isAttachment, isEvent, isGateway } from '../graph/graph.js';
import type { UnrolledVertex } from '../graph/unroll.js';
import { pointAfter, recordHappening, recordVisit } from '../time-points.js';
import { plainToken, type NodeActivation } from '../tokens.js';
import { leave } from './split.js';
import type { Traversal } from './traversal.js';

export function* runNode(
  context: TranslationContext,
  traversal: Traversal,
  vertex: UnrolledVertex,
  { arrivals, runs }: NodeActivation,
  joinsInclusively: boolean,
): Pausable<void> {
  const { node } = vertex;
  const { state } = arrivals[0];
  const arrival = state ? plainToken(arrivals[0]) : pointAfter(context, arrivals, node, undefined, runs);
  if (!state && (isGateway(node) || context.lookup.contentsOf(node))) arrival.point.isPassage = true;
  if (joinsInclusively) awaitUpstreamChoices(context, node, arrival, arrivals);

  // A gateway waits for the flows that its own name as a join waits for tokens. Any other node does its work first.
  const edges = vertex.out.filter(({ arc }) => !isAttachment(arc));
  const hasWhen = edges.some(({ flow }) => flow?.when);
  let settled = hasWhen && isGateway(node) ? yield* awaitNamedFlows(context, node, arrival, edges) : undefined;
  const start = settled?.token ?? arrival;
  let end =
    isEvent(node) || isGateway(node) || state === 'occurred'
      ? yield* runEventOrGateway(context, traversal, node, start, state === 'occurred')
      : yield* runActivityVertex(context, traversal, vertex, start);
  if (!end || !throwFrom(context, node, end, traversal.outcome)) return;
  if (edges.length === 0) return void traversal.outcome.ends.push(end);
  if (hasWhen && !settled) end = (settled = yield* awaitNamedFlows(context, node, end, edges)).token;

  for (const [edge, token] of yield* leave(context, traversal, node, end, edges, settled?.guards))
    passAlong(context, traversal, edge, token);
}

/** Returns the token at the node's end. With `hasOccurred`, a race has already placed the event at `start`. */
function* runEventOrGateway(
  context: TranslationContext,
  traversal: Traversal,
  node: FlowNode,
  start: Token,
  hasOccurred: boolean,
): Pausable<Token | undefined> {
  if (node.kind === 'complex') reportComplexGateway(context, node);
  let end: Token | undefined = start;
  if (!hasOccurred) {
    const waits = hasBound(node.range) || (node.kind === 'catch' && !eventDefinitionOf(node, 'link'));
    if (node.kind === 'catch' && context.signals.leadTo(node)) end = yield* awaitSignal(context, node, start);
    else if (waits) end = addDuration(context, start, node);
    else if (node.kind === 'start') end = startWhileOpen(context, node, start);
    // The start event of a pool does not receive here: scopes/pool.ts has taken its message already.
    if (node.kind !== 'start' || context.hosts.length > 0) end = yield* receiveMessages(context, node, end);
    if (compensates(node)) end = yield* compensate(context, node, end, traversal.outcome);
    if (!end) return undefined;
  }
  recordVisit(context, node, start, end.point);
  recordHappening(context, node, 'start', isEvent(node) ? end : start);
  recordHappening(context, node, 'end', end);
  context.messages.send(context, node, end);
  context.signals.record(node, end);
  return end;
}

/** Sends on the tokens of the activity's boundary events, and returns the token of its normal completion. */
function* runActivityVertex(
  context: TranslationContext,
  traversal: Traversal,
  { node, out }: UnrolledVertex,
  start: Token,
): Pausable<Token | undefined> {
  const attachments = out.filter(({ arc }) => isAttachment(arc));
  const flows = out.filter(({ arc }) => !isAttachment(arc));
  const attached = attachments.map((edge) => ({
    node: edge.arc.target,
    pastLoopBound: traversal.pastLoopBound.has(edge),
  }));
  const host = { node, pastLoopBound: flows.length > 0 && flows.every((edge) => traversal.pastLoopBound.has(edge)) };
  const raised = raisedErrorsOf(context, node, attached);
  const { completed, fired } = yield* runActivity(context, host, [...attached, ...raised], start, traversal.outcome);
  for (const { node: standIn, error } of raised)
    for (const firing of fired)
      if (firing.node === standIn) traversal.outcome.throws.push({ ...momentOf(firing), event: error, node: standIn });
  for (const edge of attachments)
    for (const { node, point, runs } of fired)
      if (node === edge.arc.target) passAlong(context, traversal, edge, { point, runs, state: 'occurred' });
  if (completed) recordCompensable(context, traversal.scope, node, completed);
  return completed;
}
