/** Works out which scope each node and flow belongs to. What is not connected is reported and left out. */
import type { ElementsByKind } from './elements-by-kind.js';
import type { ReadContext } from './context.js';
import { is, one, text, type TreeElement } from './moddle-tree.js';

export interface Connections {
  /** The process or sub-process of each flow node and sequence flow that stays, in the order of the file. */
  nodes: Map<TreeElement, TreeElement>;
  flows: Map<TreeElement, TreeElement>;
  /** The process of each of them, and of each process. */
  processOf: Map<TreeElement, TreeElement>;
  messageFlows: TreeElement[];
}

export function connectionsOf(byKind: ElementsByKind, context: ReadContext): Connections {
  const { nodes, processOf } = placeNodes(byKind, context);

  const flows = new Map<TreeElement, TreeElement>();
  const isNode = (end: TreeElement): boolean => nodes.has(end);
  for (const flow of byKind.flows.filter((flow) => checkEnds('sequence flow', flow, isNode, context))) {
    const [source, target] = sourceAndTargetOf(flow) as TreeElement[];
    if (nodes.get(source) === nodes.get(target)) {
      flows.set(flow, nodes.get(source)!);
      processOf.set(flow, processOf.get(source)!);
    } else {
      const fault = `crosses the border of a pool or a sub-process between ${context.label(source)} and ${context.label(target)}`;
      reportLeftOut('sequence flow', flow, fault, [source, target], context);
    }
  }

  const participants = new Set(byKind.participants);
  const isNodeOrPool = (end: TreeElement): boolean => nodes.has(end) || participants.has(end);
  const messageFlows = byKind.messageFlows.filter((flow) => checkEnds('message flow', flow, isNodeOrPool, context));
  return { nodes, flows, processOf, messageFlows };
}

/** The scope and the process of each flow node. A boundary event belongs where its activity does. */
function placeNodes(byKind: ElementsByKind, context: ReadContext): Pick<Connections, 'nodes' | 'processOf'> {
  const processOf = new Map(byKind.processes.map((process) => [process, process]));
  const nodes = new Map<TreeElement, TreeElement>();
  for (const [node, parent] of byKind.nodes) if (processOf.has(parent)) processOf.set(node, processOf.get(parent)!);
  for (const [node, parent] of byKind.nodes) {
    if (!processOf.has(node)) continue;
    const host = one(node, 'attachedToRef');
    if (!is(node, 'BoundaryEvent')) nodes.set(node, parent);
    else if (host && is(host, 'Activity') && processOf.has(host)) {
      // Some tools write a boundary event inside the sub-process that it is attached to.
      nodes.set(node, byKind.nodes.get(host)!);
      processOf.set(node, processOf.get(host)!);
    } else {
      reportLeftOut('boundary event', node, 'is attached to no activity', [], context);
      processOf.delete(node);
    }
  }
  return { nodes, processOf };
}

/** Whether both ends of the flow are there and pass `isEnd`. If not, the flow is reported. */
function checkEnds(
  what: string,
  flow: TreeElement,
  isEnd: (element: TreeElement) => boolean,
  context: ReadContext,
): boolean {
  const [source, target] = sourceAndTargetOf(flow).map((end) => (end && isEnd(end) ? end : undefined));
  if (source && target) return true;
  const end = source ?? target;
  if (end) reportLooseEnd(what, flow, end, end === source, context);
  else reportLeftOut(what, flow, 'has no ends', [], context);
  return false;
}

/** The flow goes by the one end that it has. */
function reportLooseEnd(
  what: string,
  flow: TreeElement,
  end: TreeElement,
  isSource: boolean,
  context: ReadContext,
): void {
  const name = text(flow, 'name') ? ` ${context.label(flow)}` : '';
  const subject = `${what}${name} ${isSource ? 'out of' : 'into'} ${context.label(end)}`;
  const message = `The ${subject} ${isSource ? 'leads to' : 'comes from'} nothing, and is left out. Connect it, or delete it.`;
  context.report('dangling-flow', message, flow, end).subject = `the ${subject}`;
}

function reportLeftOut(
  what: string,
  element: TreeElement,
  fault: string,
  ends: TreeElement[],
  context: ReadContext,
): void {
  const message = `The ${what} ${context.label(element)} ${fault}, and is left out. Connect it, or delete it.`;
  context.report('dangling-flow', message, element, ...ends);
}

export const sourceAndTargetOf = (flow: TreeElement): (TreeElement | undefined)[] => [
  one(flow, 'sourceRef'),
  one(flow, 'targetRef'),
];
