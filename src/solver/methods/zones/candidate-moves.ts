/** Which of the agent's moves are worth trying in a position. Leaving out the others changes no winning set. */
import type { Budget } from '../../budget.js';
import { AT_MOST_ZERO } from '../../engines/dbm/zone.js';
import { literalFor } from '../../problem/problem.js';
import type { DependencyGraph } from './dependency-graph.js';
import { isOpen, OPEN, Position } from './position.js';
import { isPremature, waitsOf } from './premature.js';

export class CandidateMoves {
  private readonly start: Position;
  /** By point: whether it is premature as long as all of its predecessors are still to come. */
  private readonly prematureAtStart = new Map<number, boolean>();

  constructor(
    readonly graph: DependencyGraph,
    private readonly budget: Budget,
  ) {
    this.start = new Position(graph);
  }

  /** The points to try. If one of them can only gain by going at once, it is the only one. */
  in(position: Position): number[] {
    const { graph } = this;
    const points: number[] = [];
    for (let point = 0; point < graph.firstLetter; point++) {
      if (position.status[point] !== OPEN || graph.linkTo[point] || this.mustWait(position, point)) continue;
      if (this.soonerIsBetter(position, point)) return [point];
      points.push(point);
    }
    return points;
  }

  /** Whether the point has no reason to occur before all of its predecessors. */
  followsOthers(point: number): boolean {
    let answer = this.prematureAtStart.get(point);
    if (answer === undefined) this.prematureAtStart.set(point, (answer = isPremature(this.start, point, this.budget)));
    return answer;
  }

  private mustWait(position: Position, point: number): boolean {
    let passed = false;
    let waiting = false;
    for (const constraint of this.graph.constraintsAt[point]) {
      if (constraint.tail !== point || !constraint.precedes) continue;
      if (position.status[constraint.head] !== OPEN) passed = true;
      else if (position.binds(constraint.cube)) return true;
      else waiting = true;
    }
    if (!waiting) return false;
    if (!passed && this.followsOthers(point)) return true;
    return waitsOf(position, point).length > 0 && isPremature(position, point, this.budget);
  }

  /**
   * Whether the agent loses nothing by placing the point at once: no constraint counts from it, and it neither makes a
   * decision nor can call another point off.
   */
  private soonerIsBetter(position: Position, point: number): boolean {
    const { graph } = this;
    const live = graph.constraintsAt[point].filter((constraint) => position.isLive(constraint));
    if (live.some((constraint) => constraint.tail === point)) return false;
    const effects = graph.outputs[point].filter((node) => position.status[node] === OPEN);
    if (graph.inputs[point].some((node) => node >= graph.firstCube && isOpen(position.status[node])))
      return (
        !graph.linkTo[point] && effects.length === 0 && live.every((constraint) => constraint.bound >= AT_MOST_ZERO)
      );
    return effects.every((node) =>
      node < graph.firstLetter
        ? this.soonerIsBetter(position, node)
        : graph.kindOf(node) !== 'decision' &&
          ![true, false].some((value) => graph.triggers.has(literalFor(node, value))),
    );
  }
}
