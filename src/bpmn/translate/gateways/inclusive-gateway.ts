/** Inclusive gateways, and the split that conditional or plain flows out of an activity or an event imply. */
import type { FlowNode } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { NEVER } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import { Predecessors } from '../draft/point-order.js';
import { branchesOf } from '../graph/graph.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import type { Departure, Traversal } from '../scopes/traversal.js';
import type { Arrival, NodeActivation } from '../tokens.js';
import { chooserAt, openEdges, optionOf } from './branches.js';
import { chooseSome } from './choice.js';
import { joinTokens } from './join.js';

/** Plain flows are always taken, any set of the others may be, and the default flow only if none of those is. */
export function splitInclusive(
  context: TranslationContext,
  node: FlowNode,
  at: Token,
  edges: UnrolledEdge[],
  pastLoopBound: ReadonlySet<UnrolledEdge>,
): Departure[] {
  const by = chooserAt(context, node, edges);
  const { always, optional, fallback } = branchesOf(node, edges);
  const candidates = fallback ? [...optional, fallback] : optional;
  const mayPickNone = always.length > 0 && !fallback;
  const open = mayPickNone
    ? candidates.filter((edge) => !pastLoopBound.has(edge))
    : openEdges(candidates, pastLoopBound);
  const last = mayPickNone ? undefined : open.at(-1) === fallback ? 'otherwise' : 'needed';
  const picked = chooseSome(context, at, node, by, open.map(optionOf), last);
  return [
    ...always.map((edge): Departure => [edge, at]),
    ...picked.map((token, index): Departure => [open[index], token]),
  ];
}

/** Goes on for the n-th time in the runs in which some flow brings an n-th token. */
export function joinInclusive(
  context: TranslationContext,
  traversal: Traversal,
  node: FlowNode,
  inputs: Arrival[][],
): NodeActivation[] {
  return joinTokens(context, traversal, node, inputs, (a, b) => context.bdd.or(a, b));
}

/**
 * An inclusive join also waits as long as a token could still turn towards it, so `joined` is ordered after the
 * decisions and races that settle that. The environment's choices need no constraint, since the agent cannot foresee
 * them anyway.
 */
export function awaitUpstreamChoices(
  { draft, bdd }: TranslationContext,
  node: FlowNode,
  joined: Token,
  arrivals: Arrival[],
): void {
  const past = new Predecessors(draft, joined.point);
  const variables = new Set(arrivals.flatMap(({ runs }) => [...bdd.variablesOf(bdd.given(runs, joined.runs))]));
  const choices = [...variables].map((variable) => draft.variables[variable]).filter(({ kind }) => kind !== 'observes');
  for (const { point, runs } of draft.among(choices, joined.runs)) {
    const unawaited = bdd.without(runs, past.runsWith(point));
    if (unawaited === NEVER) continue;
    draft.order({ point, runs: unawaited }, joined.point, { element: node.id, role: 'order' });
    joined.point.waits.at(-1)!.isIndirect = true;
  }
}
