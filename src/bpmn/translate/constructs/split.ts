/** Which flows a token takes out of a node: exclusive, inclusive and parallel splits, drawn or implied. */
import type { FlowNode } from '../../model.js';
import type { Token } from '../draft/draft.js';
import type { Arrival, Frame } from '../frame.js';
import { branchesOf, isGateway } from '../graph/graph.js';
import type { Edge } from '../graph/unroll.js';
import { nameOf } from '../notes.js';
import { chooseOne, chooseSome, type Option } from './choice.js';

export type Departure = [Edge, Arrival];

export const optionOf = ({ flow, arc }: Edge): Option => ({ element: flow ?? arc.target });

/** The edges that do not go round a loop too often. If all do, those that get furthest. */
export function openEdges(edges: Edge[], barred: ReadonlySet<Edge>): Edge[] {
  const open = edges.filter((edge) => !barred.has(edge));
  if (open.length > 0) return open;
  return edges.some(({ to }) => to) ? edges.filter(({ to }) => to) : edges;
}

export function split(frame: Frame, node: FlowNode, at: Token, edges: Edge[], barred: ReadonlySet<Edge>): Departure[] {
  if (edges.length === 1) return [[edges[0], at]];
  const by = isGateway(node) ? node.control : 'environment';
  if (by === 'agent' && node.kind !== 'parallel' && edges.some(({ flow }) => flow?.conditional)) {
    const message = `${nameOf(node)} is marked as your choice, but its flows have conditions, and an engine goes by those. Remove the conditions, or the mark.`;
    frame.notes.report('choice-has-conditions', message, node);
  }
  if (node.kind === 'exclusive') {
    const open = openEdges(edges, barred);
    return chooseOne(frame, at, node, by, open.map(optionOf)).map((token, index) => [open[index], token]);
  }

  const { always, optional, fallback } = branchesOf(node, edges);
  const candidates = fallback ? [...optional, fallback] : optional;
  const mayPickNone = always.length > 0 && !fallback;
  const open = mayPickNone ? candidates.filter((edge) => !barred.has(edge)) : openEdges(candidates, barred);
  const last = mayPickNone ? undefined : open.at(-1) === fallback ? 'otherwise' : 'needed';
  const picked = chooseSome(frame, at, node, by, open.map(optionOf), last);
  return [
    ...always.map((edge): Departure => [edge, at]),
    ...picked.map((token, index): Departure => [open[index], token]),
  ];
}
