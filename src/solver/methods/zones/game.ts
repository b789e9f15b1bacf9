/**
 * The general game, solved exactly in continuous time over unions of zones: a decision is a union, an observation an
 * intersection, the end of a link a "for all". The cost follows how many points can go next and how many past times
 * are still read, not the number of scenarios.
 */
import type { Budget } from '../../budget.js';
import { STRUCTURE, type Problem } from '../../problem/problem.js';
import { automatonOf, type Automaton } from './build-automaton.js';
import { Board } from './dependency-graph.js';
import { Candidates } from './candidate-moves.js';
import { explore } from './explore.js';
import { reduce } from './reduce.js';
import { Winning } from './winning.js';
import { isStrict, ticksOf } from '../../engines/dbm/zone.js';

/** A way to make the winning automaton, or nothing if the problem is inconsistent. */
export function playGame(problem: Problem, budget: Budget): (() => Automaton) | undefined {
  const { game, echoes } = reduce(problem);
  const board = new Board(game);
  const states = explore(new Candidates(board, budget), budget);
  const winning = new Winning(states, budget);
  if (winning.at(states[0]).length === 0) return undefined;
  return () => automatonOf(board, states[0], winning, echoes, budget);
}

/** Whether every point but `first` and the ends of links has to wait for others, and so for `first`. */
export function startsWith(problem: Problem, first: number, last: number | undefined, budget: Budget): boolean {
  const edges = [...problem.edges];
  if (last !== undefined)
    edges.push({ tail: first, head: last, weight: 0, ordered: false, label: [], source: STRUCTURE });
  const board = new Board({ ...problem, edges });
  const candidates = new Candidates(board, budget);
  return board.linkTo.every((link, point) => link || point === first || candidates.followsOthers(point));
}

/**
 * The agent can guarantee that `last` occurs within `ticks` of the game's first point, and no less. If `exclusive`,
 * it can only guarantee anything more. `strictly` asks the same of "before" in place of "within".
 */
export function leastDuration(
  problem: Problem,
  last: number,
  budget: Budget,
  strictly = false,
): { ticks: number; exclusive: boolean } | undefined {
  const { game } = reduce(problem);
  const deadline = game.size++;
  game.edges.push({
    tail: deadline,
    head: last,
    weight: 0,
    ordered: false,
    strict: strictly,
    label: [],
    source: STRUCTURE,
  });
  const states = explore(new Candidates(new Board(game), budget), budget, deadline);
  const region = new Winning(states, budget).at(states[0]);
  if (region.length === 0) return undefined;
  const bound = Math.max(...region.map((zone) => zone[1]));
  return { ticks: 0 - ticksOf(bound), exclusive: isStrict(bound) };
}
