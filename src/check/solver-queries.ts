/** The questions that checks and explanations put to the solver, and what happens when their budget ends. */
import { stepOf } from '../analysis/bounds.js';
import type { AnalysisOptions, BreakingRun, Starts, ThresholdAnswer, ThresholdQuestion } from '../analysis/question.js';
import { SECOND } from '../calendar/calendar.js';
import { Deadline } from '../common/deadline.js';
import { hasCalendars, type Network } from '../network/network.js';
import type { CheckOptions, CheckResult, Conflict } from '../solver/result.js';
import type { Strategy } from '../solver/strategy/strategy.js';
import type { CheckedModel } from './checked-model.js';
import { roundFigure } from './words/moments.js';

export interface BudgetOptions {
  /** The budget in seconds. When it ends, what has been found so far is returned. Default: 10. */
  timeout?: number;
}

export const DEFAULT_SECONDS = 10;

/** Whether the network has calendars, and all its times are whole seconds. */
export const hasRoundTimes = (network: Network): boolean => hasCalendars(network) && stepOf(network) % SECOND === 0;

/** A check that a finding needs had no answer. */
class Unfinished extends Error {}

/** The result of `work`, or nothing if one of its checks had no answer. */
export async function unlessUnfinished<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Unfinished) return undefined;
    throw error;
  }
}

/**
 * Puts questions to a model's checker, under the options of its verdict and within one budget. A question that gets no
 * answer throws, which ends the work up to the nearest `unlessUnfinished`.
 */
export class SolverQueries {
  private readonly deadline: Deadline;

  constructor(
    private readonly checked: Pick<CheckedModel, 'checker' | 'options'>,
    { timeout = DEFAULT_SECONDS }: BudgetOptions = {},
    /** How many plain checks it may make. */
    private checksLeft = Infinity,
  ) {
    this.deadline = new Deadline(timeout);
  }

  /** Ends the work at hand if no further check can be made, which spares preparing one. */
  refuseIfSpent(): void {
    if (this.checksLeft <= 0 || this.isOutOfTime) throw new Unfinished('The budget is used up.');
  }

  /** Queries that may use this share of the time that is left. */
  share(fraction: number): SolverQueries {
    return new SolverQueries(this.checked, { timeout: this.deadline.share(fraction).seconds });
  }

  /** Whether the network is consistent. */
  async holds(network: Network): Promise<boolean> {
    return this.holdsLikeEarlierOnes(network) ?? !(await this.conflictOf(network, false));
  }

  /** Nothing for a consistent network. With `shrunken`, further work is spent on making the conflict minimal. */
  async conflictOf(network: Network, shrunken = true): Promise<Conflict | undefined> {
    const result = await this.check(network, { strategy: false, conflict: shrunken });
    return result.verdict === 'inconsistent' ? result.conflict : undefined;
  }

  /** As `conflictOf`, and quicker where the network may well be consistent. */
  async conflictIfAny(network: Network): Promise<Conflict | undefined> {
    return this.holdsLikeEarlierOnes(network) ? undefined : this.conflictOf(network);
  }

  async strategyOf(network: Network): Promise<Strategy> {
    const result = await this.check(network, { strategy: true, conflict: false });
    if (result.verdict === 'consistent' && result.strategy) return result.strategy;
    throw new Unfinished('No strategy was found in time.');
  }

  /**
   * The least amount by which some bounds must be eased for the network to be consistent. With calendars, an amount
   * that falls a moment short of a whole second is rounded up to it.
   */
  async threshold(network: Network, question: Omit<ThresholdQuestion, 'ask'>): Promise<ThresholdAnswer> {
    const answer = await this.checked.checker.analyse(network, { ask: 'edge', ...question }, this.options());
    if (answer.found === 'nothing') throw new Unfinished(answer.reason);
    if (answer.found !== 'edge' || answer.open || !hasRoundTimes(network)) return answer;
    return { ...answer, amount: Math.max(answer.amount, roundFigure(answer.amount)) };
  }

  /** What the environment must do for an inconsistent network to fail. */
  async breakingRun(network: Network): Promise<BreakingRun> {
    const answer = await this.checked.checker.analyse(network, { ask: 'breaking-run' }, this.options());
    if (answer.found === 'nothing') throw new Unfinished(answer.reason);
    return answer;
  }

  /** From which starts a network with calendars is consistent. */
  async starts(network: Network): Promise<Starts> {
    const answer = await this.checked.checker.analyse(network, { ask: 'starts' }, this.options());
    if (answer.found === 'nothing') throw new Unfinished(answer.reason);
    return answer;
  }

  /** The verdict, if the checker can tell it from its work on earlier networks. Keeping that work pays only in a series. */
  private holdsLikeEarlierOnes(network: Network): boolean | undefined {
    this.refuseIfSpent();
    const holds = this.checksLeft > 1 ? this.checked.checker.holds?.(network, this.options()) : undefined;
    if (holds !== undefined) this.checksLeft--;
    return holds;
  }

  private async check(network: Network, evidence: Pick<CheckOptions, 'strategy' | 'conflict'>): Promise<CheckResult> {
    this.refuseIfSpent();
    this.checksLeft--;
    const result = await this.checked.checker.check(network, { ...this.options(), ...evidence });
    if (result.verdict === 'unknown') throw new Unfinished(result.reason);
    return result;
  }

  /** A timeout of 0 refuses every question, even on a clock that is too coarse to have moved since. */
  private get isOutOfTime(): boolean {
    return this.deadline.seconds! <= 0 || this.deadline.hasPassed;
  }

  private options(): AnalysisOptions {
    const { decisions, reaction } = this.checked.options;
    if (this.isOutOfTime) throw new Unfinished('The time is up.');
    const timeout = this.deadline.secondsLeft;
    return {
      ...(decisions !== undefined && { decisions }),
      ...(reaction !== undefined && { reaction }),
      ...(timeout < Infinity && { timeout }),
    };
  }
}
