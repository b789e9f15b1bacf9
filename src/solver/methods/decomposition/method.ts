/**
 * Decomposition, the method `parts`: prunes the points that bear on no deadline, contracts single-entry single-exit
 * regions, and has the residual problem solved as a whole. So only branches that deadlines tie together are solved
 * together.
 */
import type { Budget } from '../../budget.js';
import { precedes, tiesMatter, type Problem, type SourceId } from '../../problem/problem.js';
import { sourcesOf } from '../../problem/subproblem.js';
import { composedPlan, type Plan } from '../../strategy/plan.js';
import { extremes } from '../extremes/method.js';
import { fitsOneSchedule, refuteBySlowestRun } from '../extremes/one-schedule.js';
import {
  inFull,
  planOf,
  type ConflictOutline,
  type MethodAnswer,
  type MethodOutcome,
  type Shrink,
} from '../outcome.js';
import { zones } from '../zones/method.js';
import { contract, type Contraction } from './contract.js';
import type { ContractedRegion } from './contracted-region.js';
import { mayBeDiscontinuous } from './duration.js';
import { piecesOf, withDeadline } from './plan-pieces.js';
import { prune, type Pruning } from './prune.js';

/** Up to this cost the strategy comes from one game, whose windows and choices use all the slack that there is. */
const STEPS_FOR_ONE_AUTOMATON = 20_000_000;
/** Before a region's game gets more steps than each of these, `extremes` gets a turn, since it does not list orders. */
const STEPS_FOR_SMALL_REGIONS = [300_000, 3_000_000];
/** That turn is this many times as long. */
const TURN_OF_EXTREMES = 4;
/** In a large problem, contracting it once more would cost more than an early turn can save. */
const STEPS_TO_CONTRACT_AN_EDGE = 200;

/** See `Method.refuses`. */
export function refuseDecomposition(problem: Problem): string | undefined {
  if (problem.reaction !== 'instantaneous') return 'needs instantaneous reaction';
  return problem.hyperEdges.length > 0 ? 'takes no hyper-constraints' : undefined;
}

/** Whether some points have to wait for others. Pruning and contraction follow that order. */
export const hasOrder = (problem: Problem): boolean => problem.links.length > 0 || problem.edges.some(precedes);

type SolveResidual = (residual: Problem, budget: Budget) => MethodAnswer;

/**
 * Cheap tests come first, and may spare the games of the regions. They give only the verdict: a strategy always comes
 * from those games, since it then wastes the least time.
 */
export function solveByDecomposition(problem: Problem, solveResidual: SolveResidual, budget: Budget): MethodOutcome {
  const pruning = prune(problem, budget);
  const { rest, kept } = pruning;
  const solve = (contraction: Contraction): MethodOutcome =>
    outcomeOf(problem, pruning, contraction, solveResidual(contraction.residual, budget), budget);
  const solveInFull = (): MethodOutcome => solve(contract(rest, kept, budget));
  const consistent = { consistent: true, plan: () => planOf(solveInFull()) } as const;
  if (fitsOneSchedule(rest, budget)) return consistent;
  const refutation = refuteBySlowestRun(rest, budget);
  if (refutation) return refutation;

  for (const steps of STEPS_FOR_SMALL_REGIONS) {
    if (steps <= STEPS_TO_CONTRACT_AN_EDGE * rest.edges.length) continue;
    const contraction = contract(rest, kept, budget, steps);
    const { residual, ranOutOfSteps } = contraction;
    if (!ranOutOfSteps) return solve(contraction);
    if (extremes.refuses(residual) !== undefined) break;
    const turn = budget.attempt(TURN_OF_EXTREMES * steps, () => ({ outcome: extremes.solve(residual, budget) }));
    if (!turn) continue;
    if (!turn.outcome) break;
    if (turn.outcome.consistent) return consistent;
    return refutationOf(rest, contraction, turn.outcome.core ?? sourcesOf(residual));
  }
  return solveInFull();
}

function outcomeOf(
  problem: Problem,
  { rest, pruned }: Pruning,
  contraction: Contraction,
  { method, outcome }: MethodAnswer,
  budget: Budget,
): MethodOutcome {
  if (!outcome.consistent) return refutationOf(rest, contraction, outcome.core ?? sourcesOf(contraction.residual));

  const automatonFor = (part: Problem): Plan | undefined =>
    budget.attempt(STEPS_FOR_ONE_AUTOMATON, () => planOf(zones.solve(part, budget)));
  // A strategy of `extremes` does not use the time that is saved when a link ends early.
  const residualPlan = (): Plan =>
    (method === 'extremes' ? automatonFor(contraction.residual) : undefined) ?? outcome.plan();
  const losesSlack = contraction.regions.length > 0 || method === 'extremes';
  const plan = (): Plan =>
    (losesSlack ? automatonFor(problem) : undefined) ??
    composedPlan(problem, piecesOf(contraction, residualPlan, budget), pruned);
  return { consistent: true, plan };
}

/** Carries a core of the residual problem back to the problem that was contracted. */
function refutationOf(problem: Problem, contraction: Contraction, core: SourceId[]): MethodOutcome {
  const tiesMatterInWhole = tiesMatter(problem);
  return {
    consistent: false,
    core: inFull(outlineOf(problem, contraction, core, (region) => sourcesOf(region.problem))),
    outline: (shrink) => outlineOf(problem, contraction, core, (region) => causeOf(region, tiesMatterInWhole, shrink)),
  };
}

/** The conflict `sources` in layers: each region that it reaches is a summary, whose details `sourcesIn` gives. */
function outlineOf(
  problem: Problem,
  { regions }: Contraction,
  sources: SourceId[],
  sourcesIn: (region: ContractedRegion) => SourceId[],
): ConflictOutline {
  const reached = new Set(sources);
  const details = new Map<SourceId, SourceId[]>();
  const edges = [...problem.edges];
  for (const region of regions.toReversed()) {
    if (!reached.has(region.source)) continue;
    details.set(region.source, sourcesIn(region));
    for (const source of details.get(region.source)!) reached.add(source);
    edges.push(...region.summary);
  }
  return { problem: { ...problem, edges: edges.filter(({ source }) => reached.has(source)) }, sources, details };
}

/**
 * The requirements that keep the region from being one tick faster. If it takes no time, or if ties matter, the
 * conflict may rest on the order within an instant, which that test does not see. Then all its requirements are kept.
 */
function causeOf(region: ContractedRegion, tiesMatterInWhole: boolean, shrink: Shrink): SourceId[] {
  // A wait for one point and a wait of the exit for that point are both needed.
  if (region.members.inner.length === 1 && sourcesOf(region.problem).length <= 2) return sourcesOf(region.problem);
  const needsAll = region.duration === 0 || (tiesMatterInWhole && mayBeDiscontinuous(region.problem));
  return needsAll ? sourcesOf(region.problem) : shrink(withDeadline(region, region.duration - 1));
}
