/**
 * The expansion of a network into a HyTND (Cairo et al., TIME 2017, Definitions 21 and 22), with three changes.
 * - A point has one node for each class of the scenarios that it may be able to tell apart, not for each scenario.
 * - Dynamicity is imposed only between scenarios s and s′ that differ in one letter, observed at P:
 *   `X(s) ≥ min(X(s′), P(s) + ε)`. Any two scenarios with the same past are joined by such flips.
 * - An online decision has one Boolean for each class, and where a flip changes it, `D(s) ≥ P(s) + ε`.
 */
import type { Budget } from '../../budget.js';
import { gainOf, NO_GAIN, reactionGain } from '../../engines/hytn/gain.js';
import { Hytnd, NO_ORIGIN } from '../../engines/hytn/hytnd.js';
import { lettersBehind, pointOf } from '../../problem/letters.js';
import {
  literalFor,
  STRUCTURE,
  type Cube,
  type Edge,
  type HyperEdge,
  type Problem,
  type SourceId,
} from '../../problem/problem.js';
import { LabelEncoding } from './labels.js';
import { Observability } from './observability.js';
import { classOf, countClasses, forEachClass, type Mask, type ScenarioBits } from './scenarios.js';

const ALWAYS: Cube = [];
const BYTES_FOR_A_NODE = 60;
const BYTES_FOR_AN_ARC = 100;
const STEPS_FOR_AN_ARC = 30;

const pointsOf = (edge: Edge | HyperEdge): number[] => [edge.tail, ...('heads' in edge ? edge.heads : [edge.head])];

export class Expansion {
  /** By bit of a scenario: the point that observes that letter. */
  readonly observers: number[];
  readonly observability: Observability;
  readonly labels: LabelEncoding;
  readonly hytnd: Hytnd;
  /** By origin in the HyTND. */
  readonly requirements: (Edge | HyperEdge)[];
  private readonly firstNodes: number[] = [];
  private bytes = 0;

  constructor(
    readonly problem: Problem,
    private readonly budget: Budget,
  ) {
    budget.spend(300 + 5 * problem.edges.length);
    this.requirements = [...problem.edges, ...problem.hyperEdges];
    const read = lettersBehind(problem, this.requirements);
    const lettersOf = (kind: string): number[] => read.filter((letter) => problem.letters[letter].kind === kind);
    this.observers = lettersOf('observation').map((letter) => pointOf(problem, letter));
    this.observability = new Observability(problem, this.observers, budget);
    let nodes = 0;
    for (const mask of this.observability.possible) {
      this.firstNodes.push(nodes);
      nodes += countClasses(mask);
    }
    this.reserve(nodes * BYTES_FOR_A_NODE, 2 * nodes);
    this.hytnd = new Hytnd(nodes, budget);
    this.labels = new LabelEncoding(problem, read, this.observability.possible, this.hytnd.sat, budget);

    problem.edges.forEach((edge, origin) => this.addEdge(edge, origin));
    problem.hyperEdges.forEach((edge, index) => this.addHyperEdge(edge, problem.edges.length + index));
    const online = problem.offline ? [] : lettersOf('decision');
    this.observers.forEach((observer, index) => this.addDynamicity(observer, 1 << index, online));
  }

  nodeOf(point: number, scenario: ScenarioBits): number {
    return this.firstNodes[point] + classOf(scenario, this.observability.possible[point]);
  }

  /**
   * After a failed search: its requirements, and those that let scenarios share the nodes and Booleans that it used.
   */
  core(): SourceId[] {
    const { problem } = this;
    const used = this.hytnd.sat.core().map((origin) => this.requirements[origin]);
    const sources = new Set(used.map(({ source }) => source));
    if (this.observers.length > 0) {
      const disclosed = lettersBehind(problem, used).filter((letter) => problem.letters[letter].kind === 'decision');
      const points = [...this.observers, ...used.flatMap(pointsOf), ...disclosed.map((l) => pointOf(problem, l))];
      for (const point of new Set(points))
        for (const source of this.observability.sourcesThatHideFrom(point)) sources.add(source);
    }
    sources.delete(STRUCTURE);
    return [...sources];
  }

  private reserve(bytes: number, steps: number): void {
    this.budget.hold((this.bytes += bytes));
    this.budget.spend(steps);
  }

  /** `add` makes up to this many arcs for each class. */
  private forEachClass(mask: Mask, arcs: number, add: (scenario: ScenarioBits) => void): void {
    const count = arcs * countClasses(mask);
    this.reserve(count * BYTES_FOR_AN_ARC, count * STEPS_FOR_AN_ARC);
    forEachClass(mask, add);
  }

  private addEdge({ tail, head, weight, ordered, label }: Edge, origin: number): void {
    const { hytnd, labels } = this;
    const { possible } = this.observability;
    if (tail === head && weight >= 0 && !ordered) return;
    const gain = gainOf(this.problem, weight, ordered);
    this.forEachClass(labels.maskOf(label) | (tail === head ? 0 : possible[tail] | possible[head]), 1, (scenario) => {
      const rest = labels.restIn(scenario, label);
      if (!rest) return;
      if (tail === head) return hytnd.forbid(rest, origin);
      hytnd.hytn.head(this.nodeOf(head, scenario), gain);
      hytnd.close(this.nodeOf(tail, scenario), rest, origin);
    });
  }

  private addHyperEdge(edge: HyperEdge, origin: number): void {
    const { tail, heads, weights, label } = edge;
    const gains = weights.map((weight) => gainOf(this.problem, weight));
    const mask = pointsOf(edge).reduce(
      (all, point) => all | this.observability.possible[point],
      this.labels.maskOf(label),
    );
    this.forEachClass(mask, heads.length, (scenario) => {
      const rest = this.labels.restIn(scenario, label);
      if (!rest) return;
      heads.forEach((head, index) => this.hytnd.hytn.head(this.nodeOf(head, scenario), gains[index]));
      this.hytnd.close(this.nodeOf(tail, scenario), rest, origin);
    });
  }

  /** The observer itself cannot know its letter, so one node stands for it on both sides of the flip. */
  private addDynamicity(observer: number, bit: Mask, decisions: readonly number[]): void {
    const { hytnd, labels, problem } = this;
    const { possible, sure } = this.observability;
    const reaction = reactionGain(problem);
    const mayOrMayNotKnow = (point: number): boolean => (possible[point] & ~sure[point] & bit) !== 0;

    for (let point = 0; point < problem.size; point++)
      if (mayOrMayNotKnow(point))
        this.forEachClass(possible[point] | possible[observer], 2, (scenario) => {
          hytnd.hytn.head(this.nodeOf(point, scenario ^ bit), NO_GAIN).head(this.nodeOf(observer, scenario), reaction);
          hytnd.close(this.nodeOf(point, scenario), ALWAYS, NO_ORIGIN);
        });
    for (const letter of decisions) {
      const [point, literal] = [pointOf(problem, letter), literalFor(letter, true)];
      if (!mayOrMayNotKnow(point)) continue;
      this.forEachClass(possible[point] | possible[observer], 2, (scenario) => {
        const changes = [labels.literalIn(scenario, literal), labels.literalIn(scenario ^ bit, literal ^ 1)];
        hytnd.hytn.head(this.nodeOf(observer, scenario), reaction);
        hytnd.close(this.nodeOf(point, scenario), changes, NO_ORIGIN);
      });
    }
  }
}
