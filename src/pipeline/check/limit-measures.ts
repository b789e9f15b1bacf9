/** The numbers by which one version of a model is held against another: the miss or the slack of each limit. */
import { calendarOfSide } from '../../bpmn/time/range.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { LimitResult } from '../../check/findings.js';
import { withoutLimits } from '../../check/limits/dropping.js';
import { DEFAULT_SECONDS, SolverQueries, unlessUnfinished } from '../../check/solver-queries.js';
import { plainText, rangeInWords } from '../../check/words/sentence.js';
import { Deadline } from '../../common/deadline.js';
import { conflictSizeOf, type FailingLimits } from '../../explain/limit-results/conflict-size.js';
import { findLimitResults } from '../../explain/limit-results/limit-results.js';
import { findMargins } from '../../explain/slack/margins.js';
import type { CheckSourceOptions } from '../options.js';
import type { LimitInWords, MeasuredReport } from '../report/measured-report.js';

type Measures = Pick<MeasuredReport, 'limitResults' | 'measures'>;

export async function limitMeasuresOf(
  checked: CheckedModel,
  { measure, explainTimeout = DEFAULT_SECONDS }: CheckSourceOptions,
): Promise<Measures> {
  const deadline = new Deadline(explainTimeout);
  const { results, complete } = await findLimitResults(checked, deadline.asTimeout());
  const failing = failingLimitsIn(results);
  const sizes = await conflictSizes(failing, checked, new SolverQueries(checked, deadline.asTimeout()));
  const limitResults = results.map((result) => {
    const miss = result.miss ?? sizes?.get(result.limit);
    const isCutShort = result.status === 'missed' ? !complete : result.status === 'conflicting' && !sizes;
    if (miss === undefined && isCutShort) return unmeasured(result.limit, checked);
    return { ...result, ...(miss !== undefined && { miss }), text: plainText(result.text) };
  });
  if (measure === 'misses') return { limitResults };

  const canBeMeasured = checked.verdict === 'consistent' || complete;
  const margins = canBeMeasured && (await findMargins(withoutFailing(checked, failing), deadline.asTimeout()));
  const measures = {
    limits: [...checked.limits, ...checked.targets].map((limit) => labelOf(limit, checked)),
    slack: margins ? margins.slack.map(({ limit, side, milliseconds }) => ({ limit, side, milliseconds })) : [],
    complete: margins && margins.complete,
  };
  return { limitResults, measures };
}

export function failingLimitsIn(results: LimitResult[]): FailingLimits {
  return { missed: limitsThatAre('missed', results), conflicting: limitsThatAre('conflicting', results) };
}

function limitsThatAre(wanted: LimitResult['status'], results: LimitResult[]): string[] {
  return results.filter(({ status }) => status === wanted).map(({ limit }) => limit);
}

/** Nothing if the time runs out. */
function conflictSizes(
  failing: FailingLimits,
  checked: CheckedModel,
  queries: SolverQueries,
): Promise<Map<string, number | undefined> | undefined> {
  return unlessUnfinished(async () => {
    const sizes = new Map<string, number | undefined>();
    for (const limit of failing.conflicting) sizes.set(limit, await conflictSizeOf(limit, failing, checked, queries));
    return sizes;
  });
}

/** A miss without a number means that no number would cure it, so one that was not measured must not look the same. */
function unmeasured(limit: string, { catalog }: CheckedModel): NonNullable<Measures['limitResults']>[number] {
  const text = `There was no time to measure by how much ${plainText(catalog.limitWithRange(limit))} fails.`;
  return { limit, status: 'unknown', text };
}

/** The model is consistent without its failing limits, so the others have a slack in it. */
export function withoutFailing(checked: CheckedModel, { missed, conflicting }: FailingLimits): CheckedModel {
  const failing = [...missed, ...conflicting];
  if (failing.length === 0) return checked;
  const units = checked.units.map((entry) => ({
    ...entry,
    unit: { ...entry.unit, network: withoutLimits(entry.unit, failing) },
  }));
  const limits = checked.limits.filter((limit) => !failing.includes(limit));
  return { ...checked, verdict: 'consistent', units, limits };
}

function labelOf(limit: string, { catalog }: CheckedModel): LimitInWords {
  const range = catalog.rangeOf(limit);
  const calendar = calendarOfSide(range, range.max === undefined ? 'min' : 'max');
  return { limit, name: plainText(catalog.mentionLimit(limit)), range: plainText(rangeInWords(range)), calendar };
}
