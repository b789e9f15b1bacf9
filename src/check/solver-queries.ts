import type { AnalysisOptions, BreakingRun, ThresholdAnswer, ThresholdQuestion } from '../analysis/question.js';
import type { Network } from '../network/network.js';
import type { CheckOptions, CheckResult, Conflict } from '../solver/result.js';
import type { Strategy } from '../solver/strategy/strategy.js';
import type { CheckedModel } from './check-model.js';

export interface BudgetOptions {
  /** The budget in seconds. When it ends, what has been found so far is returned. Default: 10. */
  timeout?: number;
}

export const DEFAULT_SECONDS = 10;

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

/** Puts questions to a model's checker, under the options of its verdict and within one budget. */
export class SolverQueries {
  private readonly deadline: number;

  constructor(
    private readonly checked: Pick<CheckedModel, 'checker' | 'options'>,
    { timeout = DEFAULT_SECONDS }: BudgetOptions = {},
    /** How many plain checks it may make. */
    private checks = Infinity,
  ) {
    this.deadline = performance.now() + timeout * 1000;
  }

  /** Ends the work at hand if no further check can be made, which spares preparing one. */
  refuseIfSpent(): void {
    if (this.checks <= 0 || performance.now() >= this.deadline) throw new Unfinished('The budget is used up.');
  }

  /** An asker that may use this share of the time that is left. */
  share(fraction: number): SolverQueries {
    return new SolverQueries(this.checked, { timeout: (fraction * (this.deadline - performance.now())) / 1000 });
  }

  async holds(network: Network): Promise<boolean> {
    return !(await this.conflictOf(network, false));
  }

  /** Nothing for a consistent network. */
  async conflictOf(network: Network, shrunken = true): Promise<Conflict | undefined> {
    const result = await this.check(network, { strategy: false, conflict: shrunken });
    return result.verdict === 'inconsistent' ? result.conflict : undefined;
  }

  async strategyOf(network: Network): Promise<Strategy> {
    const result = await this.check(network, { strategy: true, conflict: false });
    if (result.verdict === 'consistent' && result.strategy) return result.strategy;
    throw new Unfinished('No strategy was found in time.');
  }

  async threshold(network: Network, question: Omit<ThresholdQuestion, 'ask'>): Promise<ThresholdAnswer> {
    const answer = await this.checked.checker.analyse(network, { ask: 'edge', ...question }, this.options());
    if (answer.found === 'nothing') throw new Unfinished(answer.reason);
    return answer;
  }

  async breakingRun(network: Network): Promise<BreakingRun> {
    const answer = await this.checked.checker.analyse(network, { ask: 'breaking-run' }, this.options());
    if (answer.found === 'nothing') throw new Unfinished(answer.reason);
    return answer;
  }

  private async check(network: Network, evidence: Pick<CheckOptions, 'strategy' | 'conflict'>): Promise<CheckResult> {
    this.refuseIfSpent();
    this.checks--;
    const result = await this.checked.checker.check(network, { ...this.options(), ...evidence });
    if (result.verdict === 'unknown') throw new Unfinished(result.reason);
    return result;
  }

  private options(): AnalysisOptions {
    const { decisions, reaction } = this.checked.options;
    const timeout = Math.ceil(this.deadline - performance.now()) / 1000;
    if (timeout <= 0) throw new Unfinished('The time is up.');
    return {
      ...(decisions !== undefined && { decisions }),
      ...(reaction !== undefined && { reaction }),
      ...(timeout < Infinity && { timeout }),
    };
  }
}
