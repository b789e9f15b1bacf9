/**
 * Finds premature moves. A point may occur before its predecessors only if the labels of those constraints turn out
 * false. If the point then matters in no run at all, the agent loses nothing by leaving it for later, so the game need
 * not try the move. This makes the game follow the order of a process instead of trying all subsets of its points.
 */
import type { Budget } from '../../budget.js';
import { letterOf, literalFor, polarityOf, type Cube, type EncodedLiteral } from '../../problem/problem.js';
import type { GameConstraint } from './dependency-graph.js';
import { FORBIDDEN, GONE, HELD, isOpen, OPEN, type Position } from './position.js';

/** One of these cubes must hold. */
type Clause = Cube[];

/** After this many clauses, or at this depth, the search for a run assumes that there is one. That is always safe. */
const MAX_VISITS = 50_000;
const MAX_DEPTH = 500;

/** The constraints that `point` would break by occurring now. */
export function waitsOf(position: Position, point: number): GameConstraint[] {
  return position.graph.constraintsAt[point].filter(
    (constraint) =>
      constraint.tail === point &&
      constraint.precedes &&
      position.status[constraint.head] === OPEN &&
      position.isLive(constraint),
  );
}

/**
 * Whether, once the labels of its waits are false, so is the label of every constraint that the point can influence.
 */
export function isPremature(position: Position, point: number, budget: Budget): boolean {
  const { graph, status } = position;
  const deniedLabels = [...new Set(waitsOf(position, point).map((constraint) => constraint.cube))];
  if (deniedLabels.some((cube) => status[cube] === HELD)) return true;

  const influenced = new Set<number>();
  const labels = new Set<number>();
  /** Cubes through which influence passes only if they can hold. */
  const gates = new Set<number>();
  const influence = (start: number): void => {
    const stack = [start];
    while (stack.length > 0) {
      const node = stack.pop()!;
      if (!isOpen(status[node]) || influenced.has(node)) continue;
      influenced.add(node);
      budget.spend(10);
      if (node < graph.firstLetter) {
        for (const constraint of graph.constraintsAt[node])
          if (position.isLive(constraint)) labels.add(constraint.cube);
      } else if (status[node] === FORBIDDEN || graph.labels.has(node)) labels.add(node);
      for (const next of graph.outputs[node]) {
        // Even a cube that never holds bears on how soon a condition is known to be false.
        if (node >= graph.firstCube && !graph.triggers.has(literalFor(next, false))) gates.add(node);
        else stack.push(next);
      }
    }
  };
  const canHold = (cube: number): boolean => canHoldDespite(position, cube, deniedLabels, influenced, budget);

  influence(point);
  for (let before = 0; before < influenced.size;) {
    before = influenced.size;
    for (const cube of gates) {
      if (!canHold(cube)) continue;
      gates.delete(cube);
      graph.outputs[cube].forEach(influence);
    }
  }
  return ![...labels].some(canHold);
}

/**
 * A tableau search for a run in which `cube` holds and none of the denied labels does. A letter that the point can
 * influence may take a different value each time that it is read.
 */
function canHoldDespite(
  { graph, status }: Position,
  cube: number,
  deniedLabels: number[],
  influenced: Set<number>,
  budget: Budget,
): boolean {
  const rest = (node: number): Cube => graph.literalsOf(node).filter((literal) => status[letterOf(literal)] === OPEN);
  const denial = (node: number): Clause => rest(node).map((literal) => [literal ^ 1]);
  const meaning = (literal: EncodedLiteral): Clause[] => {
    if (graph.kindOf(letterOf(literal)) !== 'condition') return [];
    const cubes = graph.inputs[letterOf(literal)].filter((node) => status[node] !== GONE);
    return polarityOf(literal) ? [cubes.map(rest)] : cubes.map(denial);
  };

  let visits = 0;
  const assumed = new Set<EncodedLiteral>();
  const search = (clauses: Clause[], depth: number): boolean => {
    visits += clauses.length;
    if (visits > MAX_VISITS || depth > MAX_DEPTH) return true;
    const open = clauses
      .filter((clause) => !clause.some((option) => option.every((literal) => assumed.has(literal))))
      .map((clause) => clause.filter((option) => !option.some((literal) => assumed.has(literal ^ 1))));
    if (open.length === 0) return true;
    const shortest = open.reduce((best, clause) => (clause.length < best.length ? clause : best));
    const others = open.filter((clause) => clause !== shortest);
    return shortest.some((option) => {
      const fresh = option.filter((literal) => !assumed.has(literal));
      for (const literal of fresh) if (!influenced.has(letterOf(literal))) assumed.add(literal);
      const found = search([...others, ...fresh.flatMap(meaning)], depth + 1);
      for (const literal of fresh) assumed.delete(literal);
      return found;
    });
  };

  if (deniedLabels.includes(cube) && !influenced.has(cube)) return false;
  const found = search([[rest(cube)], ...deniedLabels.map(denial)], 0);
  budget.spend(30 * visits);
  return found;
}
