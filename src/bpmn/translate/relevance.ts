/** Finds the elements that set a limit, and the nodes that lie outside every limit's cone of influence. */
import { grouped } from '../../common/grouped.js';
import type { FlowNode, Process, Scope, SequenceFlow } from '../model.js';
import { hasBound } from '../time/range.js';
import { interrupts, startsOf } from './events/catching.js';
import { terminatesScope } from './events/end-event.js';
import { isJoin } from './graph/graph.js';
import type { ModelLookup } from './model-lookup.js';
import type { ProcessGroup } from './process-groups.js';

/** The ids of what sets a limit in the process, or in those that it calls. */
export function limitsIn(lookup: ModelLookup, process: Process): string[] {
  return lookup.withCalledProcesses(process).flatMap((reached) => {
    const nodes = lookup.nodesIn(reached);
    const limits = lookup.limitsOf(lookup.calledFileOf(reached));
    const ids = new Set(limits.length > 0 ? nodes.map(({ id }) => id) : []).add(reached.id);
    return [
      ...(hasBound(reached.limit) ? [reached] : []),
      ...nodes.filter((node) => hasBound(node.range) && lookup.contentsOf(node)),
      ...lookup.scopesIn(reached).flatMap(boundedFlowsIntoJoins),
      ...limits.filter(({ from, to }) => ids.has(from) || ids.has(to)),
    ].map(({ id }) => id);
  });
}

/**
 * The flows whose longest delay is a limit. It can be missed only at a join, where the token has to wait for another.
 */
function boundedFlowsIntoJoins({ nodes, flows }: Scope): SequenceFlow[] {
  const bounded = flows.filter(({ delay, control }) => delay.max !== undefined && control !== 'environment');
  if (bounded.length === 0) return [];
  const into = grouped(flows, ({ target }) => target);
  const joins = new Set(nodes.filter((node) => isJoin(node) && into.get(node.id)?.[1]).map(({ id }) => id));
  return bounded.filter(({ target }) => joins.has(target));
}

/** The ids of the flows that the `when` of a flow names. */
const flowsNamedIn = ({ flows }: Scope): string[] => flows.flatMap(({ when = [] }) => when.map(({ flow }) => flow));

/** The top-level nodes of the processes from which no path leads to a limit, a message flow or a cut-off. */
export function findIrrelevantNodes(lookup: ModelLookup, { processes, channels }: ProcessGroup): Set<FlowNode> {
  const { limits } = lookup.model;
  const named = new Set([
    ...processes.flatMap((process) => limitsIn(lookup, process)),
    ...lookup.allLimits().flatMap(({ from, to, when }) => [from, to, ...when.map(({ flow }) => flow)]),
    ...channels.flatMap(({ flow }) => [flow.source, flow.target]),
    ...processes.flatMap((process) => flowsNamedIn(lookup.everythingIn(process))),
  ]);

  const matters = (node: FlowNode): boolean => {
    const { nodes, flows } = lookup.everythingIn({ nodes: [node], flows: [] });
    const ids = [...nodes, ...flows].map(({ id }) => id).concat(nodes.flatMap(({ calls }) => calls ?? []));
    return ids.some((id) => named.has(id)) || (node.kind === 'end' && node.events.some(terminatesScope));
  };

  return new Set(
    processes.flatMap((process) => {
      const { out, eventSubProcesses, handlers } = lookup.graphOf(process);
      const isAllRelevant =
        hasBound(process.limit) ||
        limits.some((l) => (l.from === process.id && l.fromPoint === 'end') || l.to === process.id) ||
        [...handlers.values()].some(matters) ||
        eventSubProcesses.some((node) => matters(node) || startsOf(node).some(interrupts));
      if (isAllRelevant) return [];
      const arcs = [...out.values()].flat();
      const into = grouped(arcs, ({ target }) => target);
      const relevant = new Set(process.nodes.filter(matters));
      for (const { flow, target } of arcs) if (flow && named.has(flow.id)) relevant.add(target);
      for (const node of relevant) for (const { source } of into.get(node) ?? []) relevant.add(source);
      return process.nodes.filter((node) => !relevant.has(node));
    }),
  );
}
