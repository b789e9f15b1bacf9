/** Which scope each node and flow belongs to. What hangs loose is reported and left out. */
import type { Catalogue } from './catalogue.js';
import type { Context } from './context.js';
import { is, one, type TreeElement } from './tree.js';

export interface Connections {
  /** The process or sub-process of each flow node and sequence flow that stays, in the order of the file. */
  nodes: Map<TreeElement, TreeElement>;
  flows: Map<TreeElement, TreeElement>;
  /** The process of each of them, and of each process. */
  processOf: Map<TreeElement, TreeElement>;
  messageFlows: TreeElement[];
}

export function connectionsOf(catalogue: Catalogue, context: Context): Connections {
  const drop = (what: string, element: TreeElement, fault: string, ...near: (TreeElement | undefined)[]): void => {
    const message = `The ${what} ${context.label(element)} ${fault}, and is left out. Connect it, or delete it.`;
    context.report('dangling-flow', message, element, ...near.flatMap((other) => other ?? []));
  };
  const processOf = new Map(catalogue.processes.map((process) => [process, process]));
  const nodes = new Map<TreeElement, TreeElement>();
  for (const [node, parent] of catalogue.nodes) if (processOf.has(parent)) processOf.set(node, processOf.get(parent)!);
  for (const [node, parent] of catalogue.nodes) {
    if (!processOf.has(node)) continue;
    const host = one(node, 'attachedToRef');
    if (!is(node, 'BoundaryEvent')) nodes.set(node, parent);
    else if (host && is(host, 'Activity') && processOf.has(host)) {
      // Some tools write a boundary event inside the sub-process that it is attached to.
      nodes.set(node, catalogue.nodes.get(host)!);
      processOf.set(node, processOf.get(host)!);
    } else {
      drop('boundary event', node, 'is attached to no activity');
      processOf.delete(node);
    }
  }

  /** Whether both ends are there. */
  const isJoined = (what: string, flow: TreeElement, isEnd: (element: TreeElement) => boolean): boolean => {
    const [source, target] = endsOf(flow).map((end) => (end && isEnd(end) ? end : undefined));
    if (source && target) return true;
    const fault = source
      ? `leads from ${context.label(source)} to nothing`
      : target
        ? `comes to ${context.label(target)} from nothing`
        : 'has no ends';
    drop(what, flow, fault, source, target);
    return false;
  };

  const flows = new Map<TreeElement, TreeElement>();
  for (const flow of catalogue.flows.filter((flow) => isJoined('sequence flow', flow, (end) => nodes.has(end)))) {
    const [source, target] = endsOf(flow) as TreeElement[];
    if (nodes.get(source) === nodes.get(target)) {
      flows.set(flow, nodes.get(source)!);
      processOf.set(flow, processOf.get(source)!);
    } else drop('sequence flow', flow, 'crosses the border of a pool or a sub-process', source, target);
  }
  const participants = new Set(catalogue.participants);
  const messageFlows = catalogue.messageFlows.filter((flow) =>
    isJoined('message flow', flow, (end) => nodes.has(end) || participants.has(end)),
  );
  return { nodes, flows, processOf, messageFlows };
}

export const endsOf = (flow: TreeElement): (TreeElement | undefined)[] => [
  one(flow, 'sourceRef'),
  one(flow, 'targetRef'),
];
