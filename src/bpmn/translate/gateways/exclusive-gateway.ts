/** Exclusive gateways, and the merge that several flows into any other node imply. */
import type { FlowNode } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { ALWAYS } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import type { Departure } from '../scopes/traversal.js';
import type { Arrival, NodeActivation } from '../tokens.js';
import { chooserAt, openEdges, optionOf } from './branches.js';
import { chooseOne } from './choice.js';

/** Exactly one branch is taken. */
export function splitExclusive(
  context: TranslationContext,
  node: FlowNode,
  at: Token,
  edges: UnrolledEdge[],
  pastLoopBound: ReadonlySet<UnrolledEdge>,
): Departure[] {
  const by = chooserAt(context, node, edges);
  const open = openEdges(edges, pastLoopBound);
  return chooseOne(context, at, node, by, open.map(optionOf)).map((token, index) => [open[index], token]);
}

/**
 * The node runs once for each token. Tokens that never share a run are translated together, as one activation. A token
 * at which the node has already begun or occurred stays by itself.
 */
export function mergeExclusive(context: TranslationContext, node: FlowNode, arrivals: Arrival[]): NodeActivation[] {
  const { bdd } = context;
  const merged: NodeActivation[] = [];
  const alone: NodeActivation[] = [];
  // Runs that hold every activation so far. They spare comparing each firing of a timer cycle with all the others.
  let shared = ALWAYS;
  for (const arrival of arrivals) {
    const { runs, state } = arrival;
    const staysApart = state || bdd.overlap(shared, runs);
    const activation = staysApart ? undefined : merged.find((other) => !bdd.overlap(other.runs, runs));
    if (!state && !activation) shared = bdd.and(shared, runs);
    if (activation) {
      activation.arrivals.push(arrival);
      activation.runs = bdd.or(activation.runs, runs);
    } else (state ? alone : merged).push({ arrivals: [arrival], runs });
  }

  if (merged.length > 1 && node.kind !== 'end' && comeTogether(context, arrivals)) {
    const message = `Parallel branches lead into ${quotedName(node)}, so it and what follows run once for each. To wait for all of them, join them with a parallel or an inclusive gateway.`;
    context.diagnostics.report('multiple-tokens', message, node);
  }
  return [...alone, ...merged];
}

/** Whether some run has tokens on two of the flows. */
function comeTogether({ bdd }: TranslationContext, arrivals: Arrival[]): boolean {
  return [...new Set(arrivals.map(({ flow }) => flow))].some((flow) =>
    bdd.overlap(
      bdd.anyOf(arrivals.filter((arrival) => arrival.flow === flow)),
      bdd.anyOf(arrivals.filter((arrival) => arrival.flow !== flow)),
    ),
  );
}
