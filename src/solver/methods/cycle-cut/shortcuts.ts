/**
 * Cutting cycles one by one cannot see that a chain of n choices is too long without trying about 2^n of its paths.
 * But if both branches of a letter lead from its point to a later one, then that one waits at least as long as the
 * shorter branch takes, whichever is taken. These implied edges, made from the inside out, bound the chain at once.
 */
import type { Budget } from '../../budget.js';
import { lists } from '../../problem/lists.js';
import { letterOf, STRUCTURE, type Cube, type Edge, type Problem, type SourceId } from '../../problem/problem.js';
import { sourcesOf } from '../../problem/subproblem.js';
import type { Method } from '../method.js';

/** Most problems are solved by then, and their conflicts are smaller without shortcuts. */
const STEPS_WITHOUT = 100_000;
const STEPS_WITHOUT_FOR_EACH_EDGE = 200;

interface Path {
  weight: number;
  last?: { edge: Edge; before: Path };
}

/** The method, which gets the shortcuts too if it does not soon answer without them. */
export function withShortcuts(solve: Method['solve']): Method['solve'] {
  return (problem, budget) => {
    if (!problem.letters.some(({ kind }) => kind === 'decision')) return solve(problem, budget);
    const steps = STEPS_WITHOUT + STEPS_WITHOUT_FOR_EACH_EDGE * problem.edges.length;
    const early = budget.attempt(steps, () => solve(problem, budget));
    if (early) return early;

    const shortcuts = shortcutsOf(problem, budget);
    const outcome = solve({ ...problem, edges: [...problem.edges, ...shortcuts.keys()] }, budget);
    if (!outcome || outcome.consistent || !outcome.core) return outcome;
    const core = new Set(outcome.core);
    for (const [{ source }, premises] of [...shortcuts].reverse())
      if (core.delete(source)) for (const premise of premises) core.add(premise);
    core.delete(STRUCTURE);
    return { consistent: false, core: [...core] };
  };
}

/** Implied edges, each under a new source, with the sources that imply it, which may be of earlier shortcuts. */
export function shortcutsOf(problem: Problem, budget: Budget): Map<Edge, SourceId[]> {
  const waits = lists<Edge>(2 * problem.letters.length);
  const file = (edge: Edge): void => edge.label.forEach((literal) => waits[literal].push(edge));
  for (const edge of problem.edges) if (edge.weight <= 0) file(edge);
  budget.spend(50 * problem.edges.length);

  const choices = problem.letters.flatMap((letter, number) => {
    if (letter.kind === 'condition') return [];
    const branches = [...waits[2 * number], ...waits[2 * number + 1]].filter(({ head }) => head === letter.point);
    const isShared = (literal: number): boolean => branches.every(({ label }) => label.includes(literal));
    const context = branches[0]?.label.filter((literal) => letterOf(literal) !== number && isShared(literal));
    return context ? [{ number, point: letter.point, context }] : [];
  });

  const shortcuts = new Map<Edge, SourceId[]>();
  const firstSource = (sourcesOf(problem).at(-1) ?? 0) + 1;
  for (const { number, point, context } of choices.sort((a, b) => b.context.length - a.context.length)) {
    const [ifTrue, ifFalse] = [2 * number, 2 * number + 1].map((literal) =>
      longestWaits(point, waits[literal], [...context, literal], budget),
    );
    for (const [tail, one] of ifTrue) {
      const other = ifFalse.get(tail);
      if (!other || tail === point) continue;
      const weight = Math.max(one.weight, other.weight);
      const edge = { tail, head: point, weight, ordered: false, label: context, source: firstSource + shortcuts.size };
      shortcuts.set(edge, [...sourcesOn(one), ...sourcesOn(other)]);
      file(edge);
    }
  }
  return shortcuts;
}

/** By point: a path by which it waits for `start` wherever `given` holds. The longest one, unless there is a cycle. */
function longestWaits(start: number, edges: readonly Edge[], given: Cube, budget: Budget): Map<number, Path> {
  budget.spend(20 + 10 * edges.length);
  const byHead = new Map<number, Edge[]>();
  for (const edge of edges)
    if (edge.label.every((literal) => given.includes(literal)))
      (byHead.get(edge.head) ?? byHead.set(edge.head, []).get(edge.head)!).push(edge);

  const paths = new Map<number, Path>([[start, { weight: 0 }]]);
  for (let round = 0, wave = new Set([start]); wave.size > 0 && round < byHead.size; round++) {
    const next = new Set<number>();
    for (const edge of [...wave].flatMap((head) => byHead.get(head) ?? [])) {
      budget.spend(20);
      const before = paths.get(edge.head)!;
      const weight = before.weight + edge.weight;
      if (weight >= (paths.get(edge.tail)?.weight ?? Infinity)) continue;
      paths.set(edge.tail, { weight, last: { edge, before } });
      next.add(edge.tail);
    }
    wave = next;
  }
  return paths;
}

function sourcesOn(path: Path): SourceId[] {
  const sources: SourceId[] = [];
  for (let step = path.last; step; step = step.before.last) sources.push(step.edge.source);
  return sources;
}
