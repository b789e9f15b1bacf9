/**
 * The game on only the scenarios that some lemmas speak of, with decisions that are free to differ wherever the agent
 * can know the difference (Cairo et al., TIME 2017, Definition 22). That can only help the agent. So if it loses here,
 * the network is inconsistent; and if it wins, its strategy shows which classes are too coarse.
 */
import type { Budget } from '../../budget.js';
import { exceeds, gainOf, NO_GAIN, reactionGain } from '../../engines/hytn/gain.js';
import { Hytnd, NO_ORIGIN } from '../../engines/hytn/hytnd.js';
import { Gates } from '../../engines/sat/gates.js';
import { pointOf } from '../../problem/letters.js';
import { letterOf, type Cube, type EncodedLiteral, type Problem, type SourceId } from '../../problem/problem.js';
import type { Layout } from './layout.js';
import type { DecisionLemma, DecisionValue } from './lemma.js';
import type { Policy, ScenarioClass } from './policy.js';
import type { ScenarioVector } from './reasons.js';

const BYTES_FOR_AN_ARC = 100;
const STEPS_FOR_AN_ARC = 20;

/** When a class is split, a letter that the lemmas read counts this many times as much as another. */
const PREFERENCE_FOR_READ_LETTERS = 4;

export class SampledGame {
  private readonly scenarios: ScenarioVector[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly hytnd: Hytnd;
  /** By scenario and letter. */
  private readonly literals: EncodedLiteral[][];
  private readonly classes = new Map<ScenarioClass, DecisionValue[]>();

  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout,
    private readonly policy: Policy,
    private readonly lemmas: readonly DecisionLemma[],
    private readonly budget: Budget,
  ) {
    for (const choice of lemmas.flatMap(({ choices }) => choices)) {
      const key = choice.scenario.join('');
      if (!this.numbers.has(key)) this.numbers.set(key, this.scenarios.push(choice.scenario) - 1);
      const leaf = policy.classOf(choice.decision, choice.scenario);
      (this.classes.get(leaf) ?? this.classes.set(leaf, []).get(leaf)!).push(choice);
    }
    this.hytnd = new Hytnd(this.scenarios.length * problem.size, budget);
    const { sat } = this.hytnd;
    const gates = new Gates(sat);
    // The search tries these first, and so keeps a class whole where it can.
    const wholes = [...this.classes.keys()].map(() => sat.variable(true));
    this.literals = this.scenarios.map((_, number) => this.addScenario(number, gates));
    [...this.classes.values()].forEach(([first, ...others], index) => {
      const one = this.literalOf(first);
      for (const other of new Set(others.map((choice) => this.literalOf(choice))))
        for (const flip of [0, 1]) sat.add([wholes[index] ^ 1, one ^ flip, other ^ flip ^ 1]);
    });
    for (const { choices, sources } of lemmas)
      sat.add(
        choices.map((choice) => this.literalOf(choice) ^ +choice.value),
        sources,
      );
    this.addDynamicity();
  }

  /** Sources that are inconsistent by themselves; or else nothing, after splitting at least one class. */
  refuteOrRefine(): SourceId[] | undefined {
    const { sat } = this.hytnd;
    if (!sat.solve()) return sat.core();
    for (const [leaf, choices] of this.classes) {
      const whereTrue = choices.filter((choice) => sat.holds(this.literalOf(choice)));
      const whereFalse = choices.filter((choice) => !sat.holds(this.literalOf(choice)));
      if (whereTrue.length > 0 && whereFalse.length > 0) this.policy.split(leaf, this.separator(whereTrue, whereFalse));
    }
    return undefined;
  }

  /**
   * The level of the letter to split a class by: the one that, observed in time, separates most pairs of a true and a
   * false decision. Letters that the lemmas read are preferred, and among equals the later one.
   */
  private separator(whereTrue: DecisionValue[], whereFalse: DecisionValue[]): number {
    const { problem, layout } = this;
    const { times, ranks } = this.hytnd.hytn;
    const reaction = reactionGain(problem);
    const read = new Set(this.lemmas.flatMap(({ observers }) => observers));
    const scores = layout.observers.map((observer, level) => {
      const trueThere = whereFalse.filter(({ scenario }) => scenario[level] === 1).length;
      let pairs = 0;
      for (const { decision, scenario } of whereTrue) {
        const first = this.numbers.get(scenario.join(''))! * problem.size;
        const [observed, point] = [first + observer, first + pointOf(problem, decision)];
        if (exceeds(times[observed] + reaction.time, ranks[observed] + reaction.rank, times[point], ranks[point]))
          continue;
        pairs += scenario[level] === 1 ? whereFalse.length - trueThere : trueThere;
      }
      return pairs * (read.has(observer) ? PREFERENCE_FOR_READ_LETTERS : 1);
    });
    const placeAt = (level: number): number => layout.places[layout.observers[level]];
    return [...scores.keys()].sort((a, b) => scores[b] - scores[a] || placeAt(b) - placeAt(a))[0];
  }

  private literalOf({ decision, scenario }: DecisionValue): EncodedLiteral {
    return this.literals[this.numbers.get(scenario.join(''))!][decision];
  }

  private payForArcs(arcs: number): void {
    this.budget.spend(STEPS_FOR_AN_ARC * arcs);
    this.budget.hold(BYTES_FOR_AN_ARC * (this.hytnd.hytn.heads.length + arcs));
  }

  private addScenario(number: number, gates: Gates): EncodedLiteral[] {
    const { problem, layout, hytnd } = this;
    const scenario = this.scenarios[number];
    this.payForArcs(problem.edges.length + problem.letters.length);
    const literals = problem.letters.map(() => gates.alwaysTrue);
    const restOf = (label: Cube): EncodedLiteral[] =>
      label.map((literal) => literals[letterOf(literal)] ^ (literal & 1)).filter((rest) => rest !== gates.alwaysTrue);
    for (const index of layout.read) {
      const letter = problem.letters[index];
      if (letter.kind === 'condition') literals[index] = gates.or(letter.anyOf.map((cube) => gates.and(restOf(cube))));
      else if (letter.kind === 'observation') literals[index] ^= 1 - scenario[layout.observers.indexOf(letter.point)];
      else literals[index] = hytnd.sat.variable(this.policy.classOf(index, scenario).value);
    }
    for (const { tail, head, weight, ordered, label, source } of problem.edges) {
      const rest = restOf(label);
      if (rest.includes(gates.alwaysTrue ^ 1)) continue;
      hytnd.hytn.head(number * problem.size + head, gainOf(problem, weight, ordered));
      hytnd.close(number * problem.size + tail, rest, source);
    }
    return literals;
  }

  /** Between every two scenarios, for the decisions and the points that the lemmas speak of. */
  private addDynamicity(): void {
    const { problem, layout, hytnd, lemmas, literals } = this;
    const reaction = reactionGain(problem);
    const points = new Set(lemmas.flatMap(({ dynamicPoints }) => dynamicPoints));
    const decisions = new Set(lemmas.flatMap(({ choices }) => choices.map(({ decision }) => decision)));
    this.scenarios.forEach((scenario, one) =>
      this.scenarios.forEach((otherScenario, other) => {
        if (one === other) return;
        const first = one * problem.size;
        const observed = layout.observers.filter((_, level) => scenario[level] !== otherScenario[level]);
        this.payForArcs((points.size + decisions.size) * (observed.length + 1));
        const awaitObservations = (point: number, label: Cube): void => {
          for (const observer of observed) hytnd.hytn.head(first + observer, reaction);
          hytnd.close(first + point, label, NO_ORIGIN);
        };
        for (const point of points) {
          hytnd.hytn.head(other * problem.size + point, NO_GAIN);
          awaitObservations(point, []);
        }
        for (const letter of decisions)
          awaitObservations(pointOf(problem, letter), [literals[one][letter], literals[other][letter] ^ 1]);
      }),
    );
  }
}
