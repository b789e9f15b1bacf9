/**
 * Takes off the points that no limit can feel. Each of them only has to wait for earlier points, or to follow a single
 * one within a range, and nothing that stays reads its time or its letter. Whatever happens, it can be placed as soon
 * as its waits are over, so the rest is consistent exactly when the whole is.
 */
import type { Budget } from '../../budget.js';
import { lists } from '../../problem/lists.js';
import { letterOf, precedes, type Cube, type Edge, type Problem } from '../../problem/problem.js';

export interface LoosePoint {
  point: number;
  /** The edges that it is placed to satisfy. */
  edges: Edge[];
}

export interface Peeled {
  /** With the numbering of the whole. */
  rest: Problem;
  kept: number[];
  loose: LoosePoint[];
}

export function peel(problem: Problem, budget: Budget): Peeled {
  budget.spend(100 + 10 * (problem.size + problem.edges.length));
  const owned = edgesByOwner(problem);
  const earlier = owned.map((edges, point) => edges.map(({ tail, head }) => (tail === point ? head : tail)));
  for (const { start, end } of problem.links) earlier[end].push(start);

  const stays = troubled(problem, owned);
  const followers = new Int32Array(problem.size);
  for (const points of earlier) for (const point of points) followers[point]++;
  const points = Array.from(owned.keys());
  const free = points.filter((point) => followers[point] === 0 && !stays.has(point));
  for (const point of free)
    for (const other of earlier[point]) if (--followers[other] === 0 && !stays.has(other)) free.push(other);
  for (const point of points) if (followers[point] > 0) stays.add(point);

  const read = new Uint8Array(problem.letters.length);
  const keepLetters = (label: Cube): void => {
    const cubes = [label];
    for (const cube of cubes)
      for (const literal of cube) {
        if (read[letterOf(literal)]) continue;
        read[letterOf(literal)] = 1;
        const letter = problem.letters[letterOf(literal)];
        if (letter.kind === 'condition') cubes.push(...letter.anyOf);
        else stays.add(letter.point);
      }
  };
  const callOffsAt = lists<Cube>(problem.callOffs.length > 0 ? problem.size : 0);
  for (const { point, label } of problem.callOffs) callOffsAt[point].push(label);
  for (const { label } of problem.hyperEdges) keepLetters(label);
  for (const point of stays) {
    for (const other of earlier[point]) stays.add(other);
    for (const { label } of owned[point]) keepLetters(label);
    callOffsAt[point]?.forEach(keepLetters);
  }

  return {
    rest: {
      ...problem,
      edges: problem.edges.filter(({ tail, head }) => stays.has(tail) && stays.has(head)),
      links: problem.links.filter(({ end }) => stays.has(end)),
      callOffs: problem.callOffs.filter(({ point }) => stays.has(point)),
    },
    kept: points.filter((point) => stays.has(point)),
    loose: points.filter((point) => !stays.has(point)).map((point) => ({ point, edges: owned[point] })),
  };
}

/** An edge is its tail's to satisfy, by waiting, unless it is the upper end of the range in which its head follows. */
function edgesByOwner({ size, edges }: Problem): Edge[][] {
  const [NONE, SEVERAL] = [-1, -2];
  const follows = new Int32Array(size).fill(NONE);
  for (const edge of edges)
    if (precedes(edge)) follows[edge.tail] = [NONE, edge.head].includes(follows[edge.tail]) ? edge.head : SEVERAL;
  const owned = lists<Edge>(size);
  for (const edge of edges)
    owned[!precedes(edge) && follows[edge.head] === edge.tail ? edge.head : edge.tail].push(edge);
  return owned;
}

/** The points for which going as soon as their waits are over may not be possible, or not enough. */
function troubled({ links, hyperEdges }: Problem, owned: Edge[][]): Set<number> {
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
