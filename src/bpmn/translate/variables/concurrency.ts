/** Finds the nodes of a scope that can run side by side. In doubt, they are taken to. */
import type { FlowNode } from '../../model.js';
import { branchesOf, isAttachment, isJoin, reachedFrom, type Arc, type Graph } from '../graph/graph.js';

/** A node at which one token becomes several. */
export interface Fork {
  /** None where the scope itself starts several tokens. */
  node?: FlowNode;
  /** For each of the tokens, the nodes that it can get to before it has met the others again. */
  branches: Set<FlowNode>[];
}

/** Only this many of the joins behind a fork are tried as the one that closes it. */
const MAX_JOINS_TRIED = 8;

export function forksOf(graph: Graph): Fork[] {
  const starts = graph.entries.filter(({ kind }) => kind !== 'start');
  const forks: Fork[] = starts.length > 1 ? [{ branches: branchesFrom(graph, starts) }] : [];
  for (const [node, arcs] of graph.out) {
    const flows = arcs.filter((arc) => !isAttachment(arc));
    if (flows.length > 1 && node.kind !== 'exclusive' && node.kind !== 'eventBased')
      forks.push({ node, branches: branchesFrom(graph, flows.map(targetOf), node) });
    // An event that does not interrupt runs beside its activity and all that follows, and beside its own repeats.
    for (const { target } of arcs.filter((arc) => isAttachment(arc) && !arc.target.interrupting))
      forks.push({ branches: [node, target, target].map((first) => reach(graph, first)) });
  }
  return forks;
}

/** The flows out of the node that are all taken, whatever is chosen. */
export const parallelArcsOf = (graph: Graph, node: FlowNode): Arc[] =>
  branchesOf(
    node,
    graph.out.get(node)!.filter((arc) => !isAttachment(arc)),
  ).always;

const targetOf = ({ target }: Arc): FlowNode => target;

/** The nodes from `first` on, with `last` itself but not what lies behind it. */
const reach = (graph: Graph, first: FlowNode, last?: FlowNode): Set<FlowNode> =>
  reachedFrom(graph, [first], (node) => node !== last);

function branchesFrom(graph: Graph, firsts: FlowNode[], fork?: FlowNode): Set<FlowNode>[] {
  const unbounded = firsts.map((first) => reach(graph, first));
  const joins = [...unbounded[0]].filter((node) => isJoin(node) && unbounded.every((nodes) => nodes.has(node)));
  for (const join of joins.slice(0, MAX_JOINS_TRIED)) {
    const branches = firsts.map((first) => reach(graph, first, join));
    if (!branches.some((nodes) => fork && nodes.has(fork)) && closes(graph, join, firsts, branches)) return branches;
  }
  return unbounded;
}

/** Whether no token of the branches is left once the join has gone on. */
function closes(graph: Graph, join: FlowNode, firsts: FlowNode[], branches: Set<FlowNode>[]): boolean {
  const inside = [...new Set(branches.flatMap((nodes) => [...nodes]))].filter((node) => node !== join);
  const ownersOf = (node: FlowNode): string => branches.map((nodes) => Number(nodes.has(node))).join('');
  const isShared = (node: FlowNode): boolean => /1.*1/.test(ownersOf(node));
  // Branches may meet only at joins. After a merge, two tokens could come over one flow.
  const merges = (node: FlowNode): boolean =>
    graph.out.get(node)!.some(({ target }) => !isJoin(target) && ownersOf(target) !== ownersOf(node));
  if (firsts.some((first) => !isJoin(first) && isShared(first)) || inside.some(merges)) return false;
  // An inclusive join also goes on without a token that has turned away.
  const needsAll = [join, ...inside].every((node) => node.kind === 'parallel' || !isJoin(node));
  return needsAll || inside.every((node) => reach(graph, node, join).has(join));
}
