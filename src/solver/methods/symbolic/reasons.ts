/** Traces why points are as late as they are, one scenario at a time, to find the rules that a refutation needs. */
import type { Budget } from '../../budget.js';
import type { Evbdd, EvbddAlgebra } from '../../engines/evbdd/algebra.js';
import { closedComponent } from '../../engines/hytn/component.js';
import type { PropagationRule } from './propagation-rules.js';

/** By level: 1 where the letter is true, and 0 where it is false. */
export type ScenarioVector = readonly number[];

export interface Raise {
  rule: PropagationRule;
  before: Evbdd;
  after: Evbdd;
  clock: number;
}

/** One use of a rule in a refutation. */
export interface Inference {
  point: number;
  rule: PropagationRule;
  scenario: ScenarioVector;
}

const BYTES_FOR_AN_INFERENCE = 200;
const BYTES_FOR_A_LETTER = 10;

export const flipped = (scenario: ScenarioVector, level: number): ScenarioVector =>
  scenario.with(level, 1 - scenario[level]);

/** A node is a point in a scenario: `number of the scenario × size + point`. Searches start in the first scenario. */
export class Reasons {
  private readonly scenarios: ScenarioVector[];
  private readonly numbers: Map<string, number>;
  private readonly inferences = new Map<number, Inference>();

  constructor(
    private readonly algebra: EvbddAlgebra,
    private readonly raises: readonly Raise[][],
    first: ScenarioVector,
    private readonly maxScenarios: number,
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
    if (this.scenarios.length > this.maxScenarios) return undefined;
    return [...nodes].flatMap((node) => this.inferences.get(node) ?? []);
  }

  private headsOf(node: number): number[] | undefined {
    const { algebra, raises, scenarios, numbers } = this;
    const point = node % raises.length;
    const scenario = scenarios[(node - point) / raises.length];
    const raisesInScenario = ({ before, after }: Raise): boolean =>
      algebra.valueAt(before, scenario) < algebra.valueAt(after, scenario);
    const rule = raises[point].findLast(raisesInScenario)?.rule;
    this.budget.spend(40 + scenario.length * raises[point].length);
    if (!rule || scenarios.length > this.maxScenarios) return undefined;
    this.inferences.set(node, { point, rule, scenario });
    const head = node - point + rule.head;
    if ('where' in rule) return [head];

    const other = flipped(scenario, rule.level);
    const key = other.join('');
    if (!numbers.has(key)) numbers.set(key, scenarios.push(other) - 1);
    this.budget.hold(
      BYTES_FOR_AN_INFERENCE * this.inferences.size + BYTES_FOR_A_LETTER * scenario.length * scenarios.length,
    );
    const neighbour = numbers.get(key)! * raises.length + point;
    return rule.head === point ? [neighbour] : [head, neighbour];
  }
}
