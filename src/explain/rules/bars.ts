/**
 * Works out when one branch of a gateway is barred, by forcing it and reading the conflicts. First come the earlier
 * outcomes that bar it however quickly the gateway is reached, then the time after which it is too late.
 */
import { demandingValues } from '../../analysis/outcomes.js';
import { subnetwork } from '../../analysis/subnetwork.js';
import type { Choice, Unit } from '../../bpmn/translation.js';
import type { Constraint, Network } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Branches, Taken } from '../runs/branches.js';
import { pastOf } from '../runs/predecessors.js';
import { forbidding, labelOfOutcomes, withWishes, type Bar, type Branch, type Measure } from './permission.js';

/** One execution of an agent's gateway, in a network in which the rules of the earlier ones hold. */
export interface Junction {
  unit: Unit;
  branches: Branches;
  network: Network;
  choice: Choice;
  /** The point whose time a rule may mention: the end of the step before the gateway, or the gateway itself. */
  arrival: string;
}

/** More than this would not be a rule that anyone remembers. */
const MAX_BARS = 3;
const NEVER: Bar[] = [{ after: [] }];

export class BarFinder {
  private readonly past: Set<string>;
  private readonly approach: Set<string>;

  constructor(
    private readonly junction: Junction,
    private readonly asker: SolverQueries,
  ) {
    const { network, choice, arrival } = junction;
    this.past = pastOf(network, choice.timePoints[0]);
    this.approach = pastOf(network, arrival).add(arrival);
  }

  /** Bars outside of which the branch always works. Where none can be put briefly, it is barred altogether. */
  async barsOf(branch: Branch): Promise<Bar[]> {
    const { network, choice } = this.junction;
    const forced = (base: Network, bars: Bar[]): Network =>
      withWishes(base, choice, [{ wish: '', permission: { branch, bars } }]);
    if (await this.asker.holds(forced(network, []))) return [];
    if (!(await this.asker.holds(forced(this.withKindPast(), [])))) return NEVER;

    const timeless = this.withTimelessApproach();
    const bars: Bar[] = [];
    for (;;) {
      const byOutcomes = forced(
        timeless,
        bars.filter(({ threshold }) => !threshold),
      );
      const real = forced(network, bars);
      const hopeless = await this.asker.conflictOf(byOutcomes);
      const conflict = hopeless ?? (await this.asker.conflictOf(real));
      if (!conflict) return bars;
      const bar = hopeless
        ? await this.barByOutcomes(byOutcomes, hopeless)
        : await this.simplified(branch, await this.barByTime(real, conflict, byOutcomes, bars));
      if (!bar || bars.push(bar) > MAX_BARS) return NEVER;
    }
  }

  /** A threshold that can never be kept after the bar's outcomes is left out. */
  private async simplified(branch: Branch, bar: Bar | undefined): Promise<Bar | undefined> {
    if (!bar?.threshold || bar.after.length === 0) return bar;
    const kind = this.withKindPast();
    const conditions = [
      ...kind.conditions,
      { letter: 'rule:taken', anyOf: [`${labelOfOutcomes(bar.after)} ${branch.label}`] },
    ];
    const constraints = [...kind.constraints, forbidding(this.junction.choice, '!rule:taken')];
    return (await this.asker.holds({ ...kind, conditions, constraints })) ? bar : { after: bar.after };
  }

  private async barByOutcomes(network: Network, conflict: Conflict): Promise<Bar | undefined> {
    const part = subnetwork(network, conflict);
    const after = this.earlierOutcomes(part, (await this.asker.breakingRun(part)).outcomes);
    return after.length > 0 ? { after } : undefined;
  }

  private async barByTime(real: Network, conflict: Conflict, timeless: Network, bars: Bar[]): Promise<Bar | undefined> {
    const { unit, arrival, branches } = this.junction;
    const part = subnetwork(real, conflict);
    const run = await this.asker.breakingRun(part);
    const earlier = this.earlierOutcomes(part, run.outcomes);
    const reaching = conflict.constraints
      .filter((index) => unit.roles.constraints[index] === 'limit')
      .map((index) => real.constraints[index])
      .find(({ from, to }) => this.approach.has(from) && !this.approach.has(to) && from !== arrival);
    if (!reaching) return earlier.length > 0 ? { after: earlier } : undefined;

    const durations = new Map(run.durations);
    const hurried = part.contingentLinks.some(
      ({ to, min, max }) => this.approach.has(to) && min !== max && durations.get(to) === min,
    );
    const early = reaching.max === undefined || (reaching.min !== undefined && hurried);
    const measure: Measure = { from: reaching.from, to: arrival, trouble: early ? 'early' : 'late' };
    const clash = ({ threshold }: Bar): boolean =>
      !!threshold && (threshold.from !== measure.from || threshold.trouble !== measure.trouble);
    if (bars.some(clash)) return undefined;

    // Outcomes that only made the run late are told by the clock. Those that the rest of the run feels are named.
    const ahead = part.constraints.filter(({ to, element }) => element !== undefined && !this.past.has(to));
    const felt = branches.truth.lettersIn(ahead.map(({ label }) => label));
    const after = earlier.filter(({ choice }) => branches.lettersOf(choice).some((letter) => felt.has(letter)));
    const side = early ? 'max' : 'min';
    const label = [labelOfOutcomes(after), this.context()].join(' ');
    const probe: Constraint = { from: measure.from, to: arrival, [side]: 0, label };
    const edge = await this.asker.edge(
      { ...timeless, constraints: [...timeless.constraints, probe] },
      { bounds: [{ list: 'constraints', index: timeless.constraints.length, side }] },
    );
    if (edge.found !== 'edge') return undefined;
    return { after, threshold: { ...measure, at: early ? edge.amount : 0 - edge.amount, open: edge.open } };
  }

  /** The choices before the gateway that a conflict's run settles, but for those without which it is not reached. */
  private earlierOutcomes(part: Network, outcomes: [string, boolean][]): Taken[] {
    const { branches, choice } = this.junction;
    const modelled = { ...part, constraints: part.constraints.filter(({ element }) => element !== undefined) };
    const values = new Map([...demandingValues(modelled), ...outcomes]);
    const disclosed = new Set(part.timePoints.flatMap(({ id }) => (this.past.has(id) ? [id] : [])));
    const needless = (taken: Taken): boolean => {
      const others = taken.choice.branches.filter(({ element }) => !taken.branches.includes(element));
      return others.every(({ element }) => {
        const otherwise = branches.valuesFor(taken.choice, [element]);
        return !otherwise || choice.branches.every(({ label }) => branches.truth.given(otherwise)(label) === false);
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
  private context(): string {
    const [first, ...others] = this.junction.choice.branches.map(({ label }) => label.split(' '));
    return first.filter((word) => others.every((words) => words.includes(word))).join(' ');
  }

  /** The agent picks all outcomes and durations before the gateway. */
  private withKindPast(): Network {
    const { network } = this.junction;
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
    const { network, unit } = this.junction;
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
