/** Puts the nodes of a process or sub-process in the order in which a reader follows them. */
import { grouped } from '../../common/grouped.js';
import type { FlowNode, Scope } from '../model.js';

/** Each branch is listed whole, a merge after all its branches, and a boundary event right after its host. */
export function inFlowOrder({ nodes, flows }: Scope): FlowNode[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const isAttached = ({ attachedTo }: FlowNode): boolean =>
    byId.has(attachedTo ?? '') && !byId.get(attachedTo!)!.attachedTo;
  const attached = grouped(nodes.filter(isAttached), ({ attachedTo }) => attachedTo);
  const outgoing = grouped(flows, ({ source }) => source);
  const linkOf = ({ events }: FlowNode): string | undefined => events.find(({ kind }) => kind === 'link')?.reference;
  const links = grouped(
    nodes.filter((node) => node.kind === 'catch' && linkOf(node)),
    linkOf,
  );
  const withEvents = (node: FlowNode): FlowNode[] => [node, ...(attached.get(node.id) ?? [])];
  const successors = (node: FlowNode): FlowNode[] =>
    [
      ...withEvents(node).flatMap(({ id }) => (outgoing.get(id) ?? []).map(({ target }) => byId.get(target)!)),
      ...(node.kind === 'throw' ? (links.get(linkOf(node)) ?? []) : []),
    ].filter((next) => !isAttached(next));

  const free = nodes.filter((node) => !isAttached(node));
  const reached = new Set(free.flatMap(successors));
  const roots = free
    .filter((node) => !reached.has(node))
    .sort((a, b) => Number(b.kind === 'start') - Number(a.kind === 'start'));
  const seen = new Set<FlowNode>();
  const ordered = reversePostorder(roots, successors, seen);
  // What is left lies on or behind a loop that nothing leads into.
  return [...ordered, ...free.flatMap((node) => reversePostorder([node], successors, seen))].flatMap(withEvents);
}

function reversePostorder(
  roots: FlowNode[],
  successors: (node: FlowNode) => FlowNode[],
  seen: Set<FlowNode>,
): FlowNode[] {
  const finished: FlowNode[] = [];
  const path: { node?: FlowNode; rest: FlowNode[] }[] = [{ rest: [...roots] }];
  while (path.length > 0) {
    const next = path.at(-1)!.rest.pop();
    if (!next) {
      const { node } = path.pop()!;
      if (node) finished.push(node);
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push({ node: next, rest: successors(next) });
    }
  }
  return finished.reverse();
}
