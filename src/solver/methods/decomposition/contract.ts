/**
 * Contracts each single-entry single-exit region to one edge: "the exit comes at least v after the entry", where v is
 * the least duration that the agent can guarantee there.
 *
 * This is exact. The agent can always finish within v and let the exit wait, and the environment can always prevent
 * anything less, so the residual problem is consistent exactly when the whole is.
 */
import type { Budget } from '../../budget.js';
import { tiesMatter, type CallOff, type Cube, type Edge, type Problem, type SourceId } from '../../problem/problem.js';
import { renumbered } from '../../problem/subproblem.js';
import { startsWith } from '../zones/game.js';
import { contextOf } from './context.js';
import { ContractedRegion, pointsOf } from './contracted-region.js';
import { callOffsOf, cutAtAnyMoment } from './cut-off.js';
import { cachedDuration, type RegionDuration } from './duration-cache.js';
import { durationOf, type RegionSetting } from './duration.js';
import { Remainder } from './remainder.js';
import { regionFrom, type SeseRegion } from './sese-region.js';
import { singlePointRegion, type SummedRegion } from './single-point.js';

/** A region that costs more is left in place, for whichever method suits it. */
const STEPS_FOR_A_REGION = 50_000_000;
/** The game of a region has a state for each value of the observations that it has to remember at once. */
const MAX_REMEMBERED_OBSERVATIONS = 7;

export interface Contraction {
  /** Inner regions come before those around them. */
  regions: ContractedRegion[];
  points: number[];
  /** What is left, over those points. If an inconsistent region lies in every run, that is only its summary. */
  residual: Problem;
  /** Whether some region was left in place only because its game took too many steps. */
  ranOutOfSteps: boolean;
}

/**
 * The problem must have instantaneous reaction, no hyper-edges, and requirements only among `points`. If it is only a
 * part of a larger one, `tiesMatterInWhole` speaks of that one.
 */
export function contract(
  problem: Problem,
  points: number[],
  budget: Budget,
  stepsForARegion = STEPS_FOR_A_REGION,
  tiesMatterInWhole = tiesMatter(problem),
): Contraction {
  budget.spend(200 + 30 * (problem.size + problem.edges.length));
  return new Contractor(problem, points, budget, stepsForARegion, tiesMatterInWhole).run();
}

class Contractor {
  private readonly remainder: Remainder;
  private readonly regions: ContractedRegion[] = [];
  /** The points of regions whose game cost too much. No larger region takes them in. */
  private readonly tooCostly = new Set<number>();
  private ranOutOfSteps = false;
  /** An inconsistent region that every run passes through. */
  private refuting?: ContractedRegion;
  /** Summary edges get the source ids from here on. */
  private readonly firstSource: SourceId;

  constructor(
    problem: Problem,
    points: number[],
    private readonly budget: Budget,
    private readonly stepsForARegion: number,
    private readonly tiesMatterInWhole: boolean,
  ) {
    this.remainder = new Remainder(problem, points);
    this.firstSource =
      [...problem.edges, ...problem.links].reduce((most, { source }) => Math.max(most, source), -1) + 1;
  }

  /** Entries are taken from the back, so inner regions are contracted before those around them. */
  run(): Contraction {
    const { remainder, regions } = this;
    for (const entry of remainder.order.toReversed()) {
      this.contractRegionsAfter(entry);
      if (this.refuting) return this.refutedBy(this.refuting);
    }
    const points = [...remainder.points];
    const residual = renumbered(remainder.around(points, [...remainder.edges]), points);
    return { regions, points, residual, ranOutOfSteps: this.ranOutOfSteps };
  }

  /** What is left needs no further look: the region's entry, which has to come after itself, is inconsistent alone. */
  private refutedBy({ members: { entry }, summary: [impossible] }: ContractedRegion): Contraction {
    const residual = renumbered({ ...this.remainder.problem, edges: [impossible], links: [], callOffs: [] }, [entry]);
    return { regions: this.regions, points: [entry], residual, ranOutOfSteps: false };
  }

  private contractRegionsAfter(entry: number): void {
    const { remainder } = this;
    const firsts = new Set(remainder.followersOf(entry));
    while (firsts.size > 0) {
      // The earliest goes first, so that each branch is contracted by itself before their join is taken in.
      let first = -1;
      for (const point of firsts) if (first < 0 || remainder.rank[point] < remainder.rank[first]) first = point;
      firsts.delete(first);
      const contracted = remainder.points.has(first) ? this.regionWith(entry, first) : undefined;
      if (!contracted) continue;
      const { inner, edges, exit } = contracted.members;
      this.regions.push(contracted);
      for (const point of inner) remainder.points.delete(point);
      for (const edge of edges) remainder.edges.delete(edge);
      for (const edge of contracted.summary) remainder.add(edge);
      if (exit !== undefined) firsts.add(exit);
      if (contracted.duration === Infinity && contracted.context.length === 0) this.refuting ??= contracted;
    }
  }

  private regionWith(entry: number, first: number): ContractedRegion | undefined {
    const { remainder, tooCostly, budget } = this;
    // A region that, with its entry and exit, is all that is left goes to the portfolio, which has faster methods.
    const mostPoints = remainder.points.size - 3;
    if (mostPoints < 1 || tooCostly.has(first)) return undefined;
    budget.spend(100);
    const summed = singlePointRegion(remainder, entry, first);
    if (summed) return this.contracted(summed, [], () => this.problemOf(summed.region, summed.context, []));
    const region = regionFrom(remainder, entry, first, tooCostly, budget);
    return region && region.inner.length <= mostPoints ? this.solve(region) : undefined;
  }

  /** Nothing if the region depends on the outside in a way that one duration cannot sum up, or costs too much. */
  private solve(region: SeseRegion): ContractedRegion | undefined {
    const { remainder, tiesMatterInWhole, stepsForARegion: steps, budget } = this;
    const { inner, exit, edges } = region;
    const callOffs = callOffsOf(remainder, region);
    const context = callOffs && contextOf(remainder, region, callOffs.cuts);
    if (!context) return undefined;
    const { local, cuts } = callOffs;
    const uncut = this.problemOf(region, context, local);
    const setting: RegionSetting = {
      exit: exit === undefined ? undefined : inner.length + 1,
      mayBeCut: cuts.length > 0,
      tiesMatterInWhole,
      // Without races, the portfolio has methods that do not list the values of observations.
      suitsGame: tiesMatterInWhole || remembersFew(remainder, inner),
    };
    budget.spend(300 + 40 * edges.length);
    const duration = cachedDuration(uncut, setting, steps, budget, () => findDuration(uncut, setting, steps, budget));
    if (duration === 'out of steps' || duration === 'out of memory') this.ranOutOfSteps = true;
    if (typeof duration !== 'number' && duration !== 'none') for (const point of inner) this.tooCostly.add(point);
    if (typeof duration !== 'number') return undefined;
    return this.contracted({ region, context, duration }, cuts, () =>
      setting.mayBeCut ? cutAtAnyMoment(uncut) : uncut,
    );
  }

  private problemOf(region: SeseRegion, context: Cube, callOffs: CallOff[]): Problem {
    return renumbered({ ...this.remainder.around(region.inner, region.edges), callOffs }, pointsOf(region), context);
  }

  private contracted({ region, context, duration }: SummedRegion, cuts: Cube[], make: () => Problem): ContractedRegion {
    const source = this.firstSource + this.regions.length;
    const summary = summaryOf(region, duration, context, source);
    return new ContractedRegion(region, context, cuts, duration, summary, source, make);
  }
}

function findDuration(problem: Problem, setting: RegionSetting, steps: number, budget: Budget): RegionDuration {
  if (!startsWith(problem, 0, setting.exit, budget)) return 'none';
  if (!setting.suitsGame) return 'unsuited';
  const before = budget.spent;
  const found = budget.attempt(steps, () => durationOf(problem, setting, budget) ?? 'none');
  return found ?? (budget.spent - before > steps ? 'out of steps' : 'out of memory');
}

const remembersFew = (remainder: Remainder, points: number[]): boolean =>
  points.length <= MAX_REMEMBERED_OBSERVATIONS || mostRemembered(remainder, points) <= MAX_REMEMBERED_OBSERVATIONS;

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
