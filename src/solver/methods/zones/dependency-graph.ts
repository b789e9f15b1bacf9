/**
 * The fixed structure of a game. Points, letters and distinct cubes are numbered in one sequence of cells, in that
 * order, and form one graph: a point discloses letters, letters decide cubes, a cube makes a condition true or calls a
 * point off, and the start of a link leads to its end.
 */
import { lists } from '../../problem/lists.js';
import {
  letterOf,
  valueOf,
  type Cube,
  type Edge,
  type Letter,
  type Link,
  type Literal,
  type Problem,
} from '../../problem/problem.js';
import { atMost, below, type Bound } from '../../engines/dbm/zone.js';

/** A problem under instantaneous reaction and online decisions, without hyper-edges. */
export interface Game extends Pick<Problem, 'size' | 'letters' | 'links' | 'callOffs'> {
  edges: (Edge & { strict?: boolean })[];
}

/** `head − tail` is within `bound` where the cell `cube` holds. */
export interface Rule {
  tail: number;
  head: number;
  bound: Bound;
  /** Whether it is broken as soon as `tail` occurs before `head`. */
  precedes: boolean;
  cube: number;
}

export class Board {
  readonly firstLetter: number;
  readonly firstCube: number;
  readonly rules: Rule[];
  readonly rulesAt: Rule[][];
  /** By point, the link that ends there. */
  readonly linkTo: (Link | undefined)[];
  /** By cell, the cells that it depends on, and those that depend on it. */
  readonly needs: number[][];
  readonly feeds: number[][];
  /** The cubes that label some rule. */
  readonly labels = new Set<number>();
  /** The literals, over cells, whose becoming known can call a point off. */
  readonly triggers = new Set<Literal>();
  private readonly cubes: Cube[] = [];
  private readonly cubeCells = new Map<string, number>();

  constructor(readonly game: Game) {
    this.firstLetter = game.size;
    this.firstCube = game.size + game.letters.length;
    this.needs = lists(this.firstCube);
    this.feeds = lists(this.firstCube);
    this.rulesAt = lists(game.size);
    this.linkTo = new Array<Link | undefined>(game.size).fill(undefined);

    this.rules = game.edges.map(({ tail, head, weight, ordered, strict, label }) => {
      const bound = strict ? below(weight) : atMost(weight);
      const rule = { tail, head, bound, precedes: ordered || weight < 0, cube: this.cellFor(label) };
      this.rulesAt[tail].push(rule);
      if (head !== tail) this.rulesAt[head].push(rule);
      this.labels.add(rule.cube);
      return rule;
    });
    game.letters.forEach((letter, number) => {
      const cell = this.firstLetter + number;
      if (letter.kind !== 'condition') this.connect(letter.point, cell);
      else for (const cube of letter.anyOf) this.connect(this.cellFor(cube), cell);
    });
    for (const { point, label } of game.callOffs) this.connect(this.cellFor(label), point);
    for (const link of game.links) {
      this.linkTo[link.end] = link;
      this.connect(link.start, link.end);
    }

    for (const { label } of game.callOffs)
      for (const literal of this.literalsOf(this.cellFor(label))) this.triggers.add(literal);
    for (const trigger of this.triggers) {
      if (this.kindOf(letterOf(trigger)) !== 'condition') continue;
      for (const cube of this.needs[letterOf(trigger)])
        for (const literal of this.literalsOf(cube)) this.triggers.add(valueOf(trigger) ? literal : literal ^ 1);
    }
  }

  get cellCount(): number {
    return this.needs.length;
  }

  kindOf(letter: number): Letter['kind'] {
    return this.game.letters[letter - this.firstLetter].kind;
  }

  /** A cube's literals, with cells in place of letters. */
  literalsOf(cube: number): Cube {
    return this.cubes[cube - this.firstCube];
  }

  private cellFor(cube: Cube): number {
    const key = cube.join();
    let cell = this.cubeCells.get(key);
    if (cell !== undefined) return cell;
    cell = this.needs.length;
    this.cubeCells.set(key, cell);
    this.needs.push([]);
    this.feeds.push([]);
    this.cubes.push(cube.map((literal) => literal + 2 * this.firstLetter));
    for (const literal of cube) this.connect(this.firstLetter + letterOf(literal), cell);
    return cell;
  }

  private connect(from: number, to: number): void {
    this.feeds[from].push(to);
    this.needs[to].push(from);
  }
}
