/** Why a model is inconsistent: which limit is missed, by how much, and in which run. */
import type { Threshold } from '../../analysis/question.js';
import { boundsWithin, subnetwork } from '../../analysis/subnetwork.js';
import type { Unit } from '../../bpmn/translation.js';
import type { Network } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import type { CheckedModel } from '../../check/check-model.js';
import type { Pinch } from './critical-run.js';
import { dialsIn, dialsOf, type AdjustableBound } from '../../check/adjustable-bounds.js';
import type { Cause } from '../../check/findings.js';
import { withoutLimits } from '../../check/limits/dropping.js';
import { LimitSorter, type MissedLimit } from '../limit-results/failing-limits.js';
import { causeOf, MAX_BLAMED } from './describe-miss.js';

export interface CauseOptions extends BudgetOptions {
  /** Whether to seek the worst run of a large model too, at the price of further checks of the whole. */
  thorough?: boolean;
}

/** A unit that is inconsistent. `network` is the unit's own, or one in which other conflicts are mended. */
export interface Failure {
  unit: Unit;
  network: Network;
  conflict: Conflict;
}

export interface Miss extends Pinch, Omit<Threshold, 'conflict'> {
  unit: Unit;
  dial: AdjustableBound;
}

/** Up to this many time-points, checking the whole a few times more goes unnoticed. */
const SMALL = 120;
/** A conflict with more limits than this can cost far more than the whole did, being freer. */
const FEW_LIMITS = 3;
const MAX_CANDIDATES = 6;
/** The rest of the budget is kept for telling the first miss. */
const SHARE_OF_OTHER_LIMITS = 0.5;

export function failuresOf({ units }: CheckedModel): Failure[] {
  return units.flatMap(({ unit, result }) =>
    result?.verdict === 'inconsistent' ? [{ unit, network: unit.network, conflict: result.conflict }] : [],
  );
}

/** The cause of the first conflict. If the budget ends, it says as much as was found by then. */
export async function findCause(checked: CheckedModel, options: CauseOptions = {}): Promise<Cause> {
  const [failure] = failuresOf(checked);
  if (!failure) throw new RangeError(`Only an inconsistent model has a cause, and this one is ${checked.verdict}.`);
  const asker = new SolverQueries(checked, options);
  const thorough = options.thorough || failure.network.timePoints.length <= SMALL;
  const affordable = thorough || checked.blame.filter((id) => checked.limits.includes(id)).length <= FEW_LIMITS;
  const dials = affordable ? dialsOf(failure.unit, checked.catalog) : [];
  const miss = await unlessUnfinished(() => findMiss(failure, dials, asker, thorough));
  if (!miss) {
    const { summary, blame } = checked;
    const scenario = { outcomes: {}, durations: {} };
    return {
      kind: 'conflict',
      summary,
      detail: [],
      alsoMissed: [],
      blame: blame.slice(0, MAX_BLAMED),
      elements: blame,
      minimal: failure.conflict.minimal,
      path: [],
      scenario,
    };
  }
  const others = await otherMissedLimits(checked, miss, asker.share(SHARE_OF_OTHER_LIMITS));
  const exact = thorough && others.length > 0 && (await unlessUnfinished(() => missWithout(others, miss, asker)));
  return causeOf(checked, exact || miss, asker, thorough, others);
}

/** The limits besides that of the miss that cannot be met by themselves, as far as the budget goes. */
async function otherMissedLimits(checked: CheckedModel, miss: Miss, asker: SolverQueries): Promise<MissedLimit[]> {
  const { element } = miss.dial;
  const sorters: LimitSorter[] = [];
  await unlessUnfinished(async () => {
    for (const failure of checked.limits.length > 1 ? failuresOf(checked) : []) {
      if (failure.unit === miss.unit && miss.greatest && miss.dial.role === 'limit') continue;
      const conflict =
        failure.unit === miss.unit ? await asker.conflictOf(withoutLimits(failure.unit, [element])) : failure.conflict;
      if (!conflict) continue;
      sorters.push(new LimitSorter(checked, { ...failure, conflict }, asker, [element]));
      await sorters.at(-1)!.sort();
    }
  });
  return [...new Map(sorters.flatMap(({ missed }) => missed).map((missed) => [missed.limit, missed])).values()];
}

/** With the other missed limits out of the way, the miss may be known in full and not only "at least". */
async function missWithout(others: MissedLimit[], miss: Miss, asker: SolverQueries): Promise<Miss | undefined> {
  if (miss.greatest) return miss;
  const network = withoutLimits(
    miss.unit,
    others.map(({ limit }) => limit),
  );
  const edge = await asker.edge(network, { bounds: miss.bounds, least: 0, most: miss.dial.most, conflict: true });
  return edge.found === 'edge' ? { ...miss, ...edge, network, conflict: edge.conflict!, greatest: true } : undefined;
}

/** The dial to call missed: the first that cures the whole network, or else the first that cures the conflict. */
export async function findMiss(
  failure: Failure,
  dials: AdjustableBound[],
  asker: SolverQueries,
  thorough: boolean,
): Promise<Miss | undefined> {
  const { unit, network, conflict } = failure;
  const candidates = dialsIn(conflict, dials)
    .filter(({ uncertain }) => !uncertain)
    .slice(0, MAX_CANDIDATES);
  for (const dial of thorough ? candidates.filter(({ role }) => role === candidates[0].role) : []) {
    const { bounds, most } = dial;
    const edge = await asker.edge(network, { bounds, least: 0, most, conflict: true });
    if (edge.found === 'edge')
      return { ...edge, unit, network, bounds, dial, conflict: edge.conflict!, greatest: true };
  }
  for (const dial of candidates) {
    const { bounds, most } = dial;
    const within = { bounds: boundsWithin(conflict, bounds), least: 0, most };
    const edge = await asker.edge(subnetwork(network, conflict), within);
    if (edge.found === 'edge') return { ...edge, unit, network, bounds, dial, conflict, greatest: false };
  }
  return undefined;
}
