/** An event-based gateway: a race if some event is bound to come by a certain time, and a plain choice otherwise. */
import type { FlowNode } from '../../model.js';
import { hasBound } from '../../time/range.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { NEVER, type Runs } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import { UnpairedMessages, type Delivery } from '../flows/message-pairing.js';
import { isAttachment } from '../graph/graph.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import { planRace, type Candidate } from '../races/candidates.js';
import { runRace } from '../races/decide-race.js';
import type { Departure } from '../scopes/traversal.js';
import { openEdges, optionOf } from './branches.js';
import { chooseOne } from './choice.js';

export function* splitEventBased(
  context: TranslationContext,
  gateway: FlowNode,
  at: Token,
  edges: UnrolledEdge[],
  pastLoopBound: ReadonlySet<UnrolledEdge>,
): Pausable<Departure[]> {
  const edgeOf = new Map(edges.map((edge) => [eventBehind(edge), edge]));
  const candidates = [...edgeOf].map(([node, edge]): Candidate => ({
    node,
    role: 'interrupting',
    pastLoopBound: pastLoopBound.has(edge),
  }));
  const plan = planRace(context, candidates);
  if (plan.horizon === Infinity || gateway.control === 'agent')
    return yield* pickEvent(context, gateway, at, edges, pastLoopBound);

  for (const [node, { flow, arc }] of edgeOf) {
    if (node !== arc.target || !(hasBound(flow!.delay) || flow!.delay.minCalendar)) continue;
    const message = `The events behind ${quotedName(gateway)} are awaited from the same moment, so the delay of ${quotedName(flow!)} counts for nothing. Put it on the gateway or the event.`;
    context.diagnostics.report('no-effect', message, flow!);
  }
  const [winners] = yield* runRace(context, at, gateway, plan);
  return winners.map(({ node, point, runs }) => {
    const edge = edgeOf.get(node)!;
    return [edge, node === edge.arc.target ? { point, runs, state: 'occurred' } : { point, runs }];
  });
}

/**
 * The event that races for this edge. If its target is no plain wait, a stand-in without a time comes in front of it.
 */
function eventBehind({ arc: { target }, flow, to, from }: UnrolledEdge): FlowNode {
  const isPlain = !target.repetition && !to?.out.some(({ arc }) => isAttachment(arc));
  const isFirst = from.out.find(({ arc }) => arc.target === target)!.flow === flow;
  if (isFirst && (target.kind === 'catch' || (target.kind === 'receive' && isPlain))) return target;
  return { id: flow!.id, name: target.name, kind: 'catch', range: {}, control: 'environment', events: [] };
}

/**
 * One of the events is picked, among messages one that is sent, and then waits as it would by itself. A message that
 * leads round a loop once too often is picked only where nothing else can come.
 */
function* pickEvent(
  context: TranslationContext,
  gateway: FlowNode,
  at: Token,
  edges: UnrolledEdge[],
  pastLoopBound: ReadonlySet<UnrolledEdge>,
): Pausable<Departure[]> {
  const { bdd, messages } = context;
  const open = openEdges(edges, pastLoopBound);
  const events: { edge: UnrolledEdge; runs: Runs; delivery?: Delivery }[] = [];
  for (const edge of [...open, ...edges.filter((edge) => !open.includes(edge))]) {
    const runs = open.includes(edge) ? at.runs : bdd.without(at.runs, bdd.anyOf(events));
    if (runs === NEVER) break;
    const delivery = yield* messages.expect(context, edge.arc.target, runs);
    events.push({ edge, runs: delivery?.runs ?? runs, delivery });
  }
  const options = events.map(({ edge, runs }) => ({ ...optionOf(edge), open: bdd.given(runs, at.runs) }));
  const tokens = chooseOne(context, at, gateway, gateway.control, options);
  if (bdd.anyOf(tokens) !== at.runs)
    throw new UnpairedMessages(`${quotedName(gateway)} can wait for messages of which none is sent`);
  for (const { delivery } of events) if (delivery) messages.stopWaiting(delivery, tokens);
  return tokens.map((token, index) => [events[index].edge, token]);
}
