/**
 * Finds the smallest set of points behind an entry that is tied to the rest by nothing but that entry, letters known
 * before it, and at most one exit that waits for it. Edges, links and letters all count as ties, but for the letters
 * that call its points off.
 */
import type { Budget } from '../../budget.js';
import { letterOf, type Cube, type Edge } from '../../problem/problem.js';
import type { Remainder } from './remainder.js';

export interface Region {
  entry: number;
  inner: number[];
  exit?: number;
  /** Those that touch an inner point or read an inner letter. */
  edges: Edge[];
}

/** The region that holds `first`, unless it would take in a point that is before the entry or one of `avoided`. */
export function regionFrom(
  remainder: Remainder,
  entry: number,
  first: number,
  avoided: ReadonlySet<number>,
  budget: Budget,
): Region | undefined {
  const { rank } = remainder;
  const inner = new Set<number>();
  const edges = new Set<Edge>();
  /** The points that the region touches, each with whether it could be the exit. */
  const border = new Map([[first, false]]);
  const touch = (point: number, waits = false): void => {
    if (point === entry || inner.has(point) || !remainder.points.has(point)) return;
    border.set(point, waits && border.get(point) !== false && !remainder.linkTo.has(point));
  };

  const read = new Set<number>();
  const readLetters = (label: Cube): void => {
    const cubes = [label];
    for (const cube of cubes)
      for (const letter of cube.map(letterOf)) {
        if (remainder.letterRank[letter] <= rank[entry] || read.has(letter)) continue;
        read.add(letter);
        const definition = remainder.problem.letters[letter];
        if (definition.kind === 'condition') cubes.push(...definition.anyOf);
        else touch(definition.point);
      }
  };
  const take = (edge: Edge): void => {
    if (edges.has(edge)) return;
    edges.add(edge);
    touch(edge.tail, true);
    touch(edge.head);
    readLetters(edge.label);
  };

  /** The points that call inner ones off. They may lie outside, but cannot be the exit. */
  const callers = new Set<number>();
  const disclosed = new Set<number>();
  while (border.size > 0) {
    budget.spend(50 + border.size);
    let point = first;
    let lowest = Infinity;
    for (const other of border.keys()) if (rank[other] < lowest) [point, lowest] = [other, rank[other]];
    if (lowest < rank[entry]) return undefined;
    if (border.size === 1 && border.get(point) && !callers.has(point))
      return { entry, inner: [...inner], exit: point, edges: [...edges] };
    if (avoided.has(point)) return undefined;
    border.delete(point);
    inner.add(point);

    remainder.edgesAt(point).forEach(take);
    const ends = remainder.linksFrom[point].map(({ end }) => end);
    if (ends.includes(entry)) return undefined;
    for (const end of ends) touch(end);
    touch(remainder.linkTo.get(point)?.start ?? entry);
    for (const { label } of remainder.callOffsAt[point])
      for (const caller of remainder.pointsBehind(label)) callers.add(caller);
    const letters = [...remainder.lettersAt[point]];
    for (const letter of letters) {
      if (disclosed.has(letter)) continue;
      disclosed.add(letter);
      remainder.edgesWith(letter).forEach(take);
      for (const callOff of remainder.callOffsWith[letter]) {
        // The entry would hear back from the region.
        if (callOff.point === entry) return undefined;
        touch(callOff.point);
      }
      letters.push(...remainder.conditionsWith[letter]);
    }
  }
  return { entry, inner: [...inner], edges: [...edges] };
}
