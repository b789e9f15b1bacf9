/**
 * Executing a point before its predecessors is a bet that the labels of those rules turn out false. If the point then
 * matters in no run at all, the agent loses nothing by leaving it for later, so the game need not try the move. This
 * is what makes the game follow the order of a process instead of all subsets of its points.
 */
import type { Budget } from '../../budget.js';
import { letterOf, literalFor, valueOf, type Cube, type Literal } from '../../problem/problem.js';
import type { Rule } from './dependency-graph.js';
import { FORBIDDEN, GONE, HELD, isOpen, OPEN, type Position } from './position.js';

/** One of these cubes must hold. */
type Clause = Cube[];

/** After looking at this many clauses, the search for a run assumes that there is one. */
const MAX_VISITS = 50_000;

/** The rules that `point` would break by occurring now. */
export function waitsOf(position: Position, point: number): Rule[] {
  return position.board.rulesAt[point].filter(
    (rule) => rule.tail === point && rule.precedes && position.cells[rule.head] === OPEN && position.isLive(rule),
  );
}

/** Whether, once the labels of its waits are false, so is the label of every rule that the point can influence. */
export function isPremature(position: Position, point: number, budget: Budget): boolean {
  const { board, cells } = position;
  const bets = [...new Set(waitsOf(position, point).map((rule) => rule.cube))];
  if (bets.some((cube) => cells[cube] === HELD)) return true;

  const influenced = new Set<number>();
  const labels = new Set<number>();
  /** Cubes through which influence passes only if they can hold. */
  const gates = new Set<number>();
  const influence = (start: number): void => {
    const stack = [start];
    while (stack.length > 0) {
      const cell = stack.pop()!;
      if (!isOpen(cells[cell]) || influenced.has(cell)) continue;
      influenced.add(cell);
      budget.spend(10);
      if (cell < board.firstLetter) {
        for (const rule of board.rulesAt[cell]) if (position.isLive(rule)) labels.add(rule.cube);
      } else if (cells[cell] === FORBIDDEN || board.labels.has(cell)) labels.add(cell);
      for (const next of board.feeds[cell]) {
        // Even a cube that never holds bears on how soon a condition is known to be false.
        if (cell >= board.firstCube && !board.triggers.has(literalFor(next, false))) gates.add(cell);
        else stack.push(next);
      }
    }
  };
  const canHold = (cube: number): boolean => canHoldDespite(position, cube, bets, influenced, budget);

  influence(point);
  for (let before = 0; before < influenced.size;) {
    before = influenced.size;
    for (const cube of gates) {
      if (!canHold(cube)) continue;
      gates.delete(cube);
      board.feeds[cube].forEach(influence);
    }
  }
  return ![...labels].some(canHold);
}

/** A tableau search for a run in which `cube` holds and no bet does. Influenced letters may be anything, each time. */
function canHoldDespite(
  { board, cells }: Position,
  cube: number,
  bets: number[],
  influenced: Set<number>,
  budget: Budget,
): boolean {
  const rest = (cell: number): Cube => board.literalsOf(cell).filter((literal) => cells[letterOf(literal)] === OPEN);
  const denial = (cell: number): Clause => rest(cell).map((literal) => [literal ^ 1]);
  const meaning = (literal: Literal): Clause[] => {
    if (board.kindOf(letterOf(literal)) !== 'condition') return [];
    const cubes = board.needs[letterOf(literal)].filter((cell) => cells[cell] !== GONE);
    return valueOf(literal) ? [cubes.map(rest)] : cubes.map(denial);
  };

  let visits = 0;
  const assumed = new Set<Literal>();
  const search = (clauses: Clause[], depth: number): boolean => {
    visits += clauses.length;
    if (visits > MAX_VISITS || depth > 500) return true;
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

  if (bets.includes(cube) && !influenced.has(cube)) return false;
  const found = search([[rest(cube)], ...bets.map(denial)], 0);
  budget.spend(30 * visits);
  return found;
}
