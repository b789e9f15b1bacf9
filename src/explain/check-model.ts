/** Model → verdict, with one check for each group of joined processes. All further findings start from its result. */
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { Model } from '../bpmn/model.js';
import { translate } from '../bpmn/translate/translate.js';
import type { TranslateOptions, Unit } from '../bpmn/translation.js';
import type { CheckOptions, CheckResult } from '../solver/result.js';
import { Catalog } from './catalog.js';
import type { Checker } from './checker.js';
import { elementsIn } from './dials.js';
import type { Sentence, Verdict } from './findings.js';
import { summarize } from './summary.js';
import { unanswered } from './unanswered.js';

export interface CheckModelOptions extends TranslateOptions, Omit<CheckOptions, 'cancelled' | 'memory'> {
  /** What the reader found. An error among them makes the model invalid. */
  diagnostics?: Diagnostic[];
  /** The `performance.now()` from which `timeout` counts. Default: now. */
  since?: number;
}

export interface CheckedModel {
  verdict: Verdict;
  summary: Sentence;
  /** The ids of the elements that set a limit. */
  limits: string[];
  /** The elements of the first conflict, its limits first. */
  blame: string[];
  diagnostics: Diagnostic[];
  /** Without limits nothing is solved, and there is no `result`. */
  units: { unit: Unit; result?: CheckResult }[];
  model: Model;
  catalog: Catalog;
  options: CheckModelOptions;
  checker: Checker;
}

export async function checkModel(
  model: Model,
  checker: Checker,
  options: CheckModelOptions = {},
): Promise<CheckedModel> {
  const { diagnostics: read = [], maxRepeats, findProcess, timeout, since, strategy = false, ...rest } = options;
  const deadline = (since ?? performance.now()) + (timeout ?? Infinity) * 1000;
  const catalog = new Catalog(model);
  const findAndNote: TranslateOptions['findProcess'] = (id) => {
    const found = findProcess?.(id);
    if (found) catalog.add({ processes: [found.process], limits: found.limits }, true);
    return found;
  };
  const translation = read.some(isError)
    ? { units: [], limits: [], diagnostics: [] }
    : translate(model, { maxRepeats, findProcess: findAndNote });
  const diagnostics = [...read, ...translation.diagnostics];
  const units: CheckedModel['units'] = translation.units.map((unit) => ({ unit }));

  if (!diagnostics.some(isError) && translation.limits.length > 0)
    for (const entry of units) {
      const left = timeout && Math.max(0.001, (deadline - performance.now()) / 1000);
      entry.result = await checker.check(entry.unit.network, { ...rest, strategy, ...(left && { timeout: left }) });
      if (entry.result.verdict === 'unknown') diagnostics.push(unanswered(entry.result, timeout, entry.unit.processes));
    }

  const failed = units.find(({ result }) => result?.verdict === 'inconsistent');
  const blame = failed?.result?.verdict === 'inconsistent' ? elementsIn(failed.unit, failed.result.conflict) : [];
  const open = diagnostics.some(({ blocking }) => blocking);
  const verdict = diagnostics.some(isError) ? 'invalid' : failed ? 'inconsistent' : open ? 'unknown' : 'consistent';
  const found = { verdict, limits: translation.limits, blame, diagnostics, catalog } as const;
  return { ...found, summary: summarize(found), units, model, options, checker };
}

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';
