/** What is left of a problem while parts are folded out of it, indexed both ways and in the problem's own numbering. */
import { lists } from '../lists.js';
import { letterOf, precedes, type CallOff, type Cube, type Edge, type Link, type Problem } from '../problem.js';

export class Remainder {
  readonly points: Set<number>;
  readonly edges = new Set<Edge>();
  /** The points in an order in which each comes after those it waits for. In a cycle, it gives way at one edge. */
  readonly order: number[];
  /** By point, its place in that order. */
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

    this.order = this.flowOrder(points);
    this.rank = new Int32Array(size);
    this.order.forEach((point, rank) => (this.rank[point] = rank));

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

  /** The points that wait for this one. */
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

  /** The reverse of the order in which a depth-first search leaves the points. */
  private flowOrder(points: number[]): number[] {
    const followers = new Map(points.map((point) => [point, this.followersOf(point)]));
    const waiting = new Set([...followers.values()].flat());
    const seen = new Set<number>();
    const left: number[] = [];
    const path: number[] = [];
    const enter = (point: number): void => {
      if (!seen.has(point)) path.push(point);
      seen.add(point);
    };
    for (const root of [...points.filter((point) => !waiting.has(point)), ...waiting])
      for (enter(root); path.length > 0;) {
        const next = followers.get(path.at(-1)!)!.pop();
        if (next === undefined) left.push(path.pop()!);
        else enter(next);
      }
    return left.reverse();
  }
}
