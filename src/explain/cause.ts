/** Why a model is inconsistent: which limit is missed, by how much, and in which run. */
import type { Edge } from '../analysis/question.js';
import { boundsWithin, subnetwork } from '../analysis/subnetwork.js';
import type { Unit } from '../bpmn/translation.js';
import type { Network } from '../network/network.js';
import type { Conflict } from '../solver/result.js';
import { Asker, unlessUnfinished, type FindOptions } from './asker.js';
import type { CheckedModel } from './check-model.js';
import type { Pinch } from './critical.js';
import { dialsIn, dialsOf, type Dial } from './dials.js';
import type { Cause } from './findings.js';
import { causeOf, MOST_BLAMED } from './story.js';

export interface CauseOptions extends FindOptions {
  /** Whether to seek the worst run of a large model too, at the price of further checks of the whole. */
  thorough?: boolean;
}

/** A unit that is inconsistent. `network` is the unit's own, or one in which other conflicts are mended. */
export interface Failure {
  unit: Unit;
  network: Network;
  conflict: Conflict;
}

export interface Miss extends Pinch, Omit<Edge, 'conflict'> {
  unit: Unit;
  dial: Dial;
}

/** Up to this many time-points, checking the whole a few times more goes unnoticed. */
const SMALL = 120;
/** A conflict with more limits than this can cost far more than the whole did, being freer. */
const FEW_LIMITS = 3;
const MOST_CANDIDATES = 6;

export function failuresOf({ units }: CheckedModel): Failure[] {
  return units.flatMap(({ unit, result }) =>
    result?.verdict === 'inconsistent' ? [{ unit, network: unit.network, conflict: result.conflict }] : [],
  );
}

/** The cause of the first conflict. If the budget ends, it says as much as was found by then. */
export async function findCause(checked: CheckedModel, options: CauseOptions = {}): Promise<Cause> {
  const [failure] = failuresOf(checked);
  if (!failure) throw new RangeError(`Only an inconsistent model has a cause, and this one is ${checked.verdict}.`);
  const asker = new Asker(checked, options);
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
      blame: blame.slice(0, MOST_BLAMED),
      elements: blame,
      minimal: failure.conflict.minimal,
      path: [],
      scenario,
    };
  }
  return causeOf(checked, miss, asker, thorough);
}

/** The dial to call missed: the first that cures the whole network, or else the first that cures the conflict. */
export async function findMiss(
  failure: Failure,
  dials: Dial[],
  asker: Asker,
  thorough: boolean,
): Promise<Miss | undefined> {
  const { unit, network, conflict } = failure;
  const candidates = dialsIn(conflict, dials)
    .filter(({ uncertain }) => !uncertain)
    .slice(0, MOST_CANDIDATES);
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
