/**
 * Finds single-entry single-exit (SESE) regions. A region is a smallest set of points after an entry that is connected
 * to the rest only by that entry, by letters known before it, and by at most one exit that waits for the region. Edges,
 * links and letters all count as connections, except for the letters that call its points off.
 */
import type { Budget } from '../../budget.js';
import { letterOf, type Cube, type Edge } from '../../problem/problem.js';
import type { Remainder } from './remainder.js';

export interface SeseRegion {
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
): SeseRegion | undefined {
  return new RegionSearch(remainder, entry, first).run(avoided, budget);
}

/** Grows a region by the earliest point on its border, until the border is empty or is a single exit. */
class RegionSearch {
  private readonly inner = new Set<number>();
  private readonly edges = new Set<Edge>();
  /** The outer points that the region is connected to, each with whether it could be the exit. */
  private readonly border = new Map<number, boolean>();
  /** The points whose letters call inner points off. They may lie outside, but cannot be the exit. */
  private readonly callers = new Set<number>();
  private readonly lettersRead = new Set<number>();
  private readonly lettersDisclosed = new Set<number>();

  constructor(
    private readonly remainder: Remainder,
    private readonly entry: number,
    private readonly first: number,
  ) {
    this.border.set(first, false);
  }

  run(avoided: ReadonlySet<number>, budget: Budget): SeseRegion | undefined {
    const { entry, inner, edges, border } = this;
    const { rank } = this.remainder;
    while (border.size > 0) {
      budget.spend(50 + border.size);
      let point = this.first;
      let lowest = Infinity;
      for (const other of border.keys()) if (rank[other] < lowest) [point, lowest] = [other, rank[other]];
      if (lowest < rank[entry]) return undefined;
      if (border.size === 1 && border.get(point) && !this.callers.has(point))
        return { entry, inner: [...inner], exit: point, edges: [...edges] };
      const known = edges.size;
      if (avoided.has(point) || !this.addPoint(point)) return undefined;
      budget.spend(20 * (edges.size - known));
    }
    return { entry, inner: [...inner], edges: [...edges] };
  }

  /** Moves a point from the border into the region. False if the entry would then depend on the region. */
  private addPoint(point: number): boolean {
    const { remainder, entry } = this;
    this.border.delete(point);
    this.inner.add(point);
    for (const edge of remainder.edgesAt(point)) this.addEdge(edge);
    for (const { end } of remainder.linksFrom[point]) {
      if (end === entry) return false;
      this.addToBorder(end);
    }
    this.addToBorder(remainder.linkTo.get(point)?.start ?? entry);
    for (const { label } of remainder.callOffsAt[point])
      for (const caller of remainder.pointsBehind(label)) this.callers.add(caller);
    return this.addReadersOf(point);
  }

  /** Connects the region to all that reads the letters of an inner point. False if one of them calls the entry off. */
  private addReadersOf(point: number): boolean {
    const { remainder } = this;
    const letters = [...remainder.lettersAt[point]];
    for (const letter of letters) {
      if (this.lettersDisclosed.has(letter)) continue;
      this.lettersDisclosed.add(letter);
      for (const edge of remainder.edgesWith(letter)) this.addEdge(edge);
      for (const callOff of remainder.callOffsWith[letter]) {
        if (callOff.point === this.entry) return false;
        this.addToBorder(callOff.point);
      }
      letters.push(...remainder.conditionsWith[letter]);
    }
    return true;
  }

  private addEdge(edge: Edge): void {
    if (this.edges.has(edge)) return;
    this.edges.add(edge);
    this.addToBorder(edge.tail, true);
    this.addToBorder(edge.head);
    this.addDisclosersOf(edge.label);
  }

  /** Connects the region to the points that disclose the label's letters, unless those are known at the entry. */
  private addDisclosersOf(label: Cube): void {
    const { letterRank, rank, problem } = this.remainder;
    const cubes = [label];
    for (const cube of cubes)
      for (const letter of cube.map(letterOf)) {
        if (letterRank[letter] <= rank[this.entry] || this.lettersRead.has(letter)) continue;
        this.lettersRead.add(letter);
        const definition = problem.letters[letter];
        if (definition.kind === 'condition') cubes.push(...definition.anyOf);
        else this.addToBorder(definition.point);
      }
  }

  /** A point can be the exit only if the agent places it and each of its connections is a wait for the region. */
  private addToBorder(point: number, waits = false): void {
    const { remainder, border } = this;
    if (point === this.entry || this.inner.has(point) || !remainder.points.has(point)) return;
    border.set(point, waits && border.get(point) !== false && !remainder.linkTo.has(point));
  }
}
