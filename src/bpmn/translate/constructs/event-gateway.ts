/** An event-based gateway: a race if some event is bound to come by a certain time, and a plain choice otherwise. */
import type { FlowNode } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { NEVER, type Runs } from '../draft/logic.js';
import type { Frame, Work } from '../frame.js';
import { isAttachment } from '../graph/graph.js';
import type { Edge } from '../graph/unroll.js';
import { nameOf } from '../notes.js';
import { chooseOne } from './choice.js';
import { isStated } from './duration.js';
import { fieldOf } from './field.js';
import { Unpaired, type Delivery } from './messages.js';
import { runRace } from './race.js';
import { openEdges, optionOf, type Departure } from './split.js';

export function* awaitEvent(
  frame: Frame,
  gateway: FlowNode,
  at: Token,
  edges: Edge[],
  barred: ReadonlySet<Edge>,
): Work<Departure[]> {
  const edgeOf = new Map(edges.map((edge) => [eventBehind(edge), edge]));
  const entrants = [...edgeOf].map(([node, edge]) => ({ node, part: 'rival' as const, barred: barred.has(edge) }));
  const field = fieldOf(frame, entrants);
  if (field.horizon === Infinity || gateway.control === 'agent')
    return yield* pickEvent(frame, gateway, at, edges, barred);

  for (const [node, { flow, arc }] of edgeOf) {
    if (node !== arc.target || !isStated(flow!.delay)) continue;
    const message = `The events behind ${nameOf(gateway)} are awaited from the same moment, so the delay of ${nameOf(flow!)} counts for nothing. Put it on the gateway or the event.`;
    frame.notes.report('no-effect', message, flow!);
  }
  const [winners] = yield* runRace(frame, at, gateway, field);
  return winners.map(({ node, point, runs }) => {
    const edge = edgeOf.get(node)!;
    return [edge, node === edge.arc.target ? { point, runs, state: 'occurred' } : { point, runs }];
  });
}

/** Where a flow leads to something that is no plain wait, an event without a time stands in front of it. */
function eventBehind({ arc: { target }, flow, to, from }: Edge): FlowNode {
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
  frame: Frame,
  gateway: FlowNode,
  at: Token,
  edges: Edge[],
  barred: ReadonlySet<Edge>,
): Work<Departure[]> {
  const { logic, messages } = frame;
  const open = openEdges(edges, barred);
  const events: { edge: Edge; runs: Runs; delivery?: Delivery }[] = [];
  for (const edge of [...open, ...edges.filter((edge) => !open.includes(edge))]) {
    const runs = open.includes(edge) ? at.runs : logic.without(at.runs, logic.anyOf(events));
    if (runs === NEVER) break;
    const delivery = yield* messages.expect(frame, edge.arc.target, runs);
    events.push({ edge, runs: delivery?.runs ?? runs, delivery });
  }
  const options = events.map(({ edge, runs }) => ({ ...optionOf(edge), open: logic.given(runs, at.runs) }));
  const tokens = chooseOne(frame, at, gateway, gateway.control, options);
  if (logic.anyOf(tokens) !== at.runs)
    throw new Unpaired(`${nameOf(gateway)} can wait for messages of which none is sent`);
  for (const { delivery } of events) if (delivery) messages.stopWaiting(delivery, tokens);
  return tokens.map((token, index) => [events[index].edge, token]);
}
