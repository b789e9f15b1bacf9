/**
 * The general game, solved exactly in continuous time over unions of zones: a decision is a union, an observation an
 * intersection, the end of a link a "for all". The cost follows how many points can go next and how many past times
 * are still read, not the number of scenarios.
 */
import type { Budget } from '../../budget.js';
import { isStrict, ticksOf } from '../../engines/dbm/zone.js';
import { STRUCTURE, type Problem } from '../../problem/problem.js';
import type { Automaton } from '../../strategy/automaton/automaton.js';
import { automatonOf } from './build-automaton.js';
import { CandidateMoves } from './candidate-moves.js';
import { DependencyGraph } from './dependency-graph.js';
import { explore } from './explore.js';
import { reduce } from './reduce.js';
import { WinningSets } from './winning.js';

/** A way to make the winning automaton, or nothing if the problem is inconsistent. */
export function playGame(problem: Problem, budget: Budget): (() => Automaton) | undefined {
  const { game, echoes } = reduce(problem);
  const graph = new DependencyGraph(game);
  const states = explore(new CandidateMoves(graph, budget), budget);
  const winning = new WinningSets(states, budget);
  if (winning.at(states[0]).length === 0) return undefined;
  return () => automatonOf(graph, states[0], winning, echoes, budget);
}

/** Whether every point but `first` and the ends of links has to wait for others, and so for `first`. */
export function startsWith(problem: Problem, first: number, last: number | undefined, budget: Budget): boolean {
  const edges = [...problem.edges];
  if (last !== undefined)
    edges.push({ tail: first, head: last, weight: 0, ordered: false, label: [], source: STRUCTURE });
  const graph = new DependencyGraph({ ...problem, edges });
  const candidates = new CandidateMoves(graph, budget);
  return graph.linkTo.every((link, point) => link || point === first || candidates.followsOthers(point));
}

/**
 * The least time after the first point within which the agent can guarantee that `last` occurs. If `exclusive`, it can
 * guarantee any longer time but not `ticks` itself. With `strictly`, `last` has to come before that time. The game gets
 * one more point, a deadline at an unknown time, and its winning set says which deadlines can be met.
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
  const states = explore(new CandidateMoves(new DependencyGraph(game), budget), budget, deadline);
  const federation = new WinningSets(states, budget).at(states[0]);
  if (federation.length === 0) return undefined;
  const bound = Math.max(...federation.map((zone) => zone[1]));
  return { ticks: 0 - ticksOf(bound), exclusive: isStrict(bound) };
}
