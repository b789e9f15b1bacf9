/**
 * The expansion of a network into a HyTND (Cairo et al., TIME 2017, Definitions 21 and 22), with three changes.
 * - A point has one node for each class of the scenarios that it may be able to tell apart, not for each scenario.
 * - Dynamicity is imposed only between neighbours s and s′, which differ on one axis, revealed at P:
 *   `X(s) ≥ min(X(s′), P + ε)`. Any two scenarios with the same past are joined by such steps.
 * - An online decision has one Boolean for each class, and where neighbours differ in it, `D ≥ P + ε`.
 *
 * A link is an axis with a few durations, each told from the next when it ends.
 */
import type { Budget } from '../budget.js';
import { gainOf, NEXT_RANK, NO_GAIN, reactionGain } from '../hytn/gain.js';
import { Hytnd, NO_ORIGIN } from '../hytn/hytnd.js';
import { lettersBehind, lettersRead, pointOf } from '../letters.js';
import { STRUCTURE, type Cube, type Edge, type HyperEdge, type Link, type Problem, type Source } from '../problem.js';
import type { Axis } from '../timetable/plan.js';
import { Labels } from './labels.js';
import { MOST_AXES, Scenarios, type Mask } from './scenarios.js';
import { Sight } from './sight.js';

/** Two neighbouring durations of a link, `value` and the next, for which every decision has to be the same. */
export interface Tie {
  link: number;
  value: number;
}

export type Origin = Edge | HyperEdge | Link | Tie;

const ALWAYS: Cube = [];
const BYTES_FOR_A_NODE = 60;
const BYTES_FOR_A_HYPER_EDGE = 180;
const STEPS_FOR_A_HYPER_EDGE = 15;

export class Expansion {
  /** The links come first, in their order. */
  readonly axes: Axis[];
  readonly scenarios: Scenarios;
  readonly sight: Sight;
  readonly labels: Labels;
  readonly hytnd: Hytnd;
  readonly origins: Origin[] = [];
  /** By point: its first node; at the end, the number of nodes. */
  readonly firstNodes = [0];
  private bytes = 0;

  /** `durations`: for each link, those that the environment may pick, in ascending order. */
  constructor(
    readonly problem: Problem,
    private readonly budget: Budget,
    durations: number[][] = [],
  ) {
    this.axes = [
      ...problem.links.map(({ start, end }, link) => ({ point: end, link: { start, durations: durations[link] } })),
      ...lettersRead(problem, 'observation').map((letter) => ({ point: pointOf(problem, letter) })),
    ];
    if (this.axes.length > MOST_AXES) budget.hold(Number.MAX_VALUE);
    this.scenarios = new Scenarios(this.axes.map(({ link }) => link?.durations.length ?? 2));
    this.sight = new Sight(problem, this.axes, budget);
    let nodes = 0;
    for (const mask of this.sight.possible) this.firstNodes.push((nodes += this.scenarios.count(mask)));
    this.reserve(nodes, BYTES_FOR_A_NODE, 2);
    this.hytnd = new Hytnd(nodes, budget);
    this.labels = new Labels(problem, this.axes, this.scenarios, this.sight, this.hytnd.sat, budget);

    for (const edge of problem.edges) this.addEdge(edge);
    for (const edge of problem.hyperEdges) this.addHyperEdge(edge);
    problem.links.forEach((link, axis) => this.addLink(link, axis));
    this.axes.forEach((_, axis) => this.addDynamicity(axis));
  }

  /** The node of a point in a scenario, by default the current one. */
  nodeOf(point: number, scenario?: readonly number[]): number {
    return this.firstNodes[point] + this.scenarios.classOf(this.sight.possible[point], scenario);
  }

  tie(tie: Tie): void {
    const { scenarios, labels } = this;
    const origins = [this.origins.push(tie) - 1];
    for (const letter of this.decisionsOn(tie.link)) {
      const [mask, literals] = [labels.masks[letter], labels.literals[letter]!];
      const stride = scenarios.stride(mask, tie.link);
      this.forEach(mask & ~(1 << tie.link), () => {
        const first = scenarios.classOf(mask) + tie.value * stride;
        this.hytnd.sat.add([literals[first], literals[first + stride] ^ 1], origins);
        this.hytnd.sat.add([literals[first] ^ 1, literals[first + stride]], origins);
      });
    }
  }

  solve(): boolean {
    return this.hytnd.sat.solve();
  }

  /** After a failed search: what the refutation rests on. */
  refutation(): Origin[] {
    return this.hytnd.sat.core().map((origin) => this.origins[origin]);
  }

  /** After a failed search: its requirements, and those that let scenarios share the nodes and Booleans that it used. */
  core(): Source[] {
    const { problem } = this;
    const used = this.refutation().filter((origin) => 'source' in origin);
    const sources = new Set(used.map(({ source }) => source));
    if (this.axes.length > 0) {
      const points = new Set(this.axes.map(({ point }) => point));
      for (const origin of used) for (const point of pointsOf(origin)) points.add(point);
      const labelled = used.filter((origin) => 'label' in origin);
      for (const letter of lettersBehind(problem, labelled))
        if (problem.letters[letter].kind === 'decision') points.add(pointOf(problem, letter));
      for (const point of points) for (const source of this.sight.sourcesBlinding(point)) sources.add(source);
      for (const { source } of problem.links) sources.add(source);
    }
    sources.delete(STRUCTURE);
    return [...sources];
  }

  private reserve(count: number, bytes: number, steps: number): void {
    this.budget.hold((this.bytes += count * bytes));
    this.budget.spend(count * steps);
  }

  private forEach(mask: Mask, addHyperEdges: () => void, each = 1): void {
    this.reserve(each * this.scenarios.count(mask), BYTES_FOR_A_HYPER_EDGE, STEPS_FOR_A_HYPER_EDGE);
    this.scenarios.forEach(mask, addHyperEdges);
  }

  private decisionsOn(axis: number): number[] {
    const { letters } = this.problem;
    return [...letters.keys()].filter((l) => letters[l].kind === 'decision' && (this.labels.masks[l] >> axis) & 1);
  }

  private addEdge(edge: Edge): void {
    const { tail, head, weight, ordered, label } = edge;
    const { hytnd, labels, sight } = this;
    if (tail === head && weight >= 0 && !ordered) return;
    const origin = this.origins.push(edge) - 1;
    const gain = gainOf(this.problem, weight, ordered);
    this.forEach(labels.maskOf(label) | (tail === head ? 0 : sight.possible[tail] | sight.possible[head]), () => {
      const rest = labels.here(label);
      if (!rest) return;
      if (tail === head)
        return hytnd.sat.add(
          rest.map((literal) => literal ^ 1),
          [origin],
        );
      hytnd.hytn.head(this.nodeOf(head), gain);
      hytnd.close(this.nodeOf(tail), rest, origin);
    });
  }

  private addHyperEdge(edge: HyperEdge): void {
    const { tail, heads, weights, label } = edge;
    const origin = this.origins.push(edge) - 1;
    const gains = weights.map((weight) => gainOf(this.problem, weight));
    const mask = pointsOf(edge).reduce((all, point) => all | this.sight.possible[point], this.labels.maskOf(label));
    const add = (): void => {
      const rest = this.labels.here(label);
      if (!rest) return;
      heads.forEach((head, index) => this.hytnd.hytn.head(this.nodeOf(head), gains[index]));
      this.hytnd.close(this.nodeOf(tail), rest, origin);
    };
    this.forEach(mask, add, heads.length);
  }

  private addLink(link: Link, axis: number): void {
    const { hytnd, problem, sight } = this;
    const origin = this.origins.push(link) - 1;
    const gains = this.axes[axis].link!.durations.map((duration) => ({
      least: duration > 0 ? gainOf(problem, -duration) : NEXT_RANK,
      most: gainOf(problem, duration),
    }));
    const add = (): void => {
      const [start, end] = [this.nodeOf(link.start), this.nodeOf(link.end)];
      const { least, most } = gains[this.scenarios.current[axis]];
      hytnd.hytn.head(start, least);
      hytnd.close(end, ALWAYS, origin);
      hytnd.hytn.head(end, most);
      hytnd.close(start, ALWAYS, origin);
    };
    this.forEach(sight.possible[link.start] | sight.possible[link.end], add, 2);
  }

  private addDynamicity(axis: number): void {
    const { hytnd, scenarios, labels } = this;
    const { possible, sure } = this.sight;
    const revealer = this.axes[axis].point;
    const reaction = reactionGain(this.problem);
    const isInDoubt = (point: number): boolean => (((possible[point] & ~sure[point]) >> axis) & 1) === 1;
    /** Visits each scenario that has a next one along the axis, with the node at which the two are told apart. */
    const forNeighbours = (point: number, add: (node: number, next: number, news: number) => void): void => {
      const stride = scenarios.stride(possible[point], axis);
      const visit = (): void => {
        if (scenarios.current[axis] === scenarios.sizes[axis] - 1) return;
        const node = this.nodeOf(point);
        add(node, node + stride, this.nodeOf(revealer));
      };
      this.forEach(possible[point] | possible[revealer], visit, 2);
    };
    const follow = (node: number, neighbour: number, news: number): void => {
      hytnd.hytn.head(neighbour, NO_GAIN).head(news, reaction);
      hytnd.close(node, ALWAYS, NO_ORIGIN);
    };

    for (let point = 0; point < this.problem.size; point++)
      if (isInDoubt(point))
        forNeighbours(point, (node, next, news) => {
          if (point !== revealer) follow(node, next, news);
          follow(next, node, news);
        });
    for (const letter of this.decisionsOn(axis)) {
      const [point, literals] = [pointOf(this.problem, letter), labels.literals[letter]!];
      if (!isInDoubt(point)) continue;
      forNeighbours(point, (node, next, news) => {
        const [one, other] = [literals[node - this.firstNodes[point]], literals[next - this.firstNodes[point]]];
        for (const flip of [0, 1]) {
          hytnd.hytn.head(news, reaction);
          hytnd.close(node, [one ^ flip, other ^ flip ^ 1], NO_ORIGIN);
        }
      });
    }
  }
}

function pointsOf(origin: Edge | HyperEdge | Link): number[] {
  if ('start' in origin) return [origin.start, origin.end];
  return 'heads' in origin ? [origin.tail, ...origin.heads] : [origin.tail, origin.head];
}
