/** Estimates how often each limit of a model is met, by playing seeded runs of the networks that the translator makes. */
import { stopsCheck, type Diagnostic } from '../bpmn/diagnostic.js';
import type { Model } from '../bpmn/model.js';
import type { Unit } from '../bpmn/translation.js';
import { checkModel } from '../check/check-model.js';
import type { CheckedModel, CheckModelOptions } from '../check/checked-model.js';
import type { Checker } from '../check/checker.js';
import { faultsOfStart, startProviso } from '../check/given-start.js';
import { DEFAULT_SECONDS, SolverQueries } from '../check/solver-queries.js';
import { Catalog } from '../check/words/catalog.js';
import { Deadline } from '../common/deadline.js';
import { findPolicy, type Policy, type PolicySetting } from './agent/policy.js';
import { assumptionsOfEstimate, avoidancesOf } from './assumptions.js';
import { confidenceInterval } from './chance/interval.js';
import type { LimitEstimate, Risk } from './findings.js';
import { estimatedModelOf, type EstimatedModel } from './model/estimated-model.js';
import { withDeepLoops } from './model/loop-depth.js';
import { Effort } from './runs/effort.js';
import { judgesOf } from './runs/judge.js';
import { EstimateTally } from './tally.js';
import { estimateAsSentence, factorInWords, rulesInWords } from './words.js';

export interface EstimateOptions extends Pick<
  CheckModelOptions,
  'diagnostics' | 'maxRepeats' | 'start' | 'findProcess' | 'decisions' | 'timeout'
> {
  /** The same seed gives the same runs. Default: 1. */
  seed?: number;
  /** How many runs to play. By default, as many as it takes to know each share to within a point. */
  runs?: number;
  /** The model's check, if it has been made already. */
  checked?: CheckedModel;
  /** Awaited every few milliseconds, so that a page stays responsive. To cancel the estimate, let it reject. */
  pause?: () => Promise<void>;
}

/** An estimate with what only a page or a verdict needs. If a diagnostic stops the check, it has no limits. */
export interface Estimate extends Risk {
  /** The elements, also those of called files. */
  catalog: Catalog;
  /** By limit, the time between its ends in some of the runs, in rising order. */
  gaps: Map<string, number[]>;
  /** The limits whose estimate rests on rules that are not known to keep the limits without a target. */
  atRiskOfOthers: string[];
  /** If all cases start at one given moment, a sentence that says so, with a space in front. Otherwise it is empty. */
  startProviso: string;
}

interface PlayedUnit {
  policy: Policy;
  tally: EstimateTally;
  complete: boolean;
}

/** A question to the solver may take this share of the time that is left, and no more than `DEFAULT_SECONDS`. */
const SHARE_FOR_A_QUESTION = 1 / 3;

export async function estimateModel(model: Model, checker: Checker, options: EstimateOptions = {}): Promise<Estimate> {
  const { diagnostics: read = [], maxRepeats, findProcess, seed = 1 } = options;
  const faults = [...faultsOfStart(options.start), ...read];
  if (faults.some(stopsCheck)) return noEstimate(model, seed, faults);
  const stated = { model, findProcess, start: options.start };
  const effort = new Effort(new Deadline(options.timeout), options.pause);
  const { estimated, diagnostics: ofLoops } =
    maxRepeats === undefined
      ? await withDeepLoops(stated, effort)
      : { estimated: estimatedModelOf(stated, maxRepeats), diagnostics: [] };
  const diagnostics = [...read, ...estimated.translation.diagnostics, ...ofLoops];
  if (diagnostics.some(stopsCheck)) return noEstimate(model, seed, diagnostics);

  const setting = settingOf(model, checker, options, { estimated, seed, effort });
  const units = estimated.translation.units.filter((unit) => holdsLimit(unit, estimated));
  const played: PlayedUnit[] = [];
  for (const [place, unit] of units.entries())
    played.push(await playUnit(unit, { ...setting, effort: effort.share(1 / (units.length - place)) }, options.runs));
  const found = findingsOf(played, estimated);
  return { ...found, seed, diagnostics: [...diagnostics, ...found.diagnostics] };
}

const noEstimate = (model: Model, seed: number, diagnostics: Diagnostic[]): Estimate => ({
  limits: [],
  play: 'prompt',
  rules: [],
  seed,
  complete: true,
  catalog: new Catalog(model),
  gaps: new Map(),
  atRiskOfOthers: [],
  startProviso: '',
  diagnostics,
});

const holdsLimit = ({ network }: Unit, { translation }: EstimatedModel): boolean =>
  network.constraints.some(({ element }) => translation.limits.includes(element!));

function settingOf(
  model: Model,
  checker: Checker,
  { checked, maxRepeats, start, findProcess, decisions }: EstimateOptions,
  base: Pick<PolicySetting, 'estimated' | 'seed' | 'effort'>,
): PolicySetting {
  const timeout = (): number => Math.min(DEFAULT_SECONDS, SHARE_FOR_A_QUESTION * base.effort.deadline.secondsLeft);
  return {
    ...base,
    isOnline: decisions !== 'offline',
    newQueries: () => new SolverQueries({ checker, options: { decisions } }, { timeout: timeout() }),
    exactCheck: async () =>
      (checked ??= await checkModel(model, checker, { maxRepeats, start, findProcess, decisions, timeout: timeout() })),
  };
}

async function playUnit(unit: Unit, setting: PolicySetting, runs?: number): Promise<PlayedUnit> {
  const { translation, catalog } = setting.estimated;
  const policy = await findPolicy(unit, setting);
  const limits = judgesOf(policy.simulator.network, translation.limits);
  const tally = new EstimateTally(
    policy.simulator,
    limits.map((judged) => ({ ...judged, target: catalog.targetOf(judged.limit) })),
  );
  return { policy, tally, complete: await tally.play(setting.effort, runs) };
}

function findingsOf(played: PlayedUnit[], { catalog, translation }: EstimatedModel): Omit<Estimate, 'seed'> {
  const policies = played.map(({ policy }) => policy);
  const counted = played.flatMap(({ policy, tally }) =>
    tally.counts.map(({ gaps }, place) => {
      gaps.sort((a, b) => a - b);
      return { policy, gaps, estimate: estimateOf(tally, place, policy.simulator.network.unit, catalog) };
    }),
  );
  // A limit in a process that is called from several others gets the worst of its results.
  counted.sort((a, b) => (a.estimate.met ?? 2) - (b.estimate.met ?? 2));
  const worst = translation.limits.map((limit) => counted.find(({ estimate }) => estimate.limit === limit));
  const limits = translation.limits.map((limit, place) => worst[place]?.estimate ?? neverApplying(limit, catalog));
  const rules = policies.flatMap((policy) => (policy.rules ? rulesInWords(policy.rules, catalog) : []));
  const simulators = policies.map(({ simulator }) => simulator);
  return {
    limits,
    play: policies.some(({ isStrategy }) => isStrategy) ? 'strategy' : rules.length > 0 ? 'rules' : 'prompt',
    rules,
    complete: played.every(({ complete }) => complete),
    diagnostics: [
      ...policies.flatMap(({ diagnostics }) => diagnostics),
      ...assumptionsOfEstimate(simulators, catalog),
      ...avoidancesOf(limits, catalog),
    ],
    catalog,
    gaps: new Map(worst.flatMap((found) => (found ? [[found.estimate.limit, found.gaps] as const] : []))),
    startProviso: startProviso(translation.units.map(({ network }) => network)),
    atRiskOfOthers: counted.filter(({ policy }) => policy.risksExactLimits).map(({ estimate }) => estimate.limit),
  };
}

/** The gaps of the count are in rising order. */
function estimateOf(
  { counts, runs, factors }: EstimateTally,
  place: number,
  unit: Unit,
  catalog: Catalog,
): LimitEstimate {
  const { limit, target, applies, missed, avoided, gaps, judge } = counts[place];
  const interval = applies > 0 ? confidenceInterval(applies - missed, applies) : undefined;
  const gapAt = (share: number): number => Math.round(gaps[Math.floor(share * gaps.length)]);
  const { untimed = [] } = unit.dependences.find((dependence) => dependence.limit === limit) ?? {};
  const numbers = {
    limit,
    runs,
    applies,
    ...(interval && {
      met: 1 - missed / applies,
      interval,
      gap: { p10: gapAt(0.1), median: gapAt(0.5), p90: gapAt(0.9) },
    }),
    ...(judge.countsOpenTime && { countsOpenTime: true }),
    ...(target && { target, status: statusOf(target, interval) }),
    ...(untimed.length > 0 && { untimed: [...new Set(untimed.map(({ element }) => element))] }),
    ...(avoided > 0 && { avoided }),
  };
  return {
    ...numbers,
    factors: factors.of(place).map((factor) => ({ ...factor, text: factorInWords(factor, catalog) })),
    text: estimateAsSentence(numbers, catalog),
  };
}

function statusOf(target: number, interval: LimitEstimate['interval']): NonNullable<LimitEstimate['status']> {
  if (!interval) return 'unknown';
  return interval.low >= target ? 'reached' : interval.high < target ? 'missed' : 'unknown';
}

/** No run holds both of its ends, which the translation has reported. So no case can miss it. */
function neverApplying(limit: string, catalog: Catalog): LimitEstimate {
  const target = catalog.targetOf(limit);
  const numbers = { limit, runs: 0, applies: 0, ...(target && { target, status: 'reached' as const }) };
  return { ...numbers, factors: [], text: estimateAsSentence(numbers, catalog) };
}
