/** Which of the agent's moves are worth trying in a position. Leaving out the others changes no winning set. */
import type { Budget } from '../../budget.js';
import { literalFor } from '../../problem/problem.js';
import type { Board } from './dependency-graph.js';
import { isOpen, OPEN, Position } from './position.js';
import { isPremature, waitsOf } from './premature.js';
import { ZERO } from '../../engines/dbm/zone.js';

export class Candidates {
  private readonly start: Position;
  /** By point: whether it is premature as long as all of its predecessors are still to come. */
  private readonly staysBehind = new Map<number, boolean>();

  constructor(
    readonly board: Board,
    private readonly budget: Budget,
  ) {
    this.start = new Position(board);
  }

  in(position: Position): number[] {
    const { board } = this;
    const points: number[] = [];
    for (let point = 0; point < board.firstLetter; point++) {
      if (position.cells[point] !== OPEN || board.linkTo[point] || this.mustWait(position, point)) continue;
      if (this.soonerIsBetter(position, point)) return [point];
      points.push(point);
    }
    return points;
  }

  /** Whether the point has no reason to occur before all of its predecessors. */
  followsOthers(point: number): boolean {
    let answer = this.staysBehind.get(point);
    if (answer === undefined) this.staysBehind.set(point, (answer = isPremature(this.start, point, this.budget)));
    return answer;
  }

  private mustWait(position: Position, point: number): boolean {
    let passed = false;
    let waiting = false;
    for (const rule of this.board.rulesAt[point]) {
      if (rule.tail !== point || !rule.precedes) continue;
      if (position.cells[rule.head] !== OPEN) passed = true;
      else if (position.binds(rule.cube)) return true;
      else waiting = true;
    }
    if (!waiting) return false;
    if (!passed && this.followsOthers(point)) return true;
    return waitsOf(position, point).length > 0 && isPremature(position, point, this.budget);
  }

  /** Nothing is bounded from above by the point, and it has nothing to wait for, to choose or to take part in. */
  private soonerIsBetter(position: Position, point: number): boolean {
    const { board } = this;
    const live = board.rulesAt[point].filter((rule) => position.isLive(rule));
    if (live.some((rule) => rule.tail === point)) return false;
    const effects = board.feeds[point].filter((cell) => position.cells[cell] === OPEN);
    if (board.needs[point].some((cell) => cell >= board.firstCube && isOpen(position.cells[cell])))
      return !board.linkTo[point] && effects.length === 0 && live.every((rule) => rule.bound >= ZERO);
    return effects.every((cell) =>
      cell < board.firstLetter
        ? this.soonerIsBetter(position, cell)
        : board.kindOf(cell) !== 'decision' &&
          ![true, false].some((value) => board.triggers.has(literalFor(cell, value))),
    );
  }
}
