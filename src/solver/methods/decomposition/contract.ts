/**
 * Replaces each region by the one thing that the rest can feel of it: "the exit comes at least v after the entry",
 * where v is the least duration that the agent can guarantee there. This is exact. The agent can always finish within
 * v and let the exit wait; and the environment can always spoil anything less, so a strategy for the whole gives one
 * for the rest. Regions are taken from the back, which puts inner ones before those around them.
 */
import type { Budget } from '../../budget.js';
import { tiesMatter, type Cube, type Edge, type Problem, type Source } from '../../problem/problem.js';
import { renumbered, sourcesOf } from '../../problem/subproblem.js';
import { startsWith } from '../zones/game.js';
import { contextOf } from './context.js';
import { callOffsOf, cutAtAnyMoment } from './cut-off.js';
import { durationOf } from './duration.js';
import { remembered } from './duration-cache.js';
import { regionFrom, type Region } from './sese-region.js';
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
  /** The labels by which the outside cuts it off, which a further point of its problem then stands for. */
  cuts: Cube[];
  /** `Infinity` if it is inconsistent, so that its context must not hold. 0 without an exit. */
  duration: number;
  /** The edges that stand for it in the whole, and their source. */
  summary: Edge[];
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
    const callOffs = callOffsOf(remainder, region);
    const context = callOffs && contextOf(remainder, region, callOffs.cuts);
    if (!context) return undefined;
    const { local, cuts } = callOffs;
    const hasExit = exit !== undefined;
    const points = [entry, ...inner, ...(hasExit ? [exit] : [])];
    const plain = renumbered({ ...remainder.around(inner, edges), callOffs: local }, points, context);
    const setting = { exit: hasExit ? points.length - 1 : undefined, mayBeCut: cuts.length > 0, delicate };
    budget.spend(300 + 40 * edges.length);
    const duration = remembered(plain, setting, budget, () => {
      if (!startsWith(plain, 0, setting.exit, budget)) return undefined;
      const found = budget.attempt(STEPS_FOR_A_PART, () => ({ ticks: durationOf(plain, setting, budget) }));
      if (!found) for (const point of inner) hard.add(point);
      return found?.ticks;
    });
    if (duration === undefined) return undefined;
    const source = firstSource + parts.length;
    const summary = summaryOf(region, duration, context, source);
    const problem = setting.mayBeCut ? cutAtAnyMoment(plain) : plain;
    return { points, hasExit, problem, context, cuts, duration, source, summary };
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
      parts.push(part);
      for (const point of region.inner) remainder.points.delete(point);
      for (const edge of region.edges) remainder.edges.delete(edge);
      for (const edge of part.summary) remainder.add(edge);
      if (region.exit !== undefined) firsts.add(region.exit);
    }
  }

  const left = [...remainder.points];
  return { parts, points: left, skeleton: renumbered(remainder.around(left, [...remainder.edges]), left) };
}

function summaryOf({ entry, exit }: Region, duration: number, label: Cube, source: Source): Edge[] {
  const wait = (tail: number | undefined, ticks: number): Edge[] =>
    tail === undefined ? [] : [{ tail, head: entry, weight: 0 - ticks, ordered: ticks === 0, label, source }];
  // No point can come after itself. The exit still waits, which keeps the order that later regions rely on.
  return duration === Infinity ? [...wait(entry, 1), ...wait(exit, 0)] : wait(exit, duration);
}
