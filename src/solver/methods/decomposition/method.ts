/**
 * Decomposition, the method `parts`: prunes the points that bear on no deadline, contracts single-entry single-exit
 * regions, and has the residual problem solved as a whole. So only branches that deadlines tie together are solved
 * together.
 */
import type { Budget } from '../../budget.js';
import { precedes, tiesMatter, type Problem, type SourceId } from '../../problem/problem.js';
import { sourcesOf } from '../../problem/subproblem.js';
import { composedPlan, type Plan } from '../../strategy/plan.js';
import { inFull, type ConflictOutline, type MethodAnswer, type MethodOutcome, type Shrink } from '../outcome.js';
import { zones } from '../zones/method.js';
import { contract, type ContractedRegion, type Contraction } from './contract.js';
import { mayBeDiscontinuous } from './duration.js';
import { piecesOf, withDeadline } from './plan-pieces.js';
import { prune } from './prune.js';

/** Up to this cost the strategy comes from one game, whose windows and choices use all the slack that there is. */
const STEPS_FOR_ONE_AUTOMATON = 20_000_000;

/** See `Method.refuses`. */
export function refuseDecomposition(problem: Problem): string | undefined {
  if (problem.reaction !== 'instantaneous') return 'needs instantaneous reaction';
  return problem.hyperEdges.length > 0 ? 'takes no hyper-constraints' : undefined;
}

/** Whether some points have to wait for others. Pruning and contraction follow that order. */
export const hasOrder = (problem: Problem): boolean => problem.links.length > 0 || problem.edges.some(precedes);

export function solveByDecomposition(
  problem: Problem,
  solveResidual: (residual: Problem, budget: Budget) => MethodAnswer,
  budget: Budget,
): MethodOutcome {
  const { rest, kept, pruned } = prune(problem, budget);
  const contraction = contract(rest, kept, budget);
  const { method, outcome } = solveResidual(contraction.residual, budget);
  if (!outcome.consistent) return refutationOf(rest, contraction, outcome.core ?? sourcesOf(contraction.residual));

  const oneAutomaton = (): Plan | undefined => {
    const whole = zones.solve(problem, budget);
    return whole?.consistent ? whole.plan() : undefined;
  };
  const losesSlack = contraction.regions.length > 0 || method === 'extremes';
  const plan = (): Plan =>
    (losesSlack ? budget.attempt(STEPS_FOR_ONE_AUTOMATON, oneAutomaton) : undefined) ??
    composedPlan(problem, piecesOf(contraction, outcome.plan, budget), pruned);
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
  const needsAll = region.duration === 0 || (tiesMatterInWhole && mayBeDiscontinuous(region.problem));
  return needsAll ? sourcesOf(region.problem) : shrink(withDeadline(region, region.duration - 1));
}
