/**
 * Contracts each single-entry single-exit region to one edge: "the exit comes at least v after the entry", where v is
 * the least duration that the agent can guarantee there.
 *
 * This is exact. The agent can always finish within v and let the exit wait, and the environment can always prevent
 * anything less, so the residual problem is consistent exactly when the whole is.
 */
import type { Budget } from '../../budget.js';
import { tiesMatter, type Cube, type Edge, type Problem, type SourceId } from '../../problem/problem.js';
import { renumbered, sourcesOf } from '../../problem/subproblem.js';
import { startsWith } from '../zones/game.js';
import { contextOf } from './context.js';
import { callOffsOf, cutAtAnyMoment } from './cut-off.js';
import { cachedDuration } from './duration-cache.js';
import { durationOf, type RegionSetting } from './duration.js';
import { Remainder } from './remainder.js';
import { regionFrom, type SeseRegion } from './sese-region.js';

/** A region that costs more is left in place, for whichever method suits it. */
const STEPS_FOR_A_REGION = 50_000_000;
/** The game of a region has a state for each value of the observations that it has to remember at once. */
const MAX_REMEMBERED_OBSERVATIONS = 7;

export interface ContractedRegion {
  /** The entry, the inner points, then the exit if there is one, as the whole numbers them. */
  points: number[];
  hasExit: boolean;
  /** Over those points, with the context taken to hold. */
  problem: Problem;
  /** The runs in which it matters, in the letters of the whole. */
  context: Cube;
  /**
   * The labels by which the outside cuts it off. If there are any, `problem` has one more point that stands for them.
   */
  cuts: Cube[];
  /**
   * The least that the agent can guarantee, or 0 without an exit. `Infinity` if it is inconsistent: then its context
   * must not hold.
   */
  duration: number;
  /** The edges that stand for it in the whole, and their source. */
  summary: Edge[];
  source: SourceId;
}

export interface Contraction {
  /** Inner regions come before those around them. */
  regions: ContractedRegion[];
  points: number[];
  /** What is left, over those points. */
  residual: Problem;
  /** Whether some region was left in place only because its game took too many steps. */
  ranOutOfSteps: boolean;
}

/** The problem must have instantaneous reaction, no hyper-edges, and requirements only among `points`. */
export function contract(
  problem: Problem,
  points: number[],
  budget: Budget,
  stepsForARegion = STEPS_FOR_A_REGION,
): Contraction {
  budget.spend(200 + 30 * (problem.size + problem.edges.length));
  return new Contractor(problem, points, budget, stepsForARegion).run();
}

class Contractor {
  private readonly remainder: Remainder;
  private readonly regions: ContractedRegion[] = [];
  /** The points of regions whose game cost too much. No larger region takes them in. */
  private readonly tooCostly = new Set<number>();
  private ranOutOfSteps = false;
  /** Summary edges get the source ids from here on. */
  private readonly firstSource: SourceId;
  private readonly tiesMatterInWhole: boolean;

  constructor(
    problem: Problem,
    points: number[],
    private readonly budget: Budget,
    private readonly stepsForARegion: number,
  ) {
    this.remainder = new Remainder(problem, points);
    this.firstSource = (sourcesOf(problem).at(-1) ?? -1) + 1;
    this.tiesMatterInWhole = tiesMatter(problem);
  }

  /** Entries are taken from the back, so inner regions are contracted before those around them. */
  run(): Contraction {
    const { remainder, regions } = this;
    for (const entry of remainder.order.toReversed()) this.contractRegionsAfter(entry);
    const points = [...remainder.points];
    const residual = renumbered(remainder.around(points, [...remainder.edges]), points);
    return { regions, points, residual, ranOutOfSteps: this.ranOutOfSteps };
  }

  private contractRegionsAfter(entry: number): void {
    const { remainder, tooCostly, budget } = this;
    const firsts = new Set(remainder.followersOf(entry));
    while (firsts.size > 0) {
      // The earliest goes first, so that each branch is contracted by itself before their join is taken in.
      const first = [...firsts].reduce((a, b) => (remainder.rank[a] < remainder.rank[b] ? a : b));
      firsts.delete(first);
      const region = remainder.points.has(first) ? regionFrom(remainder, entry, first, tooCostly, budget) : undefined;
      // A region that, with its entry and exit, is all that is left goes to the portfolio, which has faster methods.
      const contracted = region && region.inner.length + 2 < remainder.points.size && this.solve(region);
      if (!contracted) continue;
      this.regions.push(contracted);
      for (const point of region.inner) remainder.points.delete(point);
      for (const edge of region.edges) remainder.edges.delete(edge);
      for (const edge of contracted.summary) remainder.add(edge);
      if (region.exit !== undefined) firsts.add(region.exit);
    }
  }

  /** Nothing if the region depends on the outside in a way that one duration cannot sum up, or costs too much. */
  private solve(region: SeseRegion): ContractedRegion | undefined {
    const { remainder, tiesMatterInWhole } = this;
    const { entry, inner, exit, edges } = region;
    const callOffs = callOffsOf(remainder, region);
    const context = callOffs && contextOf(remainder, region, callOffs.cuts);
    if (!context) return undefined;
    const { local, cuts } = callOffs;
    const hasExit = exit !== undefined;
    const points = [entry, ...inner, ...(hasExit ? [exit] : [])];
    const uncut = renumbered({ ...remainder.around(inner, edges), callOffs: local }, points, context);
    const setting = { exit: hasExit ? points.length - 1 : undefined, mayBeCut: cuts.length > 0, tiesMatterInWhole };
    this.budget.spend(300 + 40 * edges.length);
    const duration = cachedDuration(uncut, setting, this.budget, () => this.findDuration(uncut, setting, inner));
    if (duration === undefined) return undefined;
    const source = this.firstSource + this.regions.length;
    const summary = summaryOf(region, duration, context, source);
    const problem = setting.mayBeCut ? cutAtAnyMoment(uncut) : uncut;
    return { points, hasExit, problem, context, cuts, duration, source, summary };
  }

  private findDuration(problem: Problem, setting: RegionSetting, inner: number[]): number | undefined {
    const { budget } = this;
    if (!startsWith(problem, 0, setting.exit, budget)) return undefined;
    // Without races, the portfolio has methods that do not list those values.
    const suitsGame = this.tiesMatterInWhole || mostRemembered(this.remainder, inner) <= MAX_REMEMBERED_OBSERVATIONS;
    const solve = (): { ticks: number | undefined } => ({ ticks: durationOf(problem, setting, budget) });
    const found = suitsGame ? budget.attempt(this.stepsForARegion, solve) : undefined;
    if (suitsGame && !found) this.ranOutOfSteps = true;
    if (!found) for (const point of inner) this.tooCostly.add(point);
    return found?.ticks;
  }
}

/** The greatest number of observations among the points that have been made and are still to be read. */
function mostRemembered(remainder: Remainder, points: number[]): number {
  const { rank, lettersAt, problem } = remainder;
  const spans = points.flatMap((point) =>
    lettersAt[point]
      .filter((letter) => problem.letters[letter].kind === 'observation')
      .map((letter) => ({
        made: rank[point],
        lastRead: remainder.edgesWith(letter).reduce((last, { tail }) => Math.max(last, rank[tail]), 0),
      })),
  );
  const rememberedAt = (at: number): number => spans.filter(({ made, lastRead }) => made <= at && at < lastRead).length;
  return spans.reduce((most, { made }) => Math.max(most, rememberedAt(made)), 0);
}

/** The edges that take the place of a region. */
function summaryOf({ entry, exit }: SeseRegion, duration: number, label: Cube, source: SourceId): Edge[] {
  const wait = (tail: number | undefined, ticks: number): Edge[] =>
    tail === undefined ? [] : [{ tail, head: entry, weight: 0 - ticks, ordered: ticks === 0, label, source }];
  // An inconsistent region asks its entry to come after itself, which forbids the label. Its exit still waits for the
  // entry, because the search for later regions relies on that order.
  return duration === Infinity ? [...wait(entry, 1), ...wait(exit, 0)] : wait(exit, duration);
}
