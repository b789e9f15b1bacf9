/**
 * Replaces each region by the one thing that the rest can feel of it: "the exit comes at least v after the entry",
 * where v is the least duration that the agent can guarantee there. This is exact. The agent can always finish within
 * v and let the exit wait; and the environment can always spoil anything less, so a strategy for the whole gives one
 * for the rest. Regions are taken from the back, which puts inner ones before those around them.
 */
import type { Budget } from '../budget.js';
import { hasRaces, type Cube, type Problem, type Source } from '../problem.js';
import { renumbered, sourcesOf } from '../subproblem.js';
import { leastDuration, playGame, startsWith } from '../zones/game.js';
import { contextOf } from './context.js';
import { regionFrom, type Region } from './region.js';
import { Remainder } from './remainder.js';

/** A region that costs more is left in place, for whichever method suits it. */
const STEPS_FOR_A_PART = 50_000_000;

export interface Part {
  /** The entry, the inner points, then the exit if there is one, as the whole numbers them. */
  points: number[];
  hasExit: boolean;
  /** Over those points, with the context taken to hold. */
  problem: Problem;
  /** The runs in which it matters, in the letters of the whole. */
  context: Cube;
  /** `Infinity` if it is inconsistent, so that its context must not hold. 0 without an exit. */
  duration: number;
  /** That of the edge that stands for it. */
  source: Source;
}

export interface Folding {
  /** Inner parts first. */
  parts: Part[];
  points: number[];
  /** What is left, over those points. */
  skeleton: Problem;
}

/** The problem must have instantaneous reaction, no hyper-edges, and requirements only among `points`. */
export function fold(problem: Problem, points: number[], budget: Budget): Folding {
  budget.spend(200 + 30 * (problem.size + problem.edges.length));
  const remainder = new Remainder(problem, points);
  const firstSource = (sourcesOf(problem).at(-1) ?? -1) + 1;
  const delicate = tiesMatter(problem);
  const parts: Part[] = [];
  const hard = new Set<number>();

  const solve = (region: Region): Part | undefined => {
    const { entry, inner, exit, edges } = region;
    const context = contextOf(remainder, region);
    if (!context) return undefined;
    const points = [entry, ...inner, ...(exit === undefined ? [] : [exit])];
    const part = renumbered(remainder.around(inner, edges), points, context);
    const last = exit === undefined ? undefined : points.length - 1;
    budget.spend(300 + 40 * edges.length);
    if (!startsWith(part, 0, last, budget)) return undefined;
    const duration = budget.attempt(STEPS_FOR_A_PART, () => durationOf(part, last, delicate, budget));
    if (duration !== undefined)
      return {
        points,
        hasExit: last !== undefined,
        problem: part,
        context,
        duration,
        source: firstSource + parts.length,
      };
    for (const point of inner) hard.add(point);
    return undefined;
  };

  const replace = ({ entry, inner, exit, edges }: Region, part: Part): void => {
    parts.push(part);
    for (const point of inner) remainder.points.delete(point);
    for (const edge of edges) remainder.edges.delete(edge);
    const { duration, context, source } = part;
    const wait = (tail: number, ticks: number): void =>
      remainder.add({ tail, head: entry, weight: 0 - ticks, ordered: ticks === 0, label: context, source });
    // No point can come after itself. The exit still waits, which keeps the order that later regions rely on.
    if (duration === Infinity) wait(entry, 1);
    if (exit !== undefined) wait(exit, duration === Infinity ? 0 : duration);
  };

  for (const entry of remainder.order.toReversed()) {
    const firsts = new Set(remainder.followersOf(entry));
    while (firsts.size > 0) {
      // In order, so that a join is not taken in before each of its branches has been folded by itself.
      const first = [...firsts].reduce((a, b) => (remainder.rank[a] < remainder.rank[b] ? a : b));
      firsts.delete(first);
      const region = remainder.points.has(first) ? regionFrom(remainder, entry, first, hard, budget) : undefined;
      // The whole of what is left is for the portfolio, which has faster methods for some classes.
      const part = region && region.inner.length + 2 < remainder.points.size && solve(region);
      if (!part) continue;
      replace(region, part);
      if (region.exit !== undefined) firsts.add(region.exit);
    }
  }

  const left = [...remainder.points];
  return { parts, points: left, skeleton: renumbered(remainder.around(left, [...remainder.edges]), left) };
}

/** Nothing where no whole number says it exactly. */
function durationOf(part: Problem, last: number | undefined, delicate: boolean, budget: Budget): number | undefined {
  if (last === undefined) return playGame(part, budget) ? 0 : Infinity;
  const least = leastDuration(part, last, budget);
  // An exit that may wait for ever is no failure of the part: something outside may call it off.
  if (!least) return part.links.some(({ max }) => max === Infinity) ? undefined : Infinity;
  if (least.exclusive) return undefined;
  // Where the outcome jumps with a duration, the environment may come close to v and never reach it.
  const jumps = part.links.length > 0 && (tiesMatter(part) || part.letters.some(({ kind }) => kind === 'decision'));
  if (delicate && jumps && !leastDuration(part, last, budget, true)?.exclusive) return undefined;
  return least.ticks;
}

/** Whether "before t" can win where "at t" loses. */
export function tiesMatter(problem: Problem): boolean {
  const ends = new Set(problem.links.map(({ end }) => end));
  return hasRaces(problem) || problem.edges.some(({ tail, ordered }) => ordered && ends.has(tail));
}
