/**
 * Unrolls the loops of a graph. The result has no cycles, and one vertex for each node and each state of its loops'
 * counts.
 */
import { grouped } from '../../../common/grouped.js';
import { checkMemory } from '../../../common/memory-watch.js';
import type { FlowNode, SequenceFlow } from '../../model.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { reachedFrom, type Arc, type Graph } from './graph.js';
import { loopsOf, type Loop } from './loops.js';

/** How far a token has got in one loop. */
export interface Round {
  loop: Loop;
  counts: number[];
  /** The counts at the loop's head, which no other round of the same run has. */
  name: string;
}

/** A node in one round of each of the loops around it. */
export interface UnrolledVertex {
  node: FlowNode;
  rounds: Round[];
  out: UnrolledEdge[];
  /** The edges that lead here. */
  into: UnrolledEdge[];
}

export interface UnrolledEdge {
  arc: Arc;
  flow?: SequenceFlow;
  from: UnrolledVertex;
  /** None where the arc has been taken as often as it may. */
  to?: UnrolledVertex;
}

export interface UnrolledGraph {
  entries: Map<FlowNode, UnrolledVertex>;
  vertices: UnrolledVertex[];
  loops: Set<Loop>;
  /** The arcs into each node that something reaches. */
  into: Map<FlowNode, Arc[]>;
}

export function unroll(graph: Graph, entryNodes: FlowNode[], maxRepeats: number): UnrolledGraph {
  const arcs: Arc[] = [];
  for (const node of reachedFrom(graph, entryNodes)) for (const arc of graph.out.get(node)!) arcs.push(arc);
  const loops = loopsOf(graph, entryNodes, arcs, maxRepeats);
  const vertices: UnrolledVertex[] = [];
  const known = new Map<FlowNode | string, UnrolledVertex>();

  const vertexAt = (node: FlowNode, before: Round[], arc?: Arc): UnrolledVertex | undefined => {
    const rounds: Round[] = [];
    for (const [depth, loop] of (loops.get(node) ?? []).entries()) {
      const round = before[depth]?.loop === loop ? after(before[depth], arc!) : firstRound(loop);
      if (!round) return undefined;
      rounds.push(round);
    }
    const key = rounds.length === 0 ? node : `${rounds.map((r) => `${r.name}:${r.counts}`).join(';')} ${node.id}`;
    if (!known.has(key)) {
      checkMemory();
      if (vertices.length >= MAX_TIME_POINTS) throw tooManyPoints();
      vertices.push({ node, rounds, out: [], into: [] });
      known.set(key, vertices.at(-1)!);
    }
    return known.get(key);
  };

  const entries = new Map(entryNodes.map((node) => [node, vertexAt(node, [])!]));
  for (const from of vertices)
    for (const arc of graph.out.get(from.node)!) {
      const edge = { arc, flow: arc.flow, from, to: vertexAt(arc.target, from.rounds, arc) };
      from.out.push(edge);
      edge.to?.into.push(edge);
    }
  return { entries, vertices, loops: new Set([...loops.values()].flat()), into: grouped(arcs, ({ target }) => target) };
}

function firstRound(loop: Loop): Round {
  const counts = loop.bounds.map(() => 0);
  return { loop, counts, name: counts.join() };
}

/** The round after taking the arc, or nothing if the arc has been taken as often as it may. */
function after(round: Round, arc: Arc): Round | undefined {
  const { loop } = round;
  const count = loop.counted.get(arc);
  if (count !== undefined && round.counts[count] >= loop.bounds[count]) return undefined;
  const counts = count === undefined ? round.counts : round.counts.with(count, round.counts[count] + 1);
  for (const inner of loop.restarts.get(arc) ?? []) counts[inner] = 0;
  return { loop, counts, name: loop.backArcs.has(arc) ? counts.join() : round.name };
}

/** The edges from which every path leads over an arc that is used up, or to a dead end. */
export function edgesPastLoopBound(
  { vertices }: UnrolledGraph,
  isDeadEnd: (node: FlowNode) => boolean,
): Set<UnrolledEdge> {
  const pastLoopBound = new Set<UnrolledEdge>();
  for (const vertex of vertices) {
    for (const edge of vertex.out) if (!edge.to) pastLoopBound.add(edge);
    if (isDeadEnd(vertex.node)) for (const edge of vertex.into) pastLoopBound.add(edge);
  }
  for (const { from } of pastLoopBound) {
    // A host without flows of its own can simply end.
    const canEnd = from.out.every(({ arc }) => arc.target.attachedTo === from.node.id);
    if (!canEnd && from.out.every((edge) => pastLoopBound.has(edge)))
      for (const edge of from.into) pastLoopBound.add(edge);
  }
  return pastLoopBound;
}
