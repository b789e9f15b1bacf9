/**
 * The game in polynomial space (Cairo et al., TIME 2017, Algorithm 1): the agent tries every point, time and decision,
 * and must win for every observation. It holds one configuration, and is exact and hopeless beyond a few points.
 *
 * A letter is revealed ε after its observation. Under standard reaction, time runs in fractions of a tick and ε is one
 * of them (Lemma 10, Theorem 23); under instantaneous reaction ε is 0. Points of one instant are executed one by one.
 */
import type { Budget } from '../../budget.js';
import { lettersRead, pointOf } from '../../problem/letters.js';
import { letterOf, polarityOf, type Cube, type Problem } from '../../problem/problem.js';

/** What is known at one moment of a run. Times count steps, and letters are absent until they are known. */
export interface Configuration {
  executed: number[];
  times: (number | undefined)[];
  values: (boolean | undefined)[];
}

/** Sees the end of each run of the winning strategy. */
type Witness = (end: Configuration) => void;
type Move = (witness?: Witness) => boolean;

export class ReferenceGame {
  readonly observations: number[];
  readonly stepsInTick: number;
  private readonly decisions: number[];
  private readonly reaction: number;
  /** No longer gap between two points is of any use. */
  private readonly longestWait: number;
  private readonly state: Configuration;

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
  ) {
    const { size, reaction, edges, hyperEdges } = problem;
    this.observations = lettersRead(problem, 'observation');
    this.decisions = lettersRead(problem, 'decision');
    const isFine = reaction === 'standard' && this.observations.length > 0;
    this.stepsInTick = isFine ? 2 ** (this.observations.length + Math.ceil(Math.log2(size))) : 1;
    this.reaction = typeof reaction === 'number' ? reaction : reaction === 'standard' ? 1 : 0;
    const weights = [...edges.map(({ weight }) => weight), ...hyperEdges.flatMap(({ weights }) => weights)];
    this.longestWait = this.stepsInTick * weights.reduce((longest, weight) => Math.max(longest, -weight), 0);
    this.state = { executed: [], times: new Array(size).fill(undefined), values: [] };
  }

  wins(witness?: Witness): boolean {
    return this.decide(this.problem.offline ? this.decisions : [], (witness) => this.winsFrom(0, witness))(witness);
  }

  private winsFrom(now: number, witness?: Witness): boolean {
    const { problem, state } = this;
    this.budget.spend(20 + 5 * (problem.edges.length + problem.hyperEdges.length + problem.letters.length));
    let nextDisclosure = Infinity;
    for (const letter of this.observations) {
      const observed = state.times[pointOf(problem, letter)];
      if (observed === undefined || state.values[letter] !== undefined) continue;
      const after = (witness?: Witness): boolean => this.winsFrom(now, witness);
      if (observed + this.reaction <= now)
        return [false, true].every((value) => this.given(letter, value, after, witness));
      nextDisclosure = Math.min(nextDisclosure, observed + this.reaction);
    }
    const deadline = this.deadline();
    if (deadline < now) return false;
    if (state.executed.length === problem.size && nextDisclosure === Infinity) {
      witness?.(state);
      return true;
    }
    for (const move of this.moves(now, deadline, nextDisclosure)) if (move()) return !witness || move(witness);
    return false;
  }

  private *moves(now: number, deadline: number, nextDisclosure: number): Generator<Move> {
    const { problem, state } = this;
    const previous = state.executed.at(-1);
    const last = previous === undefined ? 0 : Math.min(now + this.longestWait, deadline, nextDisclosure - 1);
    for (let time = now; time <= last && state.executed.length < problem.size; time++) {
      // Unless reaction is instantaneous, one order within an instant is as good as another.
      const isTied = this.reaction > 0 && previous !== undefined && state.times[previous] === time;
      for (let point = isTied ? previous + 1 : 0; point < problem.size; point++) {
        if (state.times[point] !== undefined) continue;
        const decided = problem.offline ? [] : this.decisions.filter((letter) => pointOf(problem, letter) === point);
        yield this.decide(decided, (witness) => this.execute(point, time, witness));
      }
    }
    if (nextDisclosure < Infinity) yield (witness) => this.winsFrom(nextDisclosure, witness);
  }

  private execute(point: number, time: number, witness?: Witness): boolean {
    this.state.executed.push(point);
    this.state.times[point] = time;
    const wins = this.winsFrom(time, witness);
    this.state.times[point] = undefined;
    this.state.executed.pop();
    return wins;
  }

  /** The move that picks values for the letters and goes on with `next`. */
  private decide(letters: readonly number[], next: Move): Move {
    const pick =
      (rest: Move, letter: number): Move =>
      (witness) =>
        [false, true].some(
          (value) => this.given(letter, value, rest) && (!witness || this.given(letter, value, rest, witness)),
        );
    return letters.reduce(pick, next);
  }

  private given(letter: number, value: boolean, next: Move, witness?: Witness): boolean {
    this.state.values[letter] = value;
    const wins = next(witness);
    this.state.values[letter] = undefined;
    return wins;
  }

  /** The time by which some point has to follow, for the requirements known to apply; negative if one is broken. */
  private deadline(): number {
    const { problem, state } = this;
    const values = [...state.values];
    const holds = (cube: Cube): boolean => cube.every((literal) => values[letterOf(literal)] === polarityOf(literal));
    const fails = (cube: Cube): boolean => cube.some((literal) => values[letterOf(literal)] === !polarityOf(literal));
    problem.letters.forEach((letter, number) => {
      if (letter.kind === 'condition' && (letter.anyOf.some(holds) || letter.anyOf.every(fails)))
        values[number] = letter.anyOf.some(holds);
    });
    const deadlineOf = (tail: number, head: number, weight: number): number => {
      const bound = (state.times[tail] ?? Infinity) + weight * this.stepsInTick;
      const time = state.times[head];
      return time === undefined ? bound : time <= bound ? Infinity : -1;
    };

    let deadline = Infinity;
    for (const { tail, head, weight, ordered, label } of problem.edges) {
      if (!holds(label)) continue;
      const place = ordered ? state.executed.indexOf(tail) : -1;
      if (place >= 0 && !state.executed.slice(0, place).includes(head)) return -1;
      deadline = Math.min(deadline, deadlineOf(tail, head, weight));
    }
    for (const { tail, heads, weights, label } of problem.hyperEdges)
      if (holds(label))
        deadline = Math.min(deadline, Math.max(...heads.map((head, index) => deadlineOf(tail, head, weights[index]))));
    return deadline;
  }
}
