/**
 * Searches for the rules under which the fewest limits are missed. It improves one gateway or range at a time, and
 * compares the candidates on the same runs. Those are other runs than the estimate counts, so luck in the search does
 * not flatter the estimate.
 */
import { STOP } from '../../bpmn/translation.js';
import { roundedTime } from '../../bpmn/time/duration.js';
import type { Catalog } from '../../check/words/catalog.js';
import { grouped } from '../../common/grouped.js';
import type { Effort } from '../runs/effort.js';
import type { JudgedLimit } from '../runs/judge.js';
import type { PromptSimulator } from '../runs/prompt-simulator.js';
import type { Run } from '../runs/run.js';
import { bestException, cluesIn, indexOfLeast, type Trials } from './exception.js';
import { LossFunction } from './loss.js';
import {
  agentChoicesIn,
  isAgentsEvent,
  RuleFollower,
  timedWaitsIn,
  type BranchRule,
  type AgentRules,
} from './rules.js';

/** The estimate counts runs from number 0 on, and never gets this far. */
export const FIRST_TRIAL_RUN = 2 ** 30;
const [MIN_TRIAL_RUNS, MAX_TRIAL_RUNS] = [100, 3_000];
/** One pass over all gateways and ranges may play about this many time-points. */
const POINTS_PER_PASS = 6e6;
const MAX_PASSES = 3;
/** A range is tried at this many equal steps. */
const STEPS_OF_A_RANGE = 12;
/** An exception has to save this share of the runs to be worth telling. */
const GAIN_OF_AN_EXCEPTION = 0.005;

export interface SearchOptions {
  /** The limits that have to hold in every case. */
  binding: ReadonlySet<string>;
  /** Whether a rule may depend on the run so far. */
  hasExceptions: boolean;
}

export class RuleSearch {
  private rules: AgentRules;
  /** By element, the branches and the times that are tried. */
  private readonly branches = new Map<string, string[]>();
  private readonly times = new Map<string, number[]>();
  private readonly loss: LossFunction;
  private readonly runs: number;

  constructor(
    private readonly simulator: PromptSimulator,
    private readonly limits: JudgedLimit[],
    private readonly catalog: Catalog,
    private readonly effort: Effort,
    private readonly options: SearchOptions,
  ) {
    this.listBranches();
    this.listTimes();
    this.rules = {
      branches: new Map([...this.branches].map(([element, [branch]]) => [element, { branch }])),
      times: new Map([...this.times].map(([element, [time]]) => [element, time])),
    };
    this.loss = new LossFunction(simulator, limits, options.binding, catalog);
    const candidates = [...this.branches.values(), ...this.times.values()].flat().length;
    const affordable = Math.floor(POINTS_PER_PASS / simulator.cost / Math.max(1, candidates));
    this.runs = Math.min(MAX_TRIAL_RUNS, Math.max(MIN_TRIAL_RUNS, affordable));
  }

  /** Leaves the simulator following the rules that it returns. */
  async search(): Promise<AgentRules> {
    await this.loss.priceAvoiding(this.effort, FIRST_TRIAL_RUN, this.runs);
    const passes = this.branches.size + this.times.size > 1 ? MAX_PASSES : 1;
    for (let pass = 0, before = ''; pass < passes && before !== this.fingerprint; pass++) {
      before = this.fingerprint;
      for (const element of [...this.branches.keys()].reverse()) await this.improveBranch(element);
      for (const element of [...this.times.keys()].reverse()) await this.improveTime(element);
    }
    this.simulator.agent = new RuleFollower(this.simulator.network, this.rules);
    return this.rules;
  }

  private get fingerprint(): string {
    return JSON.stringify([[...this.rules.branches], [...this.rules.times]]);
  }

  private listBranches(): void {
    for (const [element, rounds] of grouped(agentChoicesIn(this.simulator.network.unit), ({ element }) => element)) {
      const options = rounds.flatMap(({ selection }) => selection!.options);
      const mayPickNone = rounds.some(({ selection }) => selection!.takes === 'any');
      this.branches.set(
        element,
        this.catalog.inFileOrder(element, [...options, ...(mayPickNone ? [element + STOP] : [])]),
      );
    }
  }

  /** The first of an element's times is the one that it takes unless another does better. */
  private listTimes(): void {
    const { network } = this.simulator;
    const worthStretching = new Set(network.unit.ranges.map((index) => network.unit.network.constraints[index]));
    for (const { constraint } of timedWaitsIn(network)) {
      const { element = '', min = 0, max = Infinity } = constraint;
      if (isAgentsEvent(element, this.catalog)) this.times.set(element, [max, min]);
      else if (worthStretching.has(constraint)) this.times.set(element, stepsFrom(min, max));
    }
  }

  private async improveTime(element: string): Promise<void> {
    const times = this.times.get(element)!;
    const candidates = times.map((time) => ({ ...this.rules, times: new Map(this.rules.times).set(element, time) }));
    const losses: number[] = [];
    for (const rules of candidates) losses.push(sumOf(await this.lossesUnder(rules)));
    if (!this.effort.deadline.hasPassed) this.rules = candidates[indexOfLeast(losses)];
  }

  private async improveBranch(element: string): Promise<void> {
    const withRule = (rule: BranchRule): AgentRules => ({
      ...this.rules,
      branches: new Map(this.rules.branches).set(element, rule),
    });
    const clues = this.mayHaveException(element) ? cluesIn(this.simulator.network, this.limits, this.catalog) : [];
    const trials: Trials = { branches: this.branches.get(element)!, losses: [], clueValues: new Map() };
    const noteClues = (run: Run, place: number): void => {
      if (!trials.clueValues.has(place))
        trials.clueValues.set(
          place,
          clues.map((clue) => clue.valueIn(run)),
        );
    };
    for (const branch of trials.branches)
      trials.losses.push(await this.lossesUnder(withRule({ branch }), { element, noteClues }));

    const sums = trials.losses.map(sumOf);
    let best = withRule({ branch: trials.branches[indexOfLeast(sums)] });
    const exception = bestException(trials, clues);
    const worthwhile = Math.min(...sums) - Math.max(3, GAIN_OF_AN_EXCEPTION * this.runs);
    if (exception && sumOf(await this.lossesUnder(withRule(exception))) < worthwhile) best = withRule(exception);
    if (!this.effort.deadline.hasPassed) this.rules = best;
  }

  /** Where a branch leads away from a limit, an exception could send just the late cases that way. */
  private mayHaveException(element: string): boolean {
    const { dependences } = this.simulator.network.unit;
    const { hasExceptions, binding } = this.options;
    return (
      hasExceptions && !dependences.some(({ limit, avoidedAt }) => !binding.has(limit) && avoidedAt.includes(element))
    );
  }

  private async lossesUnder(
    rules: AgentRules,
    watched?: { element: string; noteClues(run: Run, place: number): void },
  ): Promise<Float64Array> {
    const { simulator } = this;
    const losses = new Float64Array(this.runs);
    if (this.effort.deadline.hasPassed) return losses;
    let current = 0;
    simulator.agent = new RuleFollower(simulator.network, rules, (element, run) => {
      if (element === watched?.element) watched.noteClues(run, current);
    });
    await this.effort.play(simulator, FIRST_TRIAL_RUN, this.runs, (run, place) => {
      losses[place] = this.loss.of(run);
      current = place + 1;
    });
    return losses;
  }
}

const sumOf = (losses: Float64Array): number => losses.reduce((sum, loss) => sum + loss, 0);

function stepsFrom(min: number, max: number): number[] {
  const inner = Array.from({ length: STEPS_OF_A_RANGE - 1 }, (_, step) =>
    roundedTime(min + ((step + 1) * (max - min)) / STEPS_OF_A_RANGE),
  );
  return [...new Set([min, ...inner.filter((time) => min < time && time < max), max])];
}
