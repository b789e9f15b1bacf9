/** A plan made of pieces that run side by side: one for what was solved last, one for each part, and the loose points. */
import type { Budget } from '../../budget.js';
import { STRUCTURE, type CallOff, type Cube, type Letter, type Problem, type Source } from '../../problem/problem.js';
import type { Plan } from '../../strategy/plan.js';
import type { Automaton } from '../zones/build-automaton.js';
import { playGame } from '../zones/game.js';
import type { Folding, Part } from './contract.js';
import type { LoosePoint } from './prune.js';

export interface ComposedPlan {
  kind: 'composed';
  size: number;
  letters: Letter[];
  callOffs: CallOff[];
  /** The start and the end of each link. */
  links: [number, number][];
  pieces: Piece[];
  loose: LoosePoint[];
}

export interface Piece {
  /** The points that it knows, by its own numbers. A part's first is its entry, which starts it. */
  points: number[];
  /** With neither, its context never holds. */
  automaton?: Automaton;
  plan?: Plan;
  context?: Cube;
  cuts?: Cube[];
  /** A part's exit, which it hides under the number after its points, and the time within which it gets there. */
  exit?: { point: number; within: number };
  /** The piece that waits for that, and the hidden end of a link by which it hears of it. */
  signal?: { piece: number; point: number };
}

/** A piece that would cost more to make prompt waits out the worst case of its parts. */
const STEPS_FOR_PROMPTNESS = 50_000_000;

export function composedPlan(problem: Problem, pieces: Piece[], loose: LoosePoint[]): ComposedPlan {
  const { size, letters, callOffs } = problem;
  return {
    kind: 'composed',
    size,
    letters,
    callOffs,
    links: problem.links.map((l) => [l.start, l.end]),
    pieces,
    loose,
  };
}

/** `skeletonPlan` is a plan for the folding's skeleton. */
export function piecesOf({ parts, points, skeleton }: Folding, skeletonPlan: () => Plan, budget: Budget): Piece[] {
  const pieces: Piece[] = [];
  const bySource = new Map<Source, Piece>();

  /** An automaton in which each part is a link of up to its duration, so that it goes on when the part is done. */
  const prompt = (problem: Problem): Automaton | undefined => {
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
    if (automaton) for (const [piece, point] of signals) piece.signal = { piece: pieces.length, point };
    return automaton;
  };

  for (const part of parts) {
    const piece: Piece = {
      points: part.hasExit ? part.points.slice(0, -1) : part.points,
      context: part.context,
      cuts: part.cuts,
    };
    if (part.duration < Infinity) {
      const problem = within(part, part.duration);
      piece.automaton = prompt(problem) ?? playGame(problem, budget)!();
      if (part.hasExit) piece.exit = { point: part.points.at(-1)!, within: part.duration };
    }
    bySource.set(part.source, piece);
    pieces.push(piece);
  }
  const automaton = parts.length > 0 ? prompt(skeleton) : undefined;
  return [...pieces, automaton ? { points, automaton } : { points, plan: skeletonPlan() }];
}

/** The part's problem with a deadline on its exit. */
export function within({ problem, points, hasExit }: Part, ticks: number): Problem {
  if (!hasExit || ticks === Infinity) return problem;
  const deadline = { tail: 0, head: points.length - 1, weight: ticks, ordered: false, label: [], source: STRUCTURE };
  return { ...problem, edges: [...problem.edges, deadline] };
}
