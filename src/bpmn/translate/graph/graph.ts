/**
 * The graph of one scope: the paths that a token can take. All is sorted by id, so the order in the file does not
 * matter.
 */
import type { EventDefinition, FlowNode, Scope, SequenceFlow } from '../../model.js';

/** A sequence flow, or without one the way from a host to its boundary event or from a link to its other end. */
export interface Arc {
  source: FlowNode;
  target: FlowNode;
  flow?: SequenceFlow;
}

export interface Graph {
  /** Its start events or, if it has none, its `sources`. */
  entries: FlowNode[];
  /** The nodes of the ordinary flow that nothing leads to. */
  sources: FlowNode[];
  /** The arcs out of each node. */
  out: Map<FlowNode, Arc[]>;
  eventSubProcesses: FlowNode[];
  /** What compensates each activity. */
  handlers: Map<FlowNode, FlowNode>;
}

export const compareIds = (a: { id: string }, b: { id: string }): number => (a.id < b.id ? -1 : a.id > b.id ? 1 : 0);

export const eventDefinitionOf = (node: FlowNode, kind: EventDefinition['kind']): EventDefinition | undefined =>
  node.events.find((event) => event.kind === kind);

export const isEvent = ({ kind }: FlowNode): boolean =>
  kind === 'start' || kind === 'end' || kind === 'catch' || kind === 'throw' || kind === 'boundary';

export const isGateway = (node: FlowNode): boolean =>
  isJoin(node) || node.kind === 'exclusive' || node.kind === 'eventBased';

/** Whether it waits for several tokens and lets one go on. */
export const isJoin = ({ kind }: FlowNode): boolean =>
  kind === 'parallel' || kind === 'inclusive' || kind === 'complex';

export const isAttachment = ({ flow, target }: Arc): boolean => !flow && target.kind === 'boundary';

/** Also connects each host to its boundary events, and each link throw to the link catch of the same name. */
export function graphOf(scope: Scope): Graph {
  const nodes = scope.nodes.toSorted(compareIds);
  const named = new Map(nodes.map((node) => [node.id, node]));
  const out = new Map(nodes.map((node): [FlowNode, Arc[]] => [node, []]));
  const targets = new Set<FlowNode>();
  const connect = (source: FlowNode, target: FlowNode, flow?: SequenceFlow): void => {
    out.get(source)!.push({ source, target, flow });
    targets.add(target);
  };
  for (const flow of scope.flows.toSorted(compareIds)) connect(named.get(flow.source)!, named.get(flow.target)!, flow);

  const handlers = new Map<FlowNode, FlowNode>();
  const linkCatches = nodes.filter((node) => node.kind === 'catch' && eventDefinitionOf(node, 'link'));
  for (const node of nodes) {
    const host = named.get(node.attachedTo ?? '');
    const handler = named.get(node.handler ?? '');
    if (host && handler) handlers.set(host, handler);
    else if (host && !eventDefinitionOf(node, 'compensate')) connect(host, node);
    const link = node.kind !== 'catch' && eventDefinitionOf(node, 'link');
    if (!link) continue;
    for (const other of linkCatches)
      if (eventDefinitionOf(other, 'link')!.reference === link.reference) connect(node, other);
  }

  const aside = new Set([...handlers.values(), ...linkCatches]);
  const eventSubProcesses = nodes.filter((node) => node.kind === 'eventSubProcess' && !targets.has(node));
  const sources = nodes.filter(
    (node) =>
      !(targets.has(node) || aside.has(node) || node.forCompensation) &&
      node.kind !== 'boundary' &&
      node.kind !== 'eventSubProcess',
  );
  const starts = nodes.filter((node) => node.kind === 'start');
  return { entries: starts.length > 0 ? starts : sources, sources, out, eventSubProcesses, handlers };
}

/** The entries, and the nodes that a token gets to from them if it goes on only from those that it `passes`. */
export function reachedFrom(
  graph: Graph,
  entries: readonly FlowNode[],
  passes: (node: FlowNode) => boolean = () => true,
): Set<FlowNode> {
  const reached = new Set(entries);
  for (const node of reached) if (passes(node)) for (const { target } of graph.out.get(node)!) reached.add(target);
  return reached;
}

/** The flows out of a node that is no exclusive or event-based gateway, by how they are taken. */
export function branchesOf<T extends { flow?: SequenceFlow }>(
  node: FlowNode,
  arcs: T[],
): { always: T[]; optional: T[]; fallback?: T } {
  if (node.kind === 'parallel') return { always: arcs, optional: [] };
  const fallback = arcs.find(({ flow }) => flow?.isDefault);
  const others = arcs.filter((arc) => arc !== fallback);
  const conditional = others.filter(({ flow }) => flow?.conditional);
  // A default flow says that the others have conditions, even if none is written.
  if (isGateway(node) || (fallback && conditional.length === 0)) return { always: [], optional: others, fallback };
  return { always: others.filter(({ flow }) => !flow?.conditional), optional: conditional, fallback };
}
