/**
 * Any problem as a game under instantaneous reaction and online decisions, by hidden points that the agent places:
 * - Under another reading, a letter is observed at a hidden point that comes that much after its own.
 * - An offline decision is made at a hidden point before all others, and takes effect at its own.
 * - A hyper-edge becomes hidden decisions, free to come last, that pick the head.
 */
import { literalFor, STRUCTURE, type Cube, type Problem } from '../../problem/problem.js';
import type { Game } from './dependency-graph.js';

export interface Reduction {
  game: Game;
  /** Pairs of a point and the earlier point whose value it repeats. */
  echoes: [number, number][];
}

export function reduce(problem: Problem): Reduction {
  const game: Game = { ...problem, letters: [...problem.letters], edges: [...problem.edges] };
  const echoes: [number, number][] = [];
  const order = (earlier: number, later: number, gap = 0, strict = false): void => {
    const ordered = gap === 0;
    game.edges.push({ tail: later, head: earlier, weight: 0 - gap, ordered, strict, label: [], source: STRUCTURE });
  };
  const letterAt = (kind: 'decision' | 'mark', point: number): number => game.letters.push({ kind, point }) - 1;

  let lastOffline: number | undefined;
  problem.letters.forEach((letter, number) => {
    if (letter.kind === 'observation' && problem.reaction !== 'instantaneous') {
      const known = game.size++;
      game.letters[number] = { kind: 'observation', point: known };
      if (problem.reaction === 'standard') order(letter.point, known, 0, true);
      else order(letter.point, known, problem.reaction);
      echoes.push([known, letter.point]);
    } else if (letter.kind === 'decision' && problem.offline) {
      const made = game.size++;
      const chosen = literalFor(letterAt('decision', made), true);
      if (problem.callOffs.length === 0) game.letters[number] = { kind: 'condition', anyOf: [[chosen]] };
      else {
        // The second cube never holds, but keeps the letter from calling points off before its own point has come.
        const reached = literalFor(letterAt('mark', letter.point), true);
        const anyOf = [chosen, reached ^ 1].map((literal): Cube => [literal, reached]);
        game.letters[number] = { kind: 'condition', anyOf };
      }
      if (lastOffline !== undefined) order(lastOffline, made);
      lastOffline = made;
      echoes.push([letter.point, made]);
    }
  });
  if (lastOffline !== undefined) {
    const contingent = new Set(problem.links.map(({ end }) => end));
    for (let point = 0; point < problem.size; point++) if (!contingent.has(point)) order(lastOffline, point);
  }

  for (const { tail, heads, weights, label, source } of problem.hyperEdges) {
    let others = label;
    heads.forEach((head, index) => {
      const picked = index === heads.length - 1 ? [] : [literalFor(letterAt('decision', game.size++), true)];
      game.edges.push({ tail, head, weight: weights[index], ordered: false, label: [...others, ...picked], source });
      others = [...others, ...picked.map((literal) => literal ^ 1)];
    });
    if (heads.length === 0) game.edges.push({ tail, head: tail, weight: -1, ordered: false, label, source });
  }
  return { game, echoes };
}
