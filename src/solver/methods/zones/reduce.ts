/**
 * Reduces any problem to one with instantaneous reaction, online decisions and no hyper-edges. It adds hidden points,
 * which the agent places and no run shows:
 * - Under another reading, a letter is observed at a hidden point that comes that much after its own.
 * - An offline decision is made at a hidden point before all others, and takes effect at its own.
 * - A hyper-edge becomes hidden decisions, free to come last, that pick the head.
 */
import {
  literalFor,
  STRUCTURE,
  type Cube,
  type EncodedLiteral,
  type HyperEdge,
  type Problem,
} from '../../problem/problem.js';
import type { Echo } from '../../strategy/automaton/automaton.js';
import type { ReducedGame } from './dependency-graph.js';

export interface Reduction {
  game: ReducedGame;
  echoes: Echo[];
}

export function reduce(problem: Problem): Reduction {
  const game: ReducedGame = { ...problem, letters: [...problem.letters], edges: [...problem.edges] };
  const echoes: Echo[] = [];
  let lastOffline: number | undefined;
  problem.letters.forEach((letter, number) => {
    if (letter.kind === 'observation' && problem.reaction !== 'instantaneous') {
      echoes.push([observeLater(game, number, letter.point, problem.reaction), letter.point]);
    } else if (letter.kind === 'decision' && problem.offline) {
      const made = decideBeforehand(game, number, letter.point);
      if (lastOffline !== undefined) addOrder(game, lastOffline, made);
      lastOffline = made;
      echoes.push([letter.point, made]);
    }
  });
  if (lastOffline !== undefined) {
    const contingent = new Set(problem.links.map(({ end }) => end));
    for (let point = 0; point < problem.size; point++) if (!contingent.has(point)) addOrder(game, lastOffline, point);
  }
  for (const hyperEdge of problem.hyperEdges) addChoiceOfHead(game, hyperEdge);
  return { game, echoes };
}

/** Moves an observation from its point to a hidden one that comes a reaction time later, and returns that one. */
function observeLater(game: ReducedGame, letter: number, point: number, reaction: 'standard' | number): number {
  const known = game.size++;
  game.letters[letter] = { kind: 'observation', point: known };
  if (reaction === 'standard') addOrder(game, point, known, 0, true);
  else addOrder(game, point, known, reaction);
  return known;
}

/** Turns a decision into a condition that repeats the decision of a new hidden point, and returns that point. */
function decideBeforehand(game: ReducedGame, letter: number, point: number): number {
  const made = game.size++;
  const chosen = addLetter(game, 'decision', made);
  if (game.callOffs.length === 0) game.letters[letter] = { kind: 'condition', anyOf: [[chosen]] };
  else {
    // The second cube never holds, but keeps the letter from calling points off before its own point has come.
    const reached = addLetter(game, 'mark', point);
    const anyOf = [chosen, reached ^ 1].map((literal): Cube => [literal, reached]);
    game.letters[letter] = { kind: 'condition', anyOf };
  }
  return made;
}

/** Each head but the last gets a hidden decision. The edge to a head applies if it is the first one that is picked. */
function addChoiceOfHead(game: ReducedGame, { tail, heads, weights, label, source }: HyperEdge): void {
  let nonePicked = label;
  heads.forEach((head, index) => {
    const picked = index === heads.length - 1 ? [] : [addLetter(game, 'decision', game.size++)];
    game.edges.push({ tail, head, weight: weights[index], ordered: false, label: [...nonePicked, ...picked], source });
    nonePicked = [...nonePicked, ...picked.map((literal) => literal ^ 1)];
  });
  // With no head to pick, the label must not hold: this edge can never be kept.
  if (heads.length === 0) game.edges.push({ tail, head: tail, weight: -1, ordered: false, label, source });
}

/** `later` comes at least `gap` after `earlier`, or more than that if `strict`. */
function addOrder(game: ReducedGame, earlier: number, later: number, gap = 0, strict = false): void {
  const ordered = gap === 0;
  game.edges.push({ tail: later, head: earlier, weight: 0 - gap, ordered, strict, label: [], source: STRUCTURE });
}

/** Returns the literal that says that the new letter is true. */
function addLetter(game: ReducedGame, kind: 'decision' | 'mark', point: number): EncodedLiteral {
  return literalFor(game.letters.push({ kind, point }) - 1, true);
}
