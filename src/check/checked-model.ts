/** A model with its verdict, and all that is needed to ask further questions about it. */
import type { CallingModel } from '../bpmn/change-model.js';
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { Model } from '../bpmn/model.js';
import type { Dependence, Hold, TranslateOptions, Unit } from '../bpmn/translation.js';
import type { CheckOptions, CheckResult } from '../solver/result.js';
import type { Checker } from './checker.js';
import type { Sentence, Verdict } from './findings.js';
import type { Catalog } from './words/catalog.js';

export interface CheckModelOptions
  extends Pick<TranslateOptions, 'maxRepeats' | 'start' | 'findProcess'>, Omit<CheckOptions, 'cancelled' | 'memory'> {
  /** What the reader found. An error among them makes the model invalid. */
  diagnostics?: Diagnostic[];
  /** The `performance.now()` from which `timeout` counts. Default: now. */
  since?: number;
}

export interface CheckedUnit {
  /** If the model is consistent, its network is the game in which only the steps of `held` may be held back. */
  unit: Unit;
  held: Hold[];
  /** Absent if nothing was solved, because the model is invalid or has no limits. */
  result?: CheckResult;
}

/** A limit that holds only if some steps that have no time yet are quick enough. */
export interface OpenLimit {
  limit: string;
  untimed: string[];
  /** The time that the untimed steps share. Absent if it is not known, or if they could take any time. */
  budget?: number;
}

export interface CheckedModel {
  verdict: Verdict;
  summary: Sentence;
  /** The ids of the elements that set a limit which has to hold in every case. The verdict speaks of these alone. */
  limits: string[];
  /** Those that set a limit with a target. `model` and `options` lack these limits, and `stated` has them. */
  targets: string[];
  stated: CallingModel;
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
