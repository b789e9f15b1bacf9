/** All that the report on one pathway says, and how it is found out. */
import type { ConfiguredSetting, ModelConfiguration } from '../../bpmn/configured/model-configuration.js';
import type { TimeSources } from '../../bpmn/time-source.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Cause, LimitResults, Margins, Repairs, Rules, SafeStarts } from '../../check/findings.js';
import { saysHowOften } from '../../check/limits/targets.js';
import { DEFAULT_SECONDS } from '../../check/solver-queries.js';
import { findCause, findLimitResults, findMargins, findRepairs, findRules } from '../../explain/index.js';
import { findSafeStarts } from '../../explain/starts/safe-starts.js';
import type { Audit } from '../../logs/audit/audit.js';
import type { Judgement } from '../../risk/index.js';
import { failingLimitsIn, withoutFailing } from '../check/limit-measures.js';

export interface Findings {
  checked: CheckedModel;
  /** A model with targets must come with it, since it gives the verdict. */
  judgement?: Judgement;
  cause?: Cause;
  limitResults?: LimitResults;
  repairs?: Repairs;
  /** In an inconsistent model they are measured with the failing limits left out. */
  margins?: Margins;
  rules?: Rules;
  starts?: SafeStarts;
}

export interface Pathway extends Findings {
  /** The name of the file, without its folder. */
  fileName: string;
  date: Date;
  timeSources?: TimeSources;
  /** The configuration with the flags that were taken from it, and what it gives the model. */
  configured?: { configuration: ModelConfiguration; settings: ConfiguredSetting[] };
  log?: Pick<Audit, 'report' | 'gaps'>;
}

/** Adds what is not known yet. Each kind of finding has `timeout` seconds of its own. */
export async function completeFindings(known: Findings, timeout = DEFAULT_SECONDS): Promise<Findings> {
  const { checked } = known;
  const [found, budget] = [{ ...known }, { timeout }];
  if (checked.verdict === 'invalid' || checked.verdict === 'unknown') return found;
  const { results, complete } = (found.limitResults ??= await findLimitResults(checked, budget));
  if (checked.verdict === 'inconsistent') {
    found.cause ??= await findCause(checked, { ...budget, thorough: true });
    found.repairs ??= await findRepairs(checked, budget);
    if (complete && results.some(({ status }) => status === 'met'))
      found.margins = await findMargins(withoutFailing(checked, failingLimitsIn(results)), budget);
  } else {
    found.margins ??= await findMargins(checked, budget);
    found.rules ??= await findRules(checked, budget);
  }
  if (checked.verdict === 'inconsistent' || checked.options.start !== undefined)
    found.starts = await findSafeStarts(checked, budget);
  if (!found.judgement && checked.limits.length > 0 && saysHowOften(checked.stated.model))
    found.judgement = await (await import('../../risk/index.js')).judgeTargets(checked, budget);
  return found;
}
