/**
 * The earliest strategy of a CSTN, as a least fixed point with one diagram for each point. It is the hyper temporal
 * network of the expansion (Comin and Rizzi, TIME 2015), raised for all scenarios at once.
 *
 * Invariant: no time is above the earliest strategy. As in `Hytn`, the rule that last raised a point in a scenario is
 * its reason there, and every cycle of reasons gains time. So reasons with no way out refute the network, and all other
 * times may jump to their best way out.
 */
import type { Budget } from '../../budget.js';
import { ZERO_EVBDD, type Evbdd, type EvbddAlgebra } from '../../engines/evbdd/algebra.js';
import { NOWHERE, type Bdd } from '../../engines/evbdd/bdd.js';
import { lists } from '../../problem/lists.js';
import type { Problem } from '../../problem/problem.js';
import type { Layout } from './layout.js';
import {
  dynamicityRulesOf,
  lowerBoundRulesOf,
  type Decisions,
  type DynamicityRule,
  type LowerBoundRule,
  type PropagationRule,
} from './propagation-rules.js';
import { Reasons, type Inference, type Raise } from './reasons.js';

/** Most networks are settled by then, and a jump costs as much as several sweeps. */
const SWEEPS_BEFORE_A_JUMP = 8;
/** A cycle through more scenarios is left to the jumps. */
const MAX_SCENARIOS = 64;

const SWEEPS_THERE_AND_BACK = 2;
/** Ranks must stay this many times below one grain, so that their sums and differences never spill into the time. */
const RANK_HEADROOM = 8;

export class EarliestStrategy {
  readonly times: Evbdd[];
  readonly bounds: LowerBoundRule[][];
  /** None during the first sweeps, which treat each scenario by itself and find plain cycles cheaply. */
  private dynamicityRules: DynamicityRule[] = [];
  /** Sweeps go forwards, for the lower bounds, and backwards, for the upper ones, in turns. */
  private readonly orders: number[][];
  private readonly raises: Raise[][];
  /** By point: a bound on the size of the ranks in its diagram. */
  private readonly spreads: number[];
  /** By point, on a clock that counts changes. */
  private readonly changedAt: number[];
  private readonly visitedAt: number[];
  private clock = 1;
  private lastRaised = 0;
  private isSettled = false;

  constructor(
    readonly problem: Problem,
    readonly layout: Layout,
    readonly algebra: EvbddAlgebra,
    readonly decisions: Decisions,
    private readonly budget: Budget,
  ) {
    budget.spend(300 + 30 * (problem.size + problem.edges.length));
    this.bounds = lowerBoundRulesOf(problem, layout, algebra, decisions);
    this.times = new Array<Evbdd>(problem.size).fill(ZERO_EVBDD);
    this.orders = [layout.order, layout.order.toReversed()];
    this.raises = lists(problem.size);
    this.spreads = new Array<number>(problem.size).fill(0);
    this.changedAt = new Array<number>(problem.size).fill(1);
    this.visitedAt = new Array<number>(problem.size).fill(0);
  }

  /** No rank so far has been larger than this, or smaller than its negative. */
  get spread(): number {
    return this.spreads.reduce((a, b) => Math.max(a, b), 0);
  }

  /**
   * Whether the ranks have stayed small enough to be told apart from the times. If not, the result must be discarded.
   */
  get isExact(): boolean {
    return RANK_HEADROOM * this.spread < this.layout.ranksInGrain;
  }

  /** Reaches the fixed point, or returns a refutation. */
  settle(): Inference[] | undefined {
    const { algebra, times, problem, layout } = this;
    const plain = this.sweep(SWEEPS_THERE_AND_BACK);
    if (plain) return plain;
    // Late letters go first, since a point is least likely to know them.
    const isLater = (a: DynamicityRule, b: DynamicityRule): number => layout.places[b.head] - layout.places[a.head];
    this.dynamicityRules = dynamicityRulesOf(problem, layout).sort(isLater);
    this.visitedAt.fill(0);
    for (let sweeps = SWEEPS_BEFORE_A_JUMP; ; sweeps += SWEEPS_THERE_AND_BACK) {
      const since = this.clock;
      const refutation = this.sweep(sweeps);
      if (refutation || this.isSettled || !this.isExact) return refutation;
      this.jump(since);
      const ends = times.map((time) => algebra.greatest(time));
      const last = ends.reduce((latest, end, point) => (end > ends[latest] ? point : latest), 0);
      if (!this.isInTime(last)) return this.refutationOf(last);
    }
  }

  /** Up to `count` passes over the points, each followed by a look for a cycle behind its last raise. */
  private sweep(count: number): Inference[] | undefined {
    const { algebra, raises, budget } = this;
    for (let sweep = 0; sweep < count; sweep++) {
      const clock = this.clock;
      const late = this.orders[sweep % 2].find((point) => !this.visit(point));
      if (late !== undefined) return this.refutationOf(late);
      this.isSettled = this.clock === clock;
      if (this.isSettled) break;
      const { before, after } = raises[this.lastRaised].at(-1)!;
      const scenario = algebra.bdds.member(algebra.differ(before, after), this.layout.observers.length);
      const cycle = new Reasons(algebra, raises, scenario, MAX_SCENARIOS, budget).cycleFrom(this.lastRaised);
      if (cycle) return cycle;
    }
    return undefined;
  }

  private isInTime(point: number): boolean {
    return this.algebra.greatest(this.times[point]) <= this.layout.horizon;
  }

  /**
   * Why a point is beyond the horizon. Without online decisions, it does not matter in which scenario a rule is used.
   */
  private refutationOf(late: number): Inference[] {
    const scenario = this.algebra.peak(this.times[late], this.layout.observers.length);
    const most = this.problem.offline || this.decisions.size === 0 ? MAX_SCENARIOS : Infinity;
    const reasons = new Reasons(this.algebra, this.raises, scenario, most, this.budget);
    return (
      reasons.cycleFrom(late) ??
      reasons.derivationOf(late) ??
      this.raises.flatMap((raises, point) => raises.map(({ rule }) => ({ point, rule, scenario })))
    );
  }

  /** Applies the rules of a point whose heads have changed. Returns whether it is still within the horizon. */
  private visit(point: number): boolean {
    const { algebra, times, changedAt, dynamicityRules } = this;
    let since = this.visitedAt[point];
    const bounds = this.bounds[point];
    this.visitedAt[point] = this.clock;
    this.budget.spend(2 + 2 * bounds.length + dynamicityRules.length);
    for (const bound of bounds) {
      if (changedAt[bound.head] <= since) continue;
      const isRaised = this.raise(
        point,
        bound,
        algebra.raise(times[point], bound.where, times[bound.head], bound.gain),
      );
      if (isRaised && !this.isInTime(point)) return false;
    }
    for (let before = 0; before !== this.clock; since = before) {
      before = this.clock;
      for (const rule of dynamicityRules) {
        if (changedAt[point] <= since && changedAt[rule.head] <= since) continue;
        // No point can wait for its own observation.
        const time =
          rule.head === point
            ? algebra.follow(times[point], rule.level, ZERO_EVBDD, Infinity)
            : algebra.follow(times[point], rule.level, times[rule.head], rule.gain);
        this.raise(point, rule, time);
      }
    }
    return true;
  }

  private raise(point: number, rule: PropagationRule, after: Evbdd): boolean {
    const before = this.times[point];
    if (!this.change(point, rule, after)) return false;
    this.raises[point].push({ rule, before, after, clock: this.clock });
    this.lastRaised = point;
    return true;
  }

  private change(point: number, rule: PropagationRule, time: Evbdd): boolean {
    if (time === this.times[point]) return false;
    this.budget.spend(10);
    this.times[point] = time;
    this.changedAt[point] = ++this.clock;
    this.spreads[point] = Math.max(this.spreads[point], this.spreads[rule.head] + rule.ranks);
    return true;
  }

  /**
   * Skips many small raises at once. Each time that was raised after the clock showed `since` is set beyond the
   * horizon, and then lowered as far as its reasons allow. What stays beyond the horizon has no way out.
   */
  private jump(since: number): void {
    const { algebra, times, changedAt, layout } = this;
    const { bdds } = algebra;
    const reasons = this.raises.map((raises, point) => {
      const recent: [PropagationRule, Bdd][] = [];
      let raised = NOWHERE;
      for (let index = raises.length - 1; index >= 0 && raises[index].clock > since; index--) {
        const raisedLater = raised;
        raised = algebra.differ(raises[index].before, times[point]);
        if (raised !== raisedLater) recent.push([raises[index].rule, bdds.and(raised, bdds.not(raisedLater))]);
      }
      times[point] = algebra.raise(times[point], raised, times[point], 2 * layout.horizon);
      if (raised !== NOWHERE) changedAt[point] = ++this.clock;
      return recent.reverse();
    });

    const loweredAt = times.map(() => -1);
    for (let before = 0, sweep = 0; before !== this.clock; sweep++) {
      before = this.clock;
      for (const point of this.orders[sweep % 2]) {
        const last = loweredAt[point];
        loweredAt[point] = this.clock;
        this.budget.spend(1 + 3 * reasons[point].length);
        for (const [rule, where] of reasons[point]) {
          if (changedAt[rule.head] > last && rule.head !== point)
            this.change(point, rule, algebra.lower(times[point], where, times[rule.head], rule.gain));
          if (changedAt[point] > last && !('where' in rule))
            this.change(point, rule, algebra.lower(times[point], where, algebra.flip(times[point], rule.level), 0));
        }
      }
    }
  }
}
