/** Which elements set a limit, and which nodes no limit can feel. */
import { grouped } from '../../common/grouped.js';
import type { FlowNode, Process, Scope } from '../model.js';
import { isStated } from './constructs/duration.js';
import { interrupts, isFatal, startsOf } from './constructs/throws.js';
import { isJoin } from './graph/graph.js';
import type { Group } from './groups.js';
import type { Library } from './library.js';

/** The ids of what sets a limit in the process, or in those that it calls. */
export function limitsIn(library: Library, process: Process): string[] {
  return library.reach(process).flatMap((reached) => {
    const nodes = library.nodesIn(reached);
    const ids = new Set([reached.id, ...nodes.map(({ id }) => id)]);
    const scopes = [reached, ...nodes.flatMap(({ contents }) => contents ?? [])];
    return [
      ...(isStated(reached.limit) ? [reached] : []),
      ...nodes.filter((node) => isStated(node.range) && library.contentsOf(node)),
      ...scopes.flatMap(hurriedFlowsOf),
      ...library.limitsOf(library.foreign(reached)).filter(({ from, to }) => ids.has(from) || ids.has(to)),
    ].map(({ id }) => id);
  });
}

/** A longest delay can only be missed where the token has to wait for another. */
function hurriedFlowsOf({ nodes, flows }: Scope): Scope['flows'] {
  const hurried = flows.filter(({ delay, control }) => delay.max !== undefined && control !== 'environment');
  if (hurried.length === 0) return [];
  const into = grouped(flows, ({ target }) => target);
  const joins = new Set(nodes.filter((node) => isJoin(node) && into.get(node.id)?.[1]).map(({ id }) => id));
  return hurried.filter(({ target }) => joins.has(target));
}

/** The outermost nodes of the processes from which no way leads to a limit, a message, or something that cuts off. */
export function unfeltNodes(library: Library, { processes, channels }: Group): Set<FlowNode> {
  const { limits } = library.model;
  const named = new Set([
    ...processes.flatMap((process) => limitsIn(library, process)),
    ...limits.flatMap(({ from, to, when }) => [from, to, ...when.map(({ flow }) => flow)]),
    ...channels.flatMap(({ flow }) => [flow.source, flow.target]),
  ]);

  const matters = (node: FlowNode): boolean => {
    const { nodes, flows } = library.everythingIn({ nodes: [node], flows: [] });
    const ids = [...nodes, ...flows].map(({ id }) => id).concat(nodes.flatMap(({ calls }) => calls ?? []));
    return ids.some((id) => named.has(id)) || (node.kind === 'end' && node.events.some(isFatal));
  };

  return new Set(
    processes.flatMap((process) => {
      const { out, eventSubProcesses, handlers } = library.graphOf(process);
      const isWhole =
        isStated(process.limit) ||
        limits.some((l) => (l.from === process.id && l.fromPoint === 'end') || l.to === process.id) ||
        [...handlers.values()].some(matters) ||
        eventSubProcesses.some((node) => matters(node) || startsOf(node).some(interrupts));
      if (isWhole) return [];
      const arcs = [...out.values()].flat();
      const into = grouped(arcs, ({ target }) => target);
      const felt = new Set(process.nodes.filter(matters));
      for (const { flow, target } of arcs) if (flow && named.has(flow.id)) felt.add(target);
      for (const node of felt) for (const { source } of into.get(node) ?? []) felt.add(source);
      return process.nodes.filter((node) => !felt.has(node));
    }),
  );
}
