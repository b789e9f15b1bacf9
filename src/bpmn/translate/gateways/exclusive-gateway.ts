/** Exclusive gateways, and the merge that several flows into any other node imply. */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { ALWAYS, type Runs } from '../draft/bdd.js';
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
  if (arrivals.length === 1 || (arrivals.every(({ state }) => !state) && !bdd.anyTwo(arrivals)))
    return [{ arrivals, runs: bdd.anyOf(arrivals) }];
  const merged: NodeActivation[] = [];
  const alone: NodeActivation[] = [];
  // A timer cycle sends a token for each firing, and these two spare comparing each with all the others: runs that
  // hold every activation, and the activation after the one that the last token has joined.
  let [inAll, next] = [ALWAYS, 0];
  const placeFor = (runs: Runs): number => {
    if (bdd.overlap(inAll, runs)) return -1;
    const fits = (activation?: NodeActivation): boolean =>
      activation !== undefined && !bdd.overlap(activation.runs, runs);
    return fits(merged[next]) ? next : merged.findIndex(fits);
  };
  for (const arrival of arrivals) {
    const { runs, state } = arrival;
    const place = state ? -1 : placeFor(runs);
    if (place >= 0) {
      merged[place].arrivals.push(arrival);
      merged[place].runs = bdd.or(merged[place].runs, runs);
      next = place + 1;
    } else if (state) alone.push({ arrivals: [arrival], runs });
    else {
      merged.push({ arrivals: [arrival], runs });
      inAll = bdd.and(inAll, runs);
    }
  }

  if (merged.length > 1 && node.kind !== 'end' && comeTogether(context, arrivals)) {
    const message = `Parallel branches lead into ${quotedName(node)}, so it and what follows run once for each. To wait for all of them, join them with a parallel or an inclusive gateway.`;
    context.diagnostics.report('multiple-tokens', message, node);
  }
  return [...alone, ...merged];
}

/** Whether some run has tokens on two of the flows. */
function comeTogether({ bdd }: TranslationContext, arrivals: Arrival[]): boolean {
  const flows = [...grouped(arrivals, ({ flow }) => flow).values()];
  const meets = ({ runs }: Arrival, others: Arrival[]): boolean =>
    others.some((other) => bdd.overlap(runs, other.runs));
  return flows.some((own, index) => {
    const later = flows.slice(index + 1).flat();
    return own.some((arrival) => meets(arrival, later));
  });
}
