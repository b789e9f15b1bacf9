/** Makes the pieces of a composed plan: one for each contracted region, and one for the residual problem. */
import type { Budget } from '../../budget.js';
import { STRUCTURE, type Problem, type SourceId } from '../../problem/problem.js';
import type { Automaton } from '../../strategy/automaton/automaton.js';
import type { Piece, Plan } from '../../strategy/plan.js';
import { playGame } from '../zones/game.js';
import type { Contraction } from './contract.js';
import type { ContractedRegion } from './contracted-region.js';

/**
 * A prompt piece goes on as soon as an inner region is done. If that costs more to make, it waits out the worst case.
 */
const STEPS_FOR_PROMPTNESS = 50_000_000;

export function piecesOf(
  { regions, points, residual }: Contraction,
  residualPlan: () => Plan,
  budget: Budget,
): Piece[] {
  const pieces: Piece[] = [];
  const bySource = new Map<SourceId, Piece>();
  for (const region of regions) {
    const piece: Piece = {
      points: region.hasExit ? region.points.slice(0, -1) : region.points,
      context: region.context,
      cuts: region.cuts,
    };
    if (region.duration < Infinity) {
      const problem = withDeadline(region, region.duration);
      piece.automaton = promptAutomaton(problem, pieces.length, bySource, budget) ?? playGame(problem, budget)!();
      if (region.hasExit) piece.exit = { point: region.points.at(-1)!, within: region.duration };
    }
    bySource.set(region.source, piece);
    pieces.push(piece);
  }
  const automaton = regions.length > 0 ? promptAutomaton(residual, pieces.length, bySource, budget) : undefined;
  return [...pieces, automaton ? { points, automaton } : { points, plan: residualPlan() }];
}

/**
 * The automaton for piece number `number`, in which each inner region is a contingent link of up to its duration. If
 * there is one, the inner pieces get the `signal` by which they end those links.
 */
function promptAutomaton(
  problem: Problem,
  number: number,
  bySource: Map<SourceId, Piece>,
  budget: Budget,
): Automaton | undefined {
  const signals: [Piece, number][] = [];
  const links = [...problem.links];
  const edges = problem.edges.map((edge) => {
    const piece = bySource.get(edge.source);
    if (!piece?.exit) return edge;
    const end = problem.size + signals.length;
    signals.push([piece, end]);
    links.push({ start: edge.head, end, min: 0, max: piece.exit.within, source: STRUCTURE });
    return { ...edge, head: end, weight: 0, ordered: true };
  });
  const size = problem.size + signals.length;
  const automaton = budget.attempt(STEPS_FOR_PROMPTNESS, () =>
    playGame({ ...problem, size, edges, links }, budget)?.(),
  );
  if (automaton) for (const [piece, point] of signals) piece.signal = { piece: number, point };
  return automaton;
}

/** The region's problem with a deadline on its exit. */
export function withDeadline({ problem, points, hasExit }: ContractedRegion, ticks: number): Problem {
  if (!hasExit || ticks === Infinity) return problem;
  const deadline = { tail: 0, head: points.length - 1, weight: ticks, ordered: false, label: [], source: STRUCTURE };
  return { ...problem, edges: [...problem.edges, deadline] };
}
