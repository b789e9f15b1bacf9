/** What is left of a problem while its regions are contracted, indexed by point and by letter, in its own numbering. */
import { lists } from '../../problem/lists.js';
import {
  letterOf,
  precedes,
  type CallOff,
  type Cube,
  type Edge,
  type Link,
  type Problem,
} from '../../problem/problem.js';

export class Remainder {
  readonly points: Set<number>;
  readonly edges = new Set<Edge>();
  /** The points in an order in which each comes after those it waits for. One edge of each cycle is ignored. */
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

    const partsOf = letters.map((letter) =>
      letter.kind === 'condition' ? [...new Set(letter.anyOf.flat().map(letterOf))] : [],
    );
    letters.forEach((letter, number) => {
      if (letter.kind !== 'condition') this.lettersAt[letter.point].push(number);
      for (const part of partsOf[number]) this.conditionsWith[part].push(number);
    });

    this.order = this.inFlowOrder(points);
    this.rank = new Int32Array(size);
    this.order.forEach((point, rank) => (this.rank[point] = rank));
    letters.forEach((letter, number) => {
      const own = letter.kind === 'condition' ? -1 : this.rank[letter.point];
      this.letterRank.push(partsOf[number].reduce((most, part) => Math.max(most, this.letterRank[part]), own));
    });
  }

  private inFlowOrder(points: number[]): number[] {
    const { size, letters, edges, links } = this.problem;
    // Letters take part as the numbers from `size` on, so that a point also comes after the letters that lead to it.
    const followers = lists<number>(size + letters.length);
    for (const edge of edges) {
      if (!precedes(edge)) continue;
      if (edge.head !== edge.tail) followers[edge.head].push(edge.tail);
      for (const literal of edge.label) followers[size + letterOf(literal)].push(edge.tail);
    }
    for (const { start, end } of links) if (this.points.has(end)) followers[start].push(end);
    letters.forEach((letter, number) => {
      if (letter.kind !== 'condition') followers[letter.point].push(size + number);
      for (const condition of this.conditionsWith[number]) followers[size + number].push(size + condition);
    });
    return flowOrder(points, followers).filter((node) => node < size);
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
    const followers: number[] = [];
    for (const edge of this.edgesAt(point)) if (edge.tail !== point && precedes(edge)) followers.push(edge.tail);
    for (const { end } of this.linksFrom[point]) if (this.points.has(end)) followers.push(end);
    return followers;
  }

  cubesOf(letter: number): Cube[] | undefined {
    const definition = this.problem.letters[letter];
    return definition.kind === 'condition' ? definition.anyOf : undefined;
  }

  /** The points on whose letters the cube depends. */
  pointsBehind(cube: Cube): number[] {
    const points: number[] = [];
    const letters = new Set(cube.map(letterOf));
    for (const number of letters) {
      const letter = this.problem.letters[number];
      if (letter.kind !== 'condition') points.push(letter.point);
      else for (const literal of letter.anyOf.flat()) letters.add(letterOf(literal));
    }
    return points;
  }

  /** The problem's links and call-offs that end at these points, with the given edges. */
  around(points: number[], edges: Edge[]): Problem {
    const [links, callOffs]: [Link[], CallOff[]] = [[], []];
    for (const point of points) {
      if (this.linkTo.has(point)) links.push(this.linkTo.get(point)!);
      for (const callOff of this.callOffsAt[point]) callOffs.push(callOff);
    }
    return { ...this.problem, edges, links, callOffs };
  }
}

/**
 * The reverse of the order in which a depth-first search leaves the nodes, started from those that follow no other. It
 * empties the lists of `followers`.
 */
function flowOrder(starts: number[], followers: number[][]): number[] {
  const followsOther = new Uint8Array(followers.length);
  for (const nodes of followers) for (const node of nodes) followsOther[node] = 1;

  const seen = new Uint8Array(followers.length);
  const left: number[] = [];
  const path: number[] = [];
  const enter = (node: number): void => {
    if (!seen[node]) path.push(node);
    seen[node] = 1;
  };
  for (const root of starts.filter((node) => !followsOther[node]).concat(starts))
    for (enter(root); path.length > 0;) {
      const next = followers[path[path.length - 1]].pop();
      if (next === undefined) left.push(path.pop()!);
      else enter(next);
    }
  return left.reverse();
}
