/** Why a model is inconsistent: which limit is missed, by how much, and in which run. */
import { writeMoment } from '../../calendar/moments.js';
import { adjustableBoundsOf } from '../../check/adjustable-bounds.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Cause } from '../../check/findings.js';
import { withoutLimits } from '../../check/limits/dropping.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { momentInWords } from '../../check/words/moments.js';
import { say } from '../../check/words/sentence.js';
import { hasOpenStart } from '../../network/case-start.js';
import { hasCalendars } from '../../network/network.js';
import { LimitSorter, type MissedLimit } from '../limit-results/failing-limits.js';
import { failingStart } from '../starts/worst-start.js';
import { causeOf, MAX_BLAMED } from './describe-miss.js';
import { failuresOf, type Failure } from './failure.js';
import { findMiss, type Miss } from './miss.js';

export interface CauseOptions extends BudgetOptions {
  /** Whether to seek the worst run of a large model too, at the price of further checks of the whole. */
  thorough?: boolean;
}

/** Up to this many time-points, checking the whole a few times more goes unnoticed. */
const MAX_TIME_POINTS_OF_SMALL_MODEL = 120;
/**
 * A conflict with more limits than this can take far longer to solve than the whole network, which is more constrained.
 */
const MAX_LIMITS_IN_CHEAP_CONFLICT = 3;
/** The share of the budget for finding further missed limits. The rest is kept for describing the first miss. */
const SHARE_OF_OTHER_LIMITS = 0.5;

/** The cause of the first conflict. If the budget ends, it says as much as was found by then. */
export async function findCause(checked: CheckedModel, options: CauseOptions = {}): Promise<Cause> {
  const [failure] = failuresOf(checked);
  if (!failure) throw new RangeError(`Only an inconsistent model has a cause, and this one is ${checked.verdict}.`);
  const queries = new SolverQueries(checked, options);
  // A conflict with calendars comes from one start, so only the whole can tell which start is the worst.
  const thorough =
    options.thorough ||
    hasCalendars(failure.network) ||
    failure.network.timePoints.length <= MAX_TIME_POINTS_OF_SMALL_MODEL;
  const affordable =
    thorough || checked.blame.filter((id) => checked.limits.includes(id)).length <= MAX_LIMITS_IN_CHEAP_CONFLICT;
  const adjustables = affordable ? adjustableBoundsOf(failure.unit, checked.catalog) : [];
  const miss = await unlessUnfinished(() => findMiss(failure, adjustables, queries, thorough));
  if (!miss) {
    const start = hasOpenStart(failure.network)
      ? await unlessUnfinished(() => failingStart(failure.network, queries))
      : undefined;
    return unexplainedCause(checked, failure, start);
  }
  const others = await otherMissedLimits(checked, miss, queries.share(SHARE_OF_OTHER_LIMITS));
  const exact = thorough && others.length > 0 && (await unlessUnfinished(() => missWithout(others, miss, queries)));
  return causeOf(checked, exact || miss, queries, thorough, others);
}

/** The cause if no miss was found: it says no more than the verdict does, and a start that fails if one is known. */
function unexplainedCause({ summary, blame }: CheckedModel, { conflict }: Failure, start?: number): Cause {
  return {
    kind: 'conflict',
    summary,
    detail: start === undefined ? [] : say`That is so if the case starts ${momentInWords(start)}.`,
    alsoMissed: [],
    blame: blame.slice(0, MAX_BLAMED),
    elements: blame,
    minimal: conflict.minimal,
    path: [],
    scenario: { outcomes: {}, durations: {}, ...(start !== undefined && { start: writeMoment(start) }) },
  };
}

/** The limits besides that of the miss that cannot be met by themselves, as far as the budget goes. */
async function otherMissedLimits(checked: CheckedModel, miss: Miss, queries: SolverQueries): Promise<MissedLimit[]> {
  const { element } = miss.adjustable;
  const sorters: LimitSorter[] = [];
  await unlessUnfinished(async () => {
    for (const failure of checked.limits.length > 1 ? failuresOf(checked) : []) {
      if (failure.unit === miss.unit && miss.greatest && miss.adjustable.role === 'limit') continue;
      const conflict =
        failure.unit === miss.unit
          ? await queries.conflictOf(withoutLimits(failure.unit, [element]))
          : failure.conflict;
      if (!conflict) continue;
      sorters.push(new LimitSorter(checked, { ...failure, conflict }, queries, [element]));
      await sorters.at(-1)!.sort();
    }
  });
  return [...new Map(sorters.flatMap(({ missed }) => missed).map((missed) => [missed.limit, missed])).values()];
}

/** With the other missed limits out of the way, the miss may be known in full and not only "at least". */
async function missWithout(others: MissedLimit[], miss: Miss, queries: SolverQueries): Promise<Miss | undefined> {
  if (miss.greatest) return miss;
  const network = withoutLimits(
    miss.unit,
    others.map(({ limit }) => limit),
  );
  const threshold = await queries.threshold(network, {
    bounds: miss.bounds,
    least: 0,
    most: miss.adjustable.most,
    conflict: true,
  });
  return threshold.found === 'edge'
    ? { ...miss, ...threshold, network, conflict: threshold.conflict!, greatest: true }
    : undefined;
}
