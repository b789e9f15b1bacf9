/**
 * The discrete half of a game's state: one of four statuses for each node of the dependency graph. It keeps only what
 * is relevant to the future, so that runs with different pasts meet in the same position. For example, it keeps no
 * letter's value: a cube is open only while all of its known literals are true.
 */
import { AT_MOST_ZERO } from '../../engines/dbm/zone.js';
import { letterOf, literalFor, type EncodedLiteral } from '../../problem/problem.js';
import type { DependencyGraph, GameConstraint } from './dependency-graph.js';

/** A point or letter that no longer matters, or a cube that is false or no longer matters. */
export const GONE = 0;
/** A point that is still to come, or a letter or cube whose value is not known. */
export const OPEN = 1;
/** A point that has occurred and whose time is still read, or a cube that is true. */
export const HELD = 2;
/** An open cube that must turn out false, since a constraint that it labels is broken. */
export const FORBIDDEN = 3;

export const isOpen = (value: number): boolean => (value & OPEN) !== 0;

export class Position {
  readonly status: Uint8Array;
  private readonly needed: Uint8Array;
  private readonly pendingLiterals: EncodedLiteral[] = [];
  private due: GameConstraint[] = [];
  private lost = false;

  /** The position before any point has occurred. */
  constructor(readonly graph: DependencyGraph) {
    this.status = new Uint8Array(graph.nodeCount).fill(OPEN);
    this.needed = new Uint8Array(graph.nodeCount);
    for (let node = graph.firstLetter; node < graph.nodeCount; node++) {
      if (graph.inputs[node].length > 0) continue;
      if (node < graph.firstCube) this.pendingLiterals.push(literalFor(node, false));
      else this.decide(node, true);
    }
    this.propagate();
  }

  /** The statuses packed into a string, at two bits for a node and so eight nodes for a character. */
  key(): string {
    const { status } = this;
    let key = '';
    for (let start = 0; start < status.length; start += 8) {
      let code = 0;
      for (let node = Math.min(start + 8, status.length) - 1; node >= start; node--) code = (code << 2) | status[node];
      key += String.fromCharCode(code);
    }
    return key;
  }

  /** Restores the statuses from a `key`. */
  load(key: string): void {
    const { status } = this;
    for (let node = 0; node < status.length; node++) status[node] = (key.charCodeAt(node >> 3) >> (2 * (node & 7))) & 3;
  }

  /** Whether the constraint can still be kept or broken. */
  isLive({ tail, head, bound, precedes, cube }: GameConstraint): boolean {
    const { status } = this;
    if (status[cube] === GONE || status[cube] === FORBIDDEN) return false;
    if (status[tail] === OPEN) return status[head] === OPEN || (status[head] === HELD && bound < AT_MOST_ZERO);
    return status[tail] === HELD && status[head] === OPEN && !precedes;
  }

  /** Whether breaking a constraint with this label loses: it is true, or the environment alone can make it so. */
  binds(cube: number): boolean {
    const { graph, status } = this;
    if (status[cube] !== OPEN) return status[cube] === HELD;
    for (const letter of graph.inputs[cube]) {
      if (status[letter] !== OPEN) continue;
      if (graph.kindOf(letter) !== 'observation') return false;
      if (graph.game.callOffs.length > 0 && this.mayBeCalledOff(graph.inputs[letter][0])) return false;
    }
    return true;
  }

  mayBeCalledOff(point: number): boolean {
    return this.graph.inputs[point].some((node) => isOpen(this.status[node]));
  }

  /** Whether all that is open are the ends of links that need not end, and nothing waits for them. */
  isFinal(): boolean {
    const { graph, status } = this;
    for (let point = 0; point < graph.firstLetter; point++) {
      const link = graph.linkTo[point];
      if (status[point] === OPEN && (!link || (status[link.start] === HELD && link.max < Infinity))) return false;
    }
    return (
      !status.includes(FORBIDDEN) &&
      !graph.constraints.some((constraint) => status[constraint.tail] === HELD && this.isLive(constraint))
    );
  }

  /**
   * Lets a point occur. Returns the constraints that are kept or broken at this moment, or nothing if the game is lost.
   */
  occur(point: number, value: boolean): GameConstraint[] | undefined {
    const { graph, status } = this;
    this.lost = false;
    this.due = graph.constraintsAt[point].filter(
      (constraint) =>
        this.isLive(constraint) &&
        (constraint.tail === point
          ? constraint.precedes || status[constraint.head] === HELD
          : status[constraint.tail] === HELD),
    );
    status[point] = HELD;
    for (const node of graph.outputs[point])
      if (node >= graph.firstLetter)
        this.pendingLiterals.push(literalFor(node, value || graph.kindOf(node) === 'mark'));
    this.propagate();
    return this.lost ? undefined : this.due;
  }

  /** Drops every node that no live constraint and no forbidden cube depends on. */
  forget(): void {
    const { graph, status, needed } = this;
    const stack: number[] = [];
    const need = (node: number): void => {
      if (needed[node]) return;
      needed[node] = 1;
      if (isOpen(status[node])) stack.push(node);
    };
    for (const constraint of graph.constraints) {
      if (!this.isLive(constraint)) continue;
      need(constraint.tail);
      need(constraint.head);
      need(constraint.cube);
    }
    for (let cube = graph.firstCube; cube < status.length; cube++) if (status[cube] === FORBIDDEN) need(cube);
    while (stack.length > 0) for (const node of graph.inputs[stack.pop()!]) need(node);
    for (let node = 0; node < status.length; node++) {
      if (!needed[node]) status[node] = GONE;
      needed[node] = 0;
    }
  }

  /** Decides the cubes that the pending literals settle, and so on until nothing more follows. */
  private propagate(): void {
    const { graph, status, pendingLiterals } = this;
    while (pendingLiterals.length > 0) {
      const literal = pendingLiterals.pop()!;
      const letter = letterOf(literal);
      if (status[letter] !== OPEN) continue;
      status[letter] = GONE;
      for (const cube of graph.outputs[letter]) {
        if (!isOpen(status[cube])) continue;
        if (graph.literalsOf(cube).includes(literal ^ 1)) this.decide(cube, false);
        else if (graph.inputs[cube].every((other) => status[other] === GONE)) this.decide(cube, true);
      }
    }
  }

  private decide(cube: number, holds: boolean): void {
    const { graph, status } = this;
    if (holds && status[cube] === FORBIDDEN) this.lost = true;
    status[cube] = holds ? HELD : GONE;
    for (const node of graph.outputs[cube]) {
      if (node < graph.firstLetter) {
        if (holds) this.callOff(node);
      } else if (holds || graph.inputs[node].every((other) => status[other] === GONE))
        this.pendingLiterals.push(literalFor(node, holds));
    }
  }

  private callOff(point: number): void {
    const { graph, status } = this;
    if (status[point] !== OPEN) return;
    for (const constraint of graph.constraintsAt[point])
      if (status[constraint.tail] === HELD && this.isLive(constraint)) this.due.push(constraint);
    status[point] = GONE;
    for (const node of graph.outputs[point]) {
      if (node < graph.firstLetter) this.callOff(node);
      else this.pendingLiterals.push(literalFor(node, false));
    }
  }
}
