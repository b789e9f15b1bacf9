/** What the splitting gateways share: which branches are open, and who picks among them. */
import type { Control, FlowNode } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { isGateway } from '../graph/graph.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import type { BranchOption } from './choice.js';

export const optionOf = ({ flow, arc }: UnrolledEdge): BranchOption => ({ element: flow ?? arc.target });

/** The edges that do not go round a loop too often. If all of them do, those that can still be followed for a while. */
export function openEdges(edges: UnrolledEdge[], pastLoopBound: ReadonlySet<UnrolledEdge>): UnrolledEdge[] {
  const open = edges.filter((edge) => !pastLoopBound.has(edge));
  if (open.length > 0) return open;
  return edges.some(({ to }) => to) ? edges.filter(({ to }) => to) : edges;
}

/** Who picks the branch. Where no gateway is drawn, it is the environment. */
export function chooserAt({ diagnostics }: TranslationContext, node: FlowNode, edges: UnrolledEdge[]): Control {
  const by = isGateway(node) ? node.control : 'environment';
  if (by === 'agent' && edges.some(({ flow }) => flow?.conditional)) {
    const message = `${quotedName(node)} is marked as your choice, but its flows have conditions, and an engine goes by those. Remove the conditions, or the mark.`;
    diagnostics.report('choice-has-conditions', message, node);
  }
  return by;
}
