/**
 * Prunes the points that bear on no deadline. Each of them only has to wait for earlier points, or to follow a single
 * one within a range, and nothing that is kept reads its time or its letter. Whatever happens, it can be placed as soon
 * as its waits are over, so the rest is consistent exactly when the whole is.
 */
import type { Budget } from '../../budget.js';
import { lists } from '../../problem/lists.js';
import { letterOf, precedes, type Cube, type Edge, type Problem } from '../../problem/problem.js';
import type { PrunedPoint } from '../../strategy/plan.js';

export interface Pruning {
  /** The requirements among the kept points, in the numbering of the whole. */
  rest: Problem;
  kept: number[];
  pruned: PrunedPoint[];
}

export function prune(problem: Problem, budget: Budget): Pruning {
  budget.spend(100 + 10 * (problem.size + problem.edges.length));
  const owned = edgesByOwner(problem);
  const predecessors = owned.map((edges, point) => edges.map(({ tail, head }) => (tail === point ? head : tail)));
  for (const { start, end } of problem.links) predecessors[end].push(start);

  const points = Array.from(owned.keys());
  const kept = constrainedPoints(problem, owned);
  keepCyclesAndPredecessors(points, predecessors, kept);
  keepConeOfInfluence(problem, owned, predecessors, kept);
  return {
    rest: {
      ...problem,
      edges: problem.edges.filter(({ tail, head }) => kept.has(tail) && kept.has(head)),
      links: problem.links.filter(({ end }) => kept.has(end)),
      callOffs: problem.callOffs.filter(({ point }) => kept.has(point)),
    },
    kept: points.filter((point) => kept.has(point)),
    pruned: points.filter((point) => !kept.has(point)).map((point) => ({ point, edges: owned[point] })),
  };
}

/** Removes, from the back, each point that is not kept and that nothing follows any more. Keeps all the others. */
function keepCyclesAndPredecessors(points: number[], predecessors: number[][], kept: Set<number>): void {
  const followers = new Int32Array(points.length);
  for (const list of predecessors) for (const point of list) followers[point]++;
  const removed = points.filter((point) => followers[point] === 0 && !kept.has(point));
  for (const point of removed)
    for (const other of predecessors[point]) if (--followers[other] === 0 && !kept.has(other)) removed.push(other);
  for (const point of points) if (followers[point] > 0) kept.add(point);
}

/** Keeps all that a kept point depends on: its predecessors, and the points whose letters its labels read. */
function keepConeOfInfluence(problem: Problem, owned: Edge[][], predecessors: number[][], kept: Set<number>): void {
  const read = new Uint8Array(problem.letters.length);
  const keepLetters = (label: Cube): void => {
    const cubes = [label];
    for (const cube of cubes)
      for (const literal of cube) {
        if (read[letterOf(literal)]) continue;
        read[letterOf(literal)] = 1;
        const letter = problem.letters[letterOf(literal)];
        if (letter.kind === 'condition') cubes.push(...letter.anyOf);
        else kept.add(letter.point);
      }
  };
  const callOffsAt = lists<Cube>(problem.callOffs.length > 0 ? problem.size : 0);
  for (const { point, label } of problem.callOffs) callOffsAt[point].push(label);
  for (const { label } of problem.hyperEdges) keepLetters(label);
  for (const point of kept) {
    for (const other of predecessors[point]) kept.add(other);
    for (const { label } of owned[point]) keepLetters(label);
    callOffsAt[point]?.forEach(keepLetters);
  }
}

/**
 * By point: the edges that it has to satisfy. An edge usually belongs to its tail, which satisfies it by waiting. But
 * if the head waits for the tail and for nothing else, the edge is the upper end of the head's range and belongs to it.
 */
function edgesByOwner({ size, edges }: Problem): Edge[][] {
  const [NONE, SEVERAL] = [-1, -2];
  const follows = new Int32Array(size).fill(NONE);
  for (const edge of edges)
    if (precedes(edge))
      follows[edge.tail] = follows[edge.tail] === NONE || follows[edge.tail] === edge.head ? edge.head : SEVERAL;
  const owned = lists<Edge>(size);
  for (const edge of edges)
    owned[!precedes(edge) && follows[edge.head] === edge.tail ? edge.head : edge.tail].push(edge);
  return owned;
}

/**
 * The points that cannot simply be placed as soon as their waits are over, because that may be impossible or may break
 * an edge. They are never pruned.
 */
function constrainedPoints({ links, hyperEdges }: Problem, owned: Edge[][]): Set<number> {
  const mayNeverCome = new Set(links.filter(({ max }) => max === Infinity).map(({ end }) => end));
  for (let before = 0; before < mayNeverCome.size;) {
    before = mayNeverCome.size;
    for (const { start, end } of links) if (mayNeverCome.has(start)) mayNeverCome.add(end);
  }

  const points = new Set(hyperEdges.flatMap(({ tail, heads }) => [tail, ...heads]));
  for (const { end } of links) if (owned[end].length > 0) points.add(end);
  owned.forEach((edges, point) => {
    const waits = edges.filter(({ tail }) => tail === point);
    const fits = (range: Edge): boolean =>
      range.tail === point || waits.every(({ head, weight }) => head === range.tail && range.weight + weight >= 0);
    if (waits.some(({ head, weight }) => weight > 0 || mayNeverCome.has(head)) || !edges.every(fits)) points.add(point);
  });
  return points;
}
