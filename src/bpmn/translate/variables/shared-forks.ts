/**
 * Gateways on parallel branches may test a variable that nothing can change from their fork on. Neither waits for the
 * other, so both have their letters at the fork, where the variable already has its value.
 */
import type { FlowNode, Scope, SequenceFlow } from '../../model.js';
import { isJoin, reachedFrom, type Graph } from '../graph/graph.js';
import { parallelArcsOf } from './concurrency.js';
import type { SharedFork } from './test-history.js';
import type { Writers } from './writers.js';

type VariablesOf = (node: FlowNode) => string[];

/** Each gateway of the scope that has its letters at a fork, with that fork. A gateway may be listed with several. */
export function sharedForksIn(
  scope: Scope,
  graph: Graph,
  writers: Writers,
  variablesOf: VariablesOf,
): [FlowNode, SharedFork][] {
  const isOpen = (node: FlowNode): boolean => !writers.barriers.has(node) && !node.contents;
  const passesAtOnce = (node: FlowNode): boolean => writers.isImmediate(node);
  return writers.forks.get(scope)!.flatMap(({ node: fork }) => {
    const firsts = fork && isOpen(fork) ? parallelArcsOf(graph, fork).map(({ target }) => target) : [];
    if (firsts.length < 2 || [...reachedFrom(graph, firsts, passesAtOnce)].some((node) => writers.writesAtOnce(node)))
      return [];
    const testers = (passes: (node: FlowNode) => boolean): FlowNode[][] =>
      firsts.map((first) =>
        [...reachedFrom(graph, [first], passes)].filter((n) => passes(n) && variablesOf(n).length > 0),
      );
    const immediate = testers((node) => isOpen(node) && passesAtOnce(node) && node.control !== 'agent');
    const all = testers((node) => isOpen(node) && !(isJoin(node) && !passesAtOnce(node)));
    // The agent must not learn an answer sooner than at a gateway if that could help it.
    const before = reachedFrom(graph, firsts, (node) => !all.some((nodes) => nodes.includes(node)));
    const branches = [...before].some((node) => leavesChoice(graph, node)) ? immediate : all;
    if (!shareVariable(branches, variablesOf)) return [];
    const isImmediate = (node: FlowNode): boolean => immediate.some((nodes) => nodes.includes(node));
    return branches
      .flat()
      .map((node): [FlowNode, SharedFork] => [node, { node: fork!, isImmediate: isImmediate(node) }]);
  });
}

/** Whether the agent picks anything at the node, inside it, or on the flows out of it. */
function leavesChoice(graph: Graph, node: FlowNode): boolean {
  const isAgentsRange = ({ control, delay: { min = 0, max = min } }: SequenceFlow): boolean =>
    control !== 'environment' && min < max;
  const picks = ({ control, contents }: FlowNode): boolean =>
    control === 'agent' || (!!contents && (contents.nodes.some(picks) || contents.flows.some(isAgentsRange)));
  return picks(node) || graph.out.get(node)!.some(({ flow }) => flow && isAgentsRange(flow));
}

function shareVariable(branches: FlowNode[][], variablesOf: VariablesOf): boolean {
  const tested = branches.flatMap((nodes) => [...new Set(nodes.flatMap(variablesOf))]);
  return new Set(tested).size < tested.length;
}
