/**
 * The game on only the scenarios that some lemmas speak of, with decisions that are free to differ wherever the agent
 * can know the difference (Cairo et al., TIME 2017, Definition 22). That can only help the agent. So if it loses here,
 * the network is inconsistent; and if it wins, its strategy shows which classes are too coarse.
 */
import type { Budget } from '../../budget.js';
import { exceeds, gainOf, NO_GAIN, reactionGain } from '../../engines/hytn/gain.js';
import { Hytnd, NO_ORIGIN } from '../../engines/hytn/hytnd.js';
import { pointOf } from '../../problem/letters.js';
import { letterOf, type Cube, type Literal, type Problem, type Source } from '../../problem/problem.js';
import { Gates } from '../../engines/sat/gates.js';
import type { Layout } from './layout.js';
import type { Choice, Lemma } from './lemma.js';
import type { Class, Policy } from './policy.js';
import type { Scenario } from './reasons.js';

const BYTES_FOR_AN_ARC = 100;
const STEPS_FOR_AN_ARC = 20;

export class Sample {
  private readonly scenarios: Scenario[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly hytnd: Hytnd;
  /** By scenario and letter. */
  private readonly literals: Literal[][];
  private readonly classes = new Map<Class, Choice[]>();

  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout,
    private readonly policy: Policy,
    private readonly lemmas: readonly Lemma[],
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
  refuteOrRefine(): Source[] | undefined {
    const { sat } = this.hytnd;
    if (!sat.solve()) return sat.core();
    for (const [leaf, choices] of this.classes) {
      const truths = choices.filter((choice) => sat.holds(this.literalOf(choice)));
      const falsehoods = choices.filter((choice) => !sat.holds(this.literalOf(choice)));
      if (truths.length > 0 && falsehoods.length > 0) this.policy.split(leaf, this.separator(truths, falsehoods));
    }
    return undefined;
  }

  /** The level of a letter that tells many of the two sides apart in time; one that the lemmas read, and a late one. */
  private separator(truths: Choice[], falsehoods: Choice[]): number {
    const { problem, layout } = this;
    const { times, ranks } = this.hytnd.hytn;
    const reaction = reactionGain(problem);
    const read = new Set(this.lemmas.flatMap(({ observers }) => observers));
    const scores = layout.observers.map((observer, level) => {
      const trueThere = falsehoods.filter(({ scenario }) => scenario[level] === 1).length;
      let pairs = 0;
      for (const { decision, scenario } of truths) {
        const first = this.numbers.get(scenario.join(''))! * problem.size;
        const [news, point] = [first + observer, first + pointOf(problem, decision)];
        if (exceeds(times[news] + reaction.time, ranks[news] + reaction.rank, times[point], ranks[point])) continue;
        pairs += scenario[level] === 1 ? falsehoods.length - trueThere : trueThere;
      }
      return pairs * (read.has(observer) ? 4 : 1);
    });
    const placeAt = (level: number): number => layout.places[layout.observers[level]];
    return [...scores.keys()].sort((a, b) => scores[b] - scores[a] || placeAt(b) - placeAt(a))[0];
  }

  private literalOf({ decision, scenario }: Choice): Literal {
    return this.literals[this.numbers.get(scenario.join(''))!][decision];
  }

  private pay(arcs: number): void {
    this.budget.spend(STEPS_FOR_AN_ARC * arcs);
    this.budget.hold(BYTES_FOR_AN_ARC * (this.hytnd.hytn.heads.length + arcs));
  }

  private addScenario(number: number, gates: Gates): Literal[] {
    const { problem, layout, hytnd } = this;
    const scenario = this.scenarios[number];
    this.pay(problem.edges.length + problem.letters.length);
    const literals = problem.letters.map(() => gates.truth);
    const restOf = (label: Cube): Literal[] =>
      label.map((literal) => literals[letterOf(literal)] ^ (literal & 1)).filter((rest) => rest !== gates.truth);
    for (const index of layout.read) {
      const letter = problem.letters[index];
      if (letter.kind === 'condition') literals[index] = gates.or(letter.anyOf.map((cube) => gates.and(restOf(cube))));
      else if (letter.kind === 'observation') literals[index] ^= 1 - scenario[layout.observers.indexOf(letter.point)];
      else literals[index] = hytnd.sat.variable(this.policy.classOf(index, scenario).value);
    }
    for (const { tail, head, weight, ordered, label, source } of problem.edges) {
      const rest = restOf(label);
      if (rest.includes(gates.truth ^ 1)) continue;
      hytnd.hytn.head(number * problem.size + head, gainOf(problem, weight, ordered));
      hytnd.close(number * problem.size + tail, rest, source);
    }
    return literals;
  }

  /** Between every two scenarios, for the decisions and the points that the lemmas speak of. */
  private addDynamicity(): void {
    const { problem, layout, hytnd, lemmas, literals } = this;
    const reaction = reactionGain(problem);
    const points = new Set(lemmas.flatMap(({ blind }) => blind));
    const decisions = new Set(lemmas.flatMap(({ choices }) => choices.map(({ decision }) => decision)));
    this.scenarios.forEach((scenario, one) =>
      this.scenarios.forEach((otherScenario, other) => {
        if (one === other) return;
        const first = one * problem.size;
        const news = layout.observers.filter((_, level) => scenario[level] !== otherScenario[level]);
        this.pay((points.size + decisions.size) * (news.length + 1));
        const awaitNews = (point: number, label: Cube): void => {
          for (const observer of news) hytnd.hytn.head(first + observer, reaction);
          hytnd.close(first + point, label, NO_ORIGIN);
        };
        for (const point of points) {
          hytnd.hytn.head(other * problem.size + point, NO_GAIN);
          awaitNews(point, []);
        }
        for (const letter of decisions)
          awaitNews(pointOf(problem, letter), [literals[one][letter], literals[other][letter] ^ 1]);
      }),
    );
  }
}
