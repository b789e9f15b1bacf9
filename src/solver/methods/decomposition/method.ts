/** Peels and folds a problem, and gives what is left to the portfolio. */
import type { Budget } from '../../budget.js';
import type { Method } from '../method.js';
import { solveWhole } from '../../method-selection/portfolio.js';
import {
  precedes,
  tiesMatter,
  type Outcome,
  type Outline,
  type Problem,
  type Shrink,
  type Source,
} from '../../problem/problem.js';
import type { Plan } from '../../strategy/plan.js';
import { inFull, sourcesOf } from '../../problem/subproblem.js';
import { zones } from '../zones/method.js';
import { mayJump } from './duration.js';
import { fold, type Folding, type Part } from './contract.js';
import { peel } from './prune.js';
import { composedPlan, piecesOf, within } from './plan-pieces.js';

/** Up to this cost the strategy comes from one game, whose windows and choices use all the slack that there is. */
const STEPS_FOR_ONE_AUTOMATON = 20_000_000;

export const parts = {
  refuses(problem: Problem): string | undefined {
    if (problem.reaction !== 'instantaneous') return 'needs instantaneous reaction';
    return problem.hyperEdges.length > 0 ? 'takes no hyper-constraints' : undefined;
  },

  solve(problem: Problem, budget: Budget): Outcome {
    const { rest, kept, loose } = peel(problem, budget);
    const folding = fold(rest, kept, budget);
    const { method, outcome } = solveWhole(folding.skeleton, budget);
    if (!outcome.consistent) {
      const core = outcome.core ?? sourcesOf(folding.skeleton);
      const outlineBy = (sourcesIn: (part: Part) => Source[]): Outline => outlineOf(rest, folding, core, sourcesIn);
      const delicate = tiesMatter(rest);
      return {
        consistent: false,
        core: inFull(outlineBy((part) => sourcesOf(part.problem))),
        outline: (shrink) => outlineBy((part) => causeOf(part, delicate, shrink)),
      };
    }
    const whole = (): Plan | undefined => {
      const outcome = zones.solve(problem, budget);
      return outcome?.consistent ? outcome.plan() : undefined;
    };
    const losesSlack = folding.parts.length > 0 || method === 'extremes';
    const plan = (): Plan =>
      (losesSlack ? budget.attempt(STEPS_FOR_ONE_AUTOMATON, whole) : undefined) ??
      composedPlan(problem, piecesOf(folding, outcome.plan, budget), loose);
    return { consistent: true, plan };
  },
} satisfies Method;

/** Whether the problem has an order of points, which peeling and folding go by. */
export const hasOrder = (problem: Problem): boolean => problem.links.length > 0 || problem.edges.some(precedes);

function outlineOf(
  problem: Problem,
  { parts }: Folding,
  sources: Source[],
  sourcesIn: (part: Part) => Source[],
): Outline {
  const reached = new Set(sources);
  const details = new Map<Source, Source[]>();
  const edges = [...problem.edges];
  for (const part of parts.toReversed()) {
    if (!reached.has(part.source)) continue;
    details.set(part.source, sourcesIn(part));
    for (const source of details.get(part.source)!) reached.add(source);
    edges.push(...part.summary);
  }
  return { problem: { ...problem, edges: edges.filter(({ source }) => reached.has(source)) }, sources, details };
}

/** What keeps the part from being a tick faster. Where ties or mere order are at stake, that would say too little. */
function causeOf(part: Part, delicate: boolean, shrink: Shrink): Source[] {
  const whole = part.duration === 0 || (delicate && mayJump(part.problem));
  return whole ? sourcesOf(part.problem) : shrink(within(part, part.duration - 1));
}
