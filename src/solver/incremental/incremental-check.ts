/**
 * Gives verdicts on a series of networks that differ little, as the questions of an explanation do. Regions stay
 * contracted from one network to the next, and only those that a difference touches are solved again.
 */
import { hasCalendars, reactionOf, type Network } from '../../network/network.js';
import { Budget, GaveUp } from '../budget.js';
import { solveWithoutPreprocessing } from '../method-selection/pick-method.js';
import { solveByPortfolio } from '../method-selection/portfolio.js';
import { contract } from '../methods/decomposition/contract.js';
import { prune } from '../methods/decomposition/prune.js';
import { withoutPureLetters } from '../preprocess/pure-letters.js';
import { compile } from '../problem/compile.js';
import { tiesMatter } from '../problem/problem.js';
import type { CheckOptions } from '../result.js';
import { ContractedNetwork } from './contracted-network.js';
import { LabelFreeTests, labelFreeVerdict } from './label-free-tests.js';

type Options = Pick<CheckOptions, 'decisions' | 'reaction' | 'timeout' | 'memory' | 'cancelled'>;

/** A smaller network is checked as fast from scratch. */
const MIN_TIME_POINTS = 60;
/** The default method fixes pure letters first, so it may be quick where this is not. It takes over after these steps. */
const STEPS_FOR_A_NETWORK = 100_000_000;
const STEPS_FOR_EACH_POINT = 50_000;
/** A region that costs more is left to the default method, which may need no game for it. */
const STEPS_FOR_A_REGION = 3_000_000;
const MAX_CHANGES_OF_NEAR_NETWORK = 50;
/**
 * A loop with ways out is dear to contract, and the quick tests often answer all questions about it. Once they have
 * answered this many, contracting gets one try all the same, with these steps for each time-point.
 */
const QUICK_VERDICTS_BEFORE_CONTRACTING = 32;
const STEPS_TO_TRY_A_POINT = 5_000;
const MAX_SHARE_LEFT_OF_GOOD_CONTRACTION = 0.25;

const newVersions = (): ContractedNetwork[] => [new ContractedNetwork(), new ContractedNetwork()];

export class IncrementalCheck {
  /** Two, since questions may alternate between a network and a far variant of it. The first was used last. */
  private versions = newVersions();
  /** What the durations of the contracted regions rest on. */
  private setting = { offline: false, tiesMatter: false };
  private hasGivenUp = false;
  private readonly labelFreeTests = new LabelFreeTests();
  /** Whether so little of the last network was left that even the quick tests of the whole would cost more. */
  private contractsWell = false;

  constructor(
    private readonly minTimePoints = MIN_TIME_POINTS,
    private quickVerdictsLeft = QUICK_VERDICTS_BEFORE_CONTRACTING,
  ) {}

  /**
   * Whether a valid network is consistent. Nothing if it is left to `checkNetwork`, which also says why a budget ended.
   * Networks are compared by the identity of their parts, so no part may be changed in place.
   */
  holds(network: Network, options: Options = {}): boolean | undefined {
    if (network.timePoints.length < this.minTimePoints || !isDecomposable(network, options)) return undefined;
    const budget = new Budget(options);
    try {
      const quick = this.contractsWell ? undefined : this.labelFreeTests.holds(network, options.decisions, budget);
      if (this.hasGivenUp || (quick !== undefined && this.quickVerdictsLeft-- !== 0)) return quick;
      const points = network.timePoints.length;
      const steps =
        quick === undefined ? STEPS_FOR_A_NETWORK + STEPS_FOR_EACH_POINT * points : STEPS_TO_TRY_A_POINT * points;
      this.contractsWell = false;
      const holds = budget.attempt(steps, () => this.solve(network, options, budget)) ?? quick;
      this.hasGivenUp = holds === undefined;
      return holds;
    } catch (error) {
      if (error instanceof GaveUp) return undefined;
      throw error;
    }
  }

  private solve(whole: Network, options: Options, budget: Budget): boolean | undefined {
    const contracted = this.versionFor(whole);
    const network = contracted.update(whole);
    const { problem, scale } = compile(network, { decisions: options.decisions, reaction: 'instantaneous' });
    if (scale !== 1) return undefined;
    const setting = { offline: problem.offline, tiesMatter: this.setting.tiesMatter || tiesMatter(problem) };
    if (setting.offline !== this.setting.offline || setting.tiesMatter !== this.setting.tiesMatter) {
      [this.setting, this.versions] = [setting, newVersions()];
      return this.solve(whole, options, budget);
    }
    const { rest, kept, pruned } = prune(problem, budget);
    const { regions, residual, ranOutOfSteps } = contract(rest, kept, budget, STEPS_FOR_A_REGION, setting.tiesMatter);
    contracted.contract(network, pruned, regions);
    this.contractsWell = residual.size <= MAX_SHARE_LEFT_OF_GOOD_CONTRACTION * whole.timePoints.length;
    const solve = ranOutOfSteps ? solveWithoutPreprocessing : solveByPortfolio;
    return labelFreeVerdict(residual, budget) ?? solve(withoutPureLetters(residual), budget).outcome.consistent;
  }

  /** The one used last if it is near, and otherwise the other. */
  private versionFor(network: Network): ContractedNetwork {
    if (this.versions[0].distanceTo(network) > MAX_CHANGES_OF_NEAR_NETWORK) this.versions.reverse();
    return this.versions[0];
  }
}

function isDecomposable(network: Network, { reaction = reactionOf(network) }: Options): boolean {
  return (
    (reaction === 'instantaneous' || reaction === 0) && network.hyperConstraints.length === 0 && !hasCalendars(network)
  );
}
