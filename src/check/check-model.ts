/** Model → verdict, with one check for each group of joined processes. All further findings start from its result. */
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { Model } from '../bpmn/model.js';
import { translate } from '../bpmn/translate/translate.js';
import type { Dependence, Hold, TranslateOptions, Unit } from '../bpmn/translation.js';
import type { CheckOptions, CheckResult } from '../solver/result.js';
import { SolverQueries } from './solver-queries.js';
import { Catalog } from './words/catalog.js';
import type { Checker } from './checker.js';
import { elementsIn } from './adjustable-bounds.js';
import type { Sentence, Verdict } from './findings.js';
import { waitsThatFailAsYours } from './holds/unmarked-waits.js';
import { openIn, openLimitOf, type OpenLimit } from './limits/open.js';
import { findCaveats } from './caveats.js';
import { summarize } from './summary.js';
import { unanswered } from './unanswered.js';

export interface CheckModelOptions
  extends Pick<TranslateOptions, 'maxRepeats' | 'findProcess'>, Omit<CheckOptions, 'cancelled' | 'memory'> {
  /** What the reader found. An error among them makes the model invalid. */
  diagnostics?: Diagnostic[];
  /** The `performance.now()` from which `timeout` counts. Default: now. */
  since?: number;
}

export interface CheckedUnit {
  /** If the model is consistent, its network is the game in which only the steps of `held` may be held back. */
  unit: Unit;
  held: Hold[];
  /** Without limits nothing is solved, and there is none. */
  result?: CheckResult;
}

export interface CheckedModel {
  verdict: Verdict;
  summary: Sentence;
  /** The ids of the elements that set a limit. */
  limits: string[];
  /** In a consistent model, the limits that hold only if untimed steps fit, and those that hold by being avoided. */
  open: OpenLimit[];
  avoided: Dependence[];
  /** The elements of the first conflict, its limits first. */
  blame: string[];
  diagnostics: Diagnostic[];
  units: CheckedUnit[];
  model: Model;
  catalog: Catalog;
  options: CheckModelOptions;
  checker: Checker;
}

/** A question that follows the verdict may take this long, or this many times as long as the verdict did. */
const SECONDS_FOR_A_PROVISO = 2;
const TIMES_THE_VERDICT = 5;

export async function checkModel(
  model: Model,
  checker: Checker,
  options: CheckModelOptions = {},
): Promise<CheckedModel> {
  const { diagnostics: read = [], maxRepeats, findProcess, timeout, since, strategy = false, ...rest } = options;
  const begin = performance.now();
  const deadline = (since ?? begin) + (timeout ?? Infinity) * 1000;
  const secondsLeft = (): number => Math.max(0.001, (deadline - performance.now()) / 1000);
  const check = ({ network }: Unit, more: CheckOptions): Promise<CheckResult> =>
    checker.check(network, { ...rest, ...more, ...(timeout && { timeout: secondsLeft() }) });

  const catalog = new Catalog(model);
  const findAndNote: TranslateOptions['findProcess'] = (id) => {
    const found = findProcess?.(id);
    if (found) catalog.add({ processes: [found.process], limits: found.limits }, true);
    return found;
  };
  const translation = read.some(isError)
    ? { units: [], limits: [], diagnostics: [] }
    : translate(model, { maxRepeats, findProcess: findAndNote });
  const { limits } = translation;
  const diagnostics = [...read, ...translation.diagnostics];
  const units = translation.units.map((unit): CheckedUnit => ({ unit, held: [] }));
  const isSolved = !diagnostics.some(isError) && limits.length > 0;
  for (const entry of isSolved ? units : []) {
    entry.result = await check(entry.unit, { strategy: strategy && !entry.unit.prompt });
    if (entry.result.verdict === 'unknown') diagnostics.push(unanswered(entry.result, timeout, entry.unit.processes));
  }

  const failed = units.find(({ result }) => result?.verdict === 'inconsistent');
  const blame = failed?.result?.verdict === 'inconsistent' ? elementsIn(failed.unit, failed.result.conflict) : [];
  const isBlocked = diagnostics.some(({ blocking }) => blocking);
  const verdict = diagnostics.some(isError)
    ? 'invalid'
    : failed
      ? 'inconsistent'
      : isBlocked
        ? 'unknown'
        : 'consistent';
  const checked = { verdict, limits, blame, diagnostics, catalog, units, model, options, checker } as const;
  const allowed = Math.max(SECONDS_FOR_A_PROVISO, (TIMES_THE_VERDICT * (performance.now() - begin)) / 1000);
  const seconds = (): number => Math.min(allowed, secondsLeft() / 2);

  if (verdict === 'inconsistent') {
    const missed = blame.filter((id) => limits.includes(id));
    diagnostics.push(
      ...(await waitsThatFailAsYours(checked, missed, new SolverQueries(checked, { timeout: seconds() }))),
    );
  }
  if (verdict !== 'consistent' || !isSolved) return summarized({ ...checked, open: [], avoided: [] });

  const { avoided, diagnostics: provisos } = await findCaveats(checked, seconds);
  diagnostics.push(...provisos);
  for (const [index, entry] of units.entries()) {
    if (!strategy || !translation.units[index].prompt) continue;
    const result = await check(entry.unit, { strategy, method: undefined });
    if (result.verdict === 'consistent') entry.result = result;
  }
  const open = new Map(units.flatMap(({ unit }) => openIn(unit)).map((item) => [item.limit, openLimitOf(item)]));
  return summarized({ ...checked, open: [...open.values()], avoided });
}

const summarized = (checked: Omit<CheckedModel, 'summary'>): CheckedModel => ({
  ...checked,
  summary: summarize(checked),
});

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';
