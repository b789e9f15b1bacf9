/** Peels and folds a problem, and gives what is left to the portfolio. */
import type { Budget } from '../budget.js';
import type { Method } from '../methods.js';
import { solveWhole } from '../portfolio.js';
import { precedes, type Outcome, type Problem, type Shrink, type Source } from '../problem.js';
import type { Plan } from '../strategy/plan.js';
import { sourcesOf } from '../subproblem.js';
import { zones } from '../zones/method.js';
import { fold, tiesMatter, type Folding, type Part } from './fold.js';
import { peel } from './peel.js';
import { composedPlan, piecesOf, within } from './plan.js';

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
    const { outcome } = solveWhole(folding.skeleton, budget);
    if (!outcome.consistent) {
      const core = outcome.core ?? sourcesOf(folding.skeleton);
      return {
        consistent: false,
        core: unfolded(folding, core, ({ problem }) => sourcesOf(problem)),
        narrow: folding.parts.length > 0 ? (shrink) => narrowed(folding, core, shrink) : undefined,
      };
    }
    const whole = (): Plan | undefined => {
      const outcome = zones.solve(problem, budget);
      return outcome?.consistent ? outcome.plan() : undefined;
    };
    const plan = (): Plan =>
      (folding.parts.length > 0 ? budget.attempt(STEPS_FOR_ONE_AUTOMATON, whole) : undefined) ??
      composedPlan(problem, piecesOf(folding, outcome.plan, budget), loose);
    return { consistent: true, plan };
  },
} satisfies Method;

/** Whether the problem has an order of points, which peeling and folding go by. */
export const hasOrder = (problem: Problem): boolean => problem.links.length > 0 || problem.edges.some(precedes);

/** The sources with each part's own in place of the edge that stands for it. */
function unfolded({ parts }: Folding, sources: Source[], sourcesIn: (part: Part) => Source[]): Source[] {
  const result = new Set(sources);
  for (const part of parts.toReversed())
    if (result.delete(part.source)) for (const source of sourcesIn(part)) result.add(source);
  return [...result];
}

/** Of each part that the skeleton's conflict needs, what keeps it from being a tick faster. */
function narrowed(folding: Folding, core: Source[], shrink: Shrink): Source[] {
  return unfolded(folding, shrink(folding.skeleton, core), (part) =>
    part.duration === 0 || tiesMatter(part.problem) ? sourcesOf(part.problem) : shrink(within(part, part.duration - 1)),
  );
}
