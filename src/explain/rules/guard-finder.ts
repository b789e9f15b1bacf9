/**
 * Finds the guard of a branch by forcing the branch and reading the conflicts. First come the earlier outcomes that
 * exclude it however quickly the gateway is reached, then the time after which it is too late.
 */
import { demandingValues } from '../../analysis/outcomes.js';
import { subnetwork } from '../../analysis/subnetwork.js';
import type { Choice, Unit } from '../../bpmn/translation.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Constraint, Network } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';
import type { Branches, Taken } from '../runs/branches.js';
import { predecessorsOf } from '../runs/predecessors.js';
import {
  forbidding,
  labelOfOutcomes,
  withPreferences,
  type Exclusion,
  type GatewayBranch,
  type Measure,
} from './branch-guard.js';

/** One execution of an agent's gateway, in a network in which the rules of the earlier ones hold. */
export interface DecisionPoint {
  unit: Unit;
  branches: Branches;
  network: Network;
  choice: Choice;
  /** The point whose time a rule may mention: the end of the step before the gateway, or the gateway itself. */
  arrival: string;
}

/** More than this would not be a rule that anyone remembers. */
const MAX_EXCLUSIONS = 3;
const NEVER: Exclusion[] = [{ after: [] }];

export class GuardFinder {
  /** The time-points before the gateway. */
  private readonly past: Set<string>;
  /** The time-points up to and including the arrival. */
  private readonly approach: Set<string>;

  constructor(
    private readonly decision: DecisionPoint,
    private readonly queries: SolverQueries,
  ) {
    const { network, choice, arrival } = decision;
    this.past = predecessorsOf(network, choice.timePoints[0]);
    this.approach = predecessorsOf(network, arrival).add(arrival);
  }

  /** The cases to exclude so that the branch always works. If they cannot be put briefly, it is excluded altogether. */
  async exclusionsOf(branch: GatewayBranch): Promise<Exclusion[]> {
    const { network, choice } = this.decision;
    const forced = (base: Network, exclusions: Exclusion[]): Network =>
      withPreferences(base, choice, [{ preferredWhen: '', guard: { branch, exclusions } }]);
    if (await this.queries.holds(forced(network, []))) return [];
    if (!(await this.queries.holds(forced(this.withControllablePrefix(), [])))) return NEVER;

    const timeless = this.withTimelessApproach();
    const exclusions: Exclusion[] = [];
    for (;;) {
      const byOutcomes = forced(
        timeless,
        exclusions.filter(({ threshold }) => !threshold),
      );
      const real = forced(network, exclusions);
      const timelessConflict = await this.queries.conflictIfAny(byOutcomes);
      const conflict = timelessConflict ?? (await this.queries.conflictIfAny(real));
      if (!conflict) return exclusions;
      const exclusion = timelessConflict
        ? await this.exclusionByOutcomes(byOutcomes, timelessConflict)
        : await this.simplified(branch, await this.exclusionByTime(real, conflict, byOutcomes, exclusions));
      if (!exclusion || exclusions.push(exclusion) > MAX_EXCLUSIONS) return NEVER;
    }
  }

  /** A threshold that can never be kept after the exclusion's outcomes is left out. */
  private async simplified(branch: GatewayBranch, exclusion: Exclusion | undefined): Promise<Exclusion | undefined> {
    if (!exclusion?.threshold || exclusion.after.length === 0) return exclusion;
    const controllable = this.withControllablePrefix();
    const conditions = [
      ...controllable.conditions,
      { letter: 'rule:taken', anyOf: [`${labelOfOutcomes(exclusion.after)} ${branch.label}`] },
    ];
    const constraints = [...controllable.constraints, forbidding(this.decision.choice, '!rule:taken')];
    return (await this.queries.holds({ ...controllable, conditions, constraints }))
      ? exclusion
      : { after: exclusion.after };
  }

  private async exclusionByOutcomes(network: Network, conflict: Conflict): Promise<Exclusion | undefined> {
    const part = subnetwork(network, conflict);
    const after = this.earlierOutcomes(part, (await this.queries.breakingRun(part)).outcomes);
    return after.length > 0 ? { after } : undefined;
  }

  /**
   * The exclusion for a conflict that depends on when the gateway is reached. Time is measured from the start of a
   * limit that spans the gateway. Nothing if earlier exclusions measure another time.
   */
  private async exclusionByTime(
    real: Network,
    conflict: Conflict,
    timeless: Network,
    exclusions: Exclusion[],
  ): Promise<Exclusion | undefined> {
    const { unit, arrival, branches } = this.decision;
    const part = subnetwork(real, conflict);
    const run = await this.queries.breakingRun(part);
    const earlier = this.earlierOutcomes(part, run.outcomes);
    const spanningLimit = conflict.constraints
      .filter((index) => unit.roles.constraints[index] === 'limit')
      .map((index) => real.constraints[index])
      .find(({ from, to }) => this.approach.has(from) && !this.approach.has(to) && from !== arrival);
    if (!spanningLimit) return earlier.length > 0 ? { after: earlier } : undefined;

    const durations = new Map(run.durations);
    const hurried = part.contingentLinks.some(
      ({ to, min, max }) => this.approach.has(to) && min !== max && durations.get(to) === min,
    );
    const early = spanningLimit.max === undefined || (spanningLimit.min !== undefined && hurried);
    const measure: Measure = { from: spanningLimit.from, to: arrival, trouble: early ? 'early' : 'late' };
    const clash = ({ threshold }: Exclusion): boolean =>
      !!threshold && (threshold.from !== measure.from || threshold.trouble !== measure.trouble);
    if (exclusions.some(clash)) return undefined;

    // The threshold covers outcomes that only made the run late. Only those that still matter after the gateway are named.
    const ahead = part.constraints.filter(({ to, element }) => element !== undefined && !this.past.has(to));
    const relevant = branches.evaluator.lettersIn(ahead.map(({ label }) => label));
    const after = earlier.filter(({ choice }) => branches.lettersOf(choice).some((letter) => relevant.has(letter)));
    return this.exclusionBeyondThreshold(timeless, after, measure);
  }

  /** Finds the last time of arrival that works, by forcing the measure ever further until the network fails. */
  private async exclusionBeyondThreshold(
    timeless: Network,
    after: Taken[],
    measure: Measure,
  ): Promise<Exclusion | undefined> {
    const early = measure.trouble === 'early';
    const side = early ? 'max' : 'min';
    const label = [labelOfOutcomes(after), this.sharedLabel()].join(' ');
    const probe: Constraint = { from: measure.from, to: measure.to, [side]: 0, label };
    const answer = await this.queries.threshold(
      { ...timeless, constraints: [...timeless.constraints, probe] },
      { bounds: [{ list: 'constraints', index: timeless.constraints.length, side }] },
    );
    if (answer.found !== 'edge') return undefined;
    return { after, threshold: { ...measure, at: early ? answer.amount : 0 - answer.amount, open: answer.open } };
  }

  /** The choices before the gateway that a conflict's run settles, but for those without which it is not reached. */
  private earlierOutcomes(part: Network, outcomes: [string, boolean][]): Taken[] {
    const { branches, choice } = this.decision;
    const modelled = { ...part, constraints: part.constraints.filter(({ element }) => element !== undefined) };
    const values = new Map([...demandingValues(modelled), ...outcomes]);
    const disclosed = new Set(part.timePoints.flatMap(({ id }) => (this.past.has(id) ? [id] : [])));
    const needless = (taken: Taken): boolean => {
      const others = taken.choice.branches.filter(({ element }) => !taken.branches.includes(element));
      return others.every(({ element }) => {
        const otherwise = branches.valuesFor(taken.choice, [element]);
        return !otherwise || choice.branches.every(({ label }) => branches.evaluator.given(otherwise)(label) === false);
      });
    };
    return branches
      .takenUnder(values)
      .filter(
        (taken) =>
          taken.choice !== choice && taken.choice.timePoints.some((point) => disclosed.has(point)) && !needless(taken),
      );
  }

  /** The literals that all branches share. */
  private sharedLabel(): string {
    const [first, ...others] = this.decision.choice.branches.map(({ label }) => label.split(' '));
    return first.filter((word) => others.every((words) => words.includes(word))).join(' ');
  }

  /** A copy in which the agent picks all outcomes and durations before the gateway: the best case for any branch. */
  private withControllablePrefix(): Network {
    const { network } = this.decision;
    const ends = new Set(network.contingentLinks.map(({ to }) => to));
    const timePoints = network.timePoints.map((point) => {
      const { observes, ...rest } = point;
      return observes !== undefined && this.past.has(point.id) && !ends.has(point.id)
        ? { ...rest, decides: observes }
        : point;
    });
    return withoutLinks({ ...network, timePoints }, this.past, (link) => ({ ...link, ordered: true }));
  }

  /** The way to the gateway keeps its order and its limits, and takes whatever time the agent likes. */
  private withTimelessApproach(): Network {
    const { network, unit } = this.decision;
    const untimed = ({ from, to, label, element }: Constraint): Constraint => ({
      from,
      to,
      label,
      element,
      ordered: true,
    });
    const constraints = network.constraints.map((item, index) => {
      // The constraints of earlier rules have no element.
      if (item.element === undefined || unit.roles.constraints[index] === 'limit' || !this.approach.has(item.to))
        return item;
      const isPin = !item.ordered && item.max !== undefined;
      return isPin ? { from: item.from, to: item.to } : item.ordered ? untimed(item) : item;
    });
    return withoutLinks({ ...network, constraints }, this.approach, untimed);
  }
}

function withoutLinks(network: Network, ends: Set<string>, asConstraint: (link: Constraint) => Constraint): Network {
  const replaced = network.contingentLinks.filter(({ to }) => ends.has(to)).map(asConstraint);
  return {
    ...network,
    constraints: [...network.constraints, ...replaced],
    contingentLinks: network.contingentLinks.filter(({ to }) => !ends.has(to)),
  };
}
