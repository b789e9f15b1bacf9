/** A graph without cycles: one step for each node and each state of the counts of its loops. */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode, SequenceFlow } from '../../model.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { reachedFrom, type Arc, type Graph } from './graph.js';
import { loopsOf, type Loop } from './loops.js';

export interface Round {
  loop: Loop;
  counts: number[];
  /** The counts at the loop's head, which no other round of the same run has. */
  name: string;
}

export interface Step {
  node: FlowNode;
  rounds: Round[];
  out: Edge[];
  /** The edges that lead here. */
  into: Edge[];
}

export interface Edge {
  arc: Arc;
  flow?: SequenceFlow;
  from: Step;
  /** None where the arc has been taken as often as it may. */
  to?: Step;
}

export interface Unrolled {
  entries: Map<FlowNode, Step>;
  steps: Step[];
  loops: Set<Loop>;
  /** The arcs into each node that something reaches. */
  into: Map<FlowNode, Arc[]>;
}

export function unroll(graph: Graph, entryNodes: FlowNode[], maxRepeats: number): Unrolled {
  const arcs = [...reachedFrom(graph, entryNodes)].flatMap((node) => graph.out.get(node)!);
  const loops = loopsOf(graph, entryNodes, arcs, maxRepeats);
  const steps: Step[] = [];
  const known = new Map<FlowNode | string, Step>();

  const stepAt = (node: FlowNode, before: Round[], arc?: Arc): Step | undefined => {
    const rounds: Round[] = [];
    for (const [depth, loop] of (loops.get(node) ?? []).entries()) {
      const round = before[depth]?.loop === loop ? after(before[depth], arc!) : firstRound(loop);
      if (!round) return undefined;
      rounds.push(round);
    }
    const key = rounds.length === 0 ? node : `${rounds.map((r) => `${r.name}:${r.counts}`).join(';')} ${node.id}`;
    if (!known.has(key)) {
      if (steps.length >= MAX_TIME_POINTS) throw tooManyPoints();
      steps.push({ node, rounds, out: [], into: [] });
      known.set(key, steps.at(-1)!);
    }
    return known.get(key);
  };

  const entries = new Map(entryNodes.map((node) => [node, stepAt(node, [])!]));
  for (const from of steps)
    for (const arc of graph.out.get(from.node)!) {
      const edge = { arc, flow: arc.flow, from, to: stepAt(arc.target, from.rounds, arc) };
      from.out.push(edge);
      edge.to?.into.push(edge);
    }
  return { entries, steps, loops: new Set([...loops.values()].flat()), into: grouped(arcs, ({ target }) => target) };
}

function firstRound(loop: Loop): Round {
  const counts = loop.bounds.map(() => 0);
  return { loop, counts, name: counts.join() };
}

function after(round: Round, arc: Arc): Round | undefined {
  const { loop } = round;
  const count = loop.counted.get(arc);
  if (count !== undefined && round.counts[count] >= loop.bounds[count]) return undefined;
  const counts = count === undefined ? round.counts : round.counts.with(count, round.counts[count] + 1);
  for (const inner of loop.restarts.get(arc) ?? []) counts[inner] = 0;
  return { loop, counts, name: loop.backArcs.has(arc) ? counts.join() : round.name };
}

/** The edges from which every way leads over an arc that is used up, or to one of the `deadEnds`. */
export function barredEdges({ steps }: Unrolled, isDeadEnd: (node: FlowNode) => boolean): Set<Edge> {
  const barred = new Set<Edge>();
  for (const step of steps) {
    for (const edge of step.out) if (!edge.to) barred.add(edge);
    if (isDeadEnd(step.node)) for (const edge of step.into) barred.add(edge);
  }
  for (const { from } of barred) {
    // A host without flows of its own can simply end.
    const canEnd = from.out.every(({ arc }) => arc.target.attachedTo === from.node.id);
    if (!canEnd && from.out.every((edge) => barred.has(edge))) for (const edge of from.into) barred.add(edge);
  }
  return barred;
}
