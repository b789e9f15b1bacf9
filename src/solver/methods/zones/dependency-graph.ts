/**
 * The fixed structure of a game, as a graph of what depends on what. Its nodes are the points, then the letters, then
 * the distinct cubes, numbered in one sequence. A point discloses letters, letters decide cubes, a cube makes a
 * condition true or calls a point off, and the start of a link leads to its end.
 */
import { atMost, below, type DbmBound } from '../../engines/dbm/zone.js';
import { lists } from '../../problem/lists.js';
import {
  letterOf,
  polarityOf,
  type Cube,
  type Edge,
  type EncodedLiteral,
  type Letter,
  type Link,
  type Problem,
} from '../../problem/problem.js';

/** A problem under instantaneous reaction and online decisions, without hyper-edges. */
export interface ReducedGame extends Pick<Problem, 'size' | 'letters' | 'links' | 'callOffs'> {
  edges: (Edge & { strict?: boolean })[];
}

/** `head − tail` is within `bound` where the node `cube` holds. */
export interface GameConstraint {
  tail: number;
  head: number;
  bound: DbmBound;
  /** Whether it is broken as soon as `tail` occurs before `head`. */
  precedes: boolean;
  cube: number;
}

export class DependencyGraph {
  readonly firstLetter: number;
  readonly firstCube: number;
  readonly constraints: GameConstraint[];
  readonly constraintsAt: GameConstraint[][];
  /** By point, the link that ends there. */
  readonly linkTo: (Link | undefined)[];
  /** By node, the nodes that it depends on, and those that depend on it. */
  readonly inputs: number[][];
  readonly outputs: number[][];
  /** The cubes that label some constraint. */
  readonly labels = new Set<number>();
  /** The literals, over nodes, whose becoming known can call a point off. */
  readonly triggers = new Set<EncodedLiteral>();
  private readonly cubes: Cube[] = [];
  private readonly cubeNodes = new Map<string, number>();

  constructor(readonly game: ReducedGame) {
    this.firstLetter = game.size;
    this.firstCube = game.size + game.letters.length;
    this.inputs = lists(this.firstCube);
    this.outputs = lists(this.firstCube);
    this.constraintsAt = lists(game.size);
    this.linkTo = new Array<Link | undefined>(game.size).fill(undefined);

    this.constraints = game.edges.map(({ tail, head, weight, ordered, strict, label }) => {
      const bound = strict ? below(weight) : atMost(weight);
      const constraint = { tail, head, bound, precedes: ordered || weight < 0, cube: this.nodeFor(label) };
      this.constraintsAt[tail].push(constraint);
      if (head !== tail) this.constraintsAt[head].push(constraint);
      this.labels.add(constraint.cube);
      return constraint;
    });
    game.letters.forEach((letter, number) => {
      const node = this.firstLetter + number;
      if (letter.kind !== 'condition') this.connect(letter.point, node);
      else for (const cube of letter.anyOf) this.connect(this.nodeFor(cube), node);
    });
    for (const { point, label } of game.callOffs) this.connect(this.nodeFor(label), point);
    for (const link of game.links) {
      this.linkTo[link.end] = link;
      this.connect(link.start, link.end);
    }
    this.findTriggers();
  }

  get nodeCount(): number {
    return this.inputs.length;
  }

  kindOf(letter: number): Letter['kind'] {
    return this.game.letters[letter - this.firstLetter].kind;
  }

  /** A cube's literals, with nodes in place of letters. */
  literalsOf(cube: number): Cube {
    return this.cubes[cube - this.firstCube];
  }

  private findTriggers(): void {
    for (const { label } of this.game.callOffs)
      for (const literal of this.literalsOf(this.nodeFor(label))) this.triggers.add(literal);
    for (const trigger of this.triggers) {
      if (this.kindOf(letterOf(trigger)) !== 'condition') continue;
      for (const cube of this.inputs[letterOf(trigger)])
        for (const literal of this.literalsOf(cube)) this.triggers.add(polarityOf(trigger) ? literal : literal ^ 1);
    }
  }

  private nodeFor(cube: Cube): number {
    const key = cube.join();
    let node = this.cubeNodes.get(key);
    if (node !== undefined) return node;
    node = this.inputs.length;
    this.cubeNodes.set(key, node);
    this.inputs.push([]);
    this.outputs.push([]);
    this.cubes.push(cube.map((literal) => literal + 2 * this.firstLetter));
    for (const literal of cube) this.connect(this.firstLetter + letterOf(literal), node);
    return node;
  }

  private connect(from: number, to: number): void {
    this.outputs[from].push(to);
    this.inputs[to].push(from);
  }
}
