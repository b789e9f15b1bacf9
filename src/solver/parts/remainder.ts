/** What is left of a problem while parts are folded out of it, indexed both ways and in the problem's own numbering. */
import { lists } from '../lists.js';
import { letterOf, precedes, type CallOff, type Cube, type Edge, type Link, type Problem } from '../problem.js';

export class Remainder {
  readonly points: Set<number>;
  readonly edges = new Set<Edge>();
  /** The points in an order in which each comes after those it waits for. Points in or behind a cycle are missing. */
  readonly order: number[];
  /** By point, its place in that order, or -1. */
  readonly rank: Int32Array;
  /** By letter, the highest rank of a point on which its value depends. */
  readonly letterRank: number[] = [];

  readonly linksFrom: Link[][];
  readonly linkTo = new Map<number, Link>();
  readonly callOffsAt: CallOff[][];
  readonly lettersAt: number[][];
  readonly conditionsWith: number[][];
  readonly callOffsWith: CallOff[][];
  private readonly edgesByPoint: Edge[][];
  private readonly edgesByLetter: Edge[][];

  constructor(
    readonly problem: Problem,
    points: number[],
  ) {
    const { size, letters } = problem;
    this.points = new Set(points);
    this.edgesByPoint = lists(size);
    this.linksFrom = lists(size);
    this.callOffsAt = lists(size);
    this.lettersAt = lists(size);
    this.edgesByLetter = lists(letters.length);
    this.conditionsWith = lists(letters.length);
    this.callOffsWith = lists(letters.length);
    for (const edge of problem.edges) this.add(edge);
    for (const link of problem.links) {
      this.linksFrom[link.start].push(link);
      this.linkTo.set(link.end, link);
    }
    for (const callOff of problem.callOffs) {
      this.callOffsAt[callOff.point].push(callOff);
      for (const literal of callOff.label) this.callOffsWith[letterOf(literal)].push(callOff);
    }

    const waits = this.edgesByPoint.map((_, point) => this.waitsOf(point).length + Number(this.linkTo.has(point)));
    const ready = points.filter((point) => waits[point] === 0);
    this.order = [];
    this.rank = new Int32Array(size).fill(-1);
    while (ready.length > 0) {
      const point = ready.pop()!;
      this.rank[point] = this.order.push(point) - 1;
      for (const next of this.followersOf(point)) if (--waits[next] === 0) ready.push(next);
    }

    letters.forEach((letter, number) => {
      if (letter.kind !== 'condition') this.lettersAt[letter.point].push(number);
      const parts = letter.kind === 'condition' ? [...new Set(letter.anyOf.flat().map(letterOf))] : [];
      for (const part of parts) this.conditionsWith[part].push(number);
      const own = letter.kind === 'condition' ? -1 : this.rank[letter.point];
      this.letterRank.push(parts.reduce((most, part) => Math.max(most, this.letterRank[part]), own));
    });
  }

  add(edge: Edge): void {
    this.edges.add(edge);
    this.edgesByPoint[edge.tail].push(edge);
    if (edge.head !== edge.tail) this.edgesByPoint[edge.head].push(edge);
    for (const literal of edge.label) this.edgesByLetter[letterOf(literal)].push(edge);
  }

  edgesAt(point: number): Edge[] {
    return (this.edgesByPoint[point] = this.edgesByPoint[point].filter((edge) => this.edges.has(edge)));
  }

  edgesWith(letter: number): Edge[] {
    return this.edgesByLetter[letter].filter((edge) => this.edges.has(edge));
  }

  waitsOf(point: number): Edge[] {
    return this.edgesAt(point).filter((edge) => edge.tail === point && edge.head !== point && precedes(edge));
  }

  /** Once for each edge or link by which it waits for this point. */
  followersOf(point: number): number[] {
    const waiting = this.edgesAt(point).filter((edge) => edge.tail !== point && precedes(edge));
    const ends = this.linksFrom[point].map(({ end }) => end).filter((end) => this.points.has(end));
    return [...waiting.map(({ tail }) => tail), ...ends];
  }

  cubesOf(letter: number): Cube[] | undefined {
    const definition = this.problem.letters[letter];
    return definition.kind === 'condition' ? definition.anyOf : undefined;
  }

  /** The problem's links and call-offs that end at these points, with the given edges. */
  around(points: number[], edges: Edge[]): Problem {
    const links = points.flatMap((point) => this.linkTo.get(point) ?? []);
    return { ...this.problem, edges, links, callOffs: points.flatMap((point) => this.callOffsAt[point]) };
  }
}
