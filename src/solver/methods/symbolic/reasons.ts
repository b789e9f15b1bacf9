/** The reasons behind the diagrams, read one scenario at a time. */
import type { Budget } from '../../budget.js';
import { closedComponent } from '../../engines/hytn/component.js';
import type { Algebra, Diagram } from '../../engines/evbdd/algebra.js';
import type { Rule } from './propagation-rules.js';

/** By level: 1 where the letter is true, and 0 where it is false. */
export type Scenario = readonly number[];

export interface Raise {
  rule: Rule;
  before: Diagram;
  after: Diagram;
  clock: number;
}

/** One use of a rule in a refutation. */
export interface Inference {
  point: number;
  rule: Rule;
  scenario: Scenario;
}

const BYTES_FOR_AN_INFERENCE = 200;

export const flipped = (scenario: Scenario, level: number): Scenario => scenario.with(level, 1 - scenario[level]);

/** A node is a point in a scenario: `number of the scenario × size + point`. Searches start in the first scenario. */
export class Reasons {
  private readonly scenarios: Scenario[];
  private readonly numbers: Map<string, number>;
  private readonly inferences = new Map<number, Inference>();

  constructor(
    private readonly algebra: Algebra,
    private readonly raises: readonly Raise[][],
    first: Scenario,
    private readonly mostScenarios: number,
    private readonly budget: Budget,
  ) {
    this.scenarios = [first];
    this.numbers = new Map([[first.join(''), 0]]);
  }

  /** Reasons with no way out are a generalized negative cycle. Nothing if the search finds a way out first. */
  cycleFrom(point: number): Inference[] | undefined {
    return closedComponent(point, (node) => this.headsOf(node))?.map((node) => this.inferences.get(node)!);
  }

  /** All that the time of the point rests on; nothing if that spans too many scenarios. */
  derivationOf(point: number): Inference[] | undefined {
    const nodes = new Set([point]);
    for (const node of nodes) for (const head of this.headsOf(node) ?? []) nodes.add(head);
    if (this.scenarios.length > this.mostScenarios) return undefined;
    return [...nodes].flatMap((node) => this.inferences.get(node) ?? []);
  }

  private headsOf(node: number): number[] | undefined {
    const { algebra, raises, scenarios, numbers } = this;
    const point = node % raises.length;
    const scenario = scenarios[(node - point) / raises.length];
    const isFelt = ({ before, after }: Raise): boolean =>
      algebra.valueAt(before, scenario) < algebra.valueAt(after, scenario);
    const rule = raises[point].findLast(isFelt)?.rule;
    this.budget.spend(40 + scenario.length * raises[point].length);
    if (!rule || scenarios.length > this.mostScenarios) return undefined;
    this.inferences.set(node, { point, rule, scenario });
    const head = node - point + rule.head;
    if ('region' in rule) return [head];

    const other = flipped(scenario, rule.level);
    const key = other.join('');
    if (!numbers.has(key)) numbers.set(key, scenarios.push(other) - 1);
    this.budget.hold(BYTES_FOR_AN_INFERENCE * this.inferences.size + 10 * scenario.length * scenarios.length);
    const neighbour = numbers.get(key)! * raises.length + point;
    return rule.head === point ? [neighbour] : [head, neighbour];
  }
}
