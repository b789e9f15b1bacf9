/** Settles how the agent plays one unit: promptly, by the best rules found, or by a strategy of the solver's. */
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type { Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Constraint } from '../../network/network.js';
import type { EstimatedModel } from '../model/estimated-model.js';
import type { Effort } from '../runs/effort.js';
import { judgesOf, type JudgedLimit } from '../runs/judge.js';
import { PromptSimulator } from '../runs/prompt-simulator.js';
import type { Simulator } from '../runs/simulator.js';
import { StrategySimulator } from '../runs/strategy-simulator.js';
import { StrategyFinder, type FoundStrategy } from './find-strategy.js';
import { keepsExactLimits } from './keep-exact-limits.js';
import { agentChoicesIn, isAgentsEvent, timedWaitsIn, type AgentRules } from './rules.js';
import { FIRST_TRIAL_RUN, RuleSearch } from './search-rules.js';

export interface Policy {
  simulator: Simulator;
  /** Absent if the agent has nothing to pick, or follows a strategy. */
  rules?: AgentRules;
  isStrategy?: boolean;
  /** Whether the limits without a target could be kept in every case, but are not known to be by this policy. */
  risksExactLimits?: boolean;
  diagnostics: Diagnostic[];
}

export interface PolicySetting {
  estimated: EstimatedModel;
  seed: number;
  effort: Effort;
  /** Whether decisions may depend on the run so far. */
  isOnline: boolean;
  newQueries(): SolverQueries;
  /** The check of the limits without a target. It is needed only if the agent has a say and some limit has a target. */
  exactCheck(): Promise<CheckedModel>;
}

/** Rules that miss nothing in this many runs are as good as a strategy, and easier to follow. */
const RUNS_WITHOUT_A_MISS = 5_000;
/** The search for rules may take this share of the time that is left. */
const SHARE_FOR_RULES = 1 / 3;

export async function findPolicy(unit: Unit, setting: PolicySetting): Promise<Policy> {
  const { estimated, seed, effort } = setting;
  const { catalog } = estimated;
  const simulator = new PromptSimulator(unit, estimated, seed);
  if (!hasSay(simulator, estimated)) return { simulator, diagnostics: [] };

  const limits = judgesOf(simulator.network, estimated.translation.limits);
  const targets = new Set(limits.map(({ limit }) => limit).filter((limit) => catalog.targetOf(limit)));
  const exact = targets.size > 0 && targets.size < limits.length ? await setting.exactCheck() : undefined;
  const binding = new Set(exact?.verdict === 'consistent' ? exact.limits : []);
  const search = async (hasExceptions: boolean): Promise<{ rules: AgentRules; isSafe: boolean }> => {
    const options = { binding, hasExceptions };
    const rules = await new RuleSearch(simulator, limits, catalog, effort.share(SHARE_FOR_RULES), options).search();
    const isSafe = binding.size === 0 || (await keepsExactLimits(rules, unit.processes, exact!, setting.newQueries()));
    return { rules, isSafe };
  };
  let { rules, isSafe } = await search(setting.isOnline);
  if (!isSafe && [...rules.branches.values()].some(({ exception }) => exception))
    ({ rules, isSafe } = await search(false));

  const byRules = { simulator, rules, diagnostics: [] };
  if (isSafe && !(await missesAny(simulator, limits, effort))) return byRules;
  const finder = (): StrategyFinder => new StrategyFinder(unit, targets, catalog, setting.newQueries());
  const found = (await finder().forAllLimits()) ?? (isSafe ? undefined : await finder().forExactLimits());
  return found ? following(found, setting) : { ...byRules, risksExactLimits: !isSafe };
}

/** Whether the agent has a gateway, a range or an event of its own, or could gain by holding a step back. */
function hasSay({ network }: Simulator, { catalog }: EstimatedModel): boolean {
  const isFree = ({ element = '', min, max = min }: Constraint): boolean =>
    max !== min || isAgentsEvent(element, catalog);
  const { unit } = network;
  return (
    !!unit.prompt || agentChoicesIn(unit).length > 0 || timedWaitsIn(network).some((wait) => isFree(wait.constraint))
  );
}

async function missesAny(simulator: Simulator, limits: JudgedLimit[], effort: Effort): Promise<boolean> {
  let misses = false;
  for (let played = 0, batch = 50; played < RUNS_WITHOUT_A_MISS && !misses; played += batch, batch *= 3)
    await effort.play(simulator, FIRST_TRIAL_RUN + played, batch, (run) => {
      misses ||= limits.some(({ judge }) => judge.isMissedIn(run));
    });
  return misses;
}

function following({ unit, strategy, diagnostics }: FoundStrategy, { estimated, seed }: PolicySetting): Policy {
  return { simulator: new StrategySimulator(unit, strategy, estimated, seed), isStrategy: true, diagnostics };
}
