/**
 * The method `extremes`, for many parallel contingent links, where the general game has too many orders to try. Each
 * step turns the links into constraints and asks a method that does not list orders:
 * 1. If the agent wins by waiting out the longest duration of every link, the network is consistent.
 * 2. If it loses even where each link is either shortest or longest, the network is inconsistent.
 * 3. If it wins there with all decisions made beforehand, the network is consistent: without online decisions, a
 *    duration in the middle is never the one that fails.
 * What lies between 2 and 3 is left open.
 */
import type { Budget } from '../../budget.js';
import { lettersRead } from '../../problem/letters.js';
import { tiesMatter, type Problem } from '../../problem/problem.js';
import { cycleCut } from '../cycle-cut/method.js';
import type { Method } from '../method.js';
import { planOf, type MethodOutcome } from '../outcome.js';
import { diagrams } from '../symbolic/method.js';
import { zones } from '../zones/method.js';
import { linksWhoseEarlyEndMatters, shortestOrLongest, waitedOut } from './without-links.js';

export const extremes: Method = {
  refuses(problem) {
    if (problem.hyperEdges.length > 0) return 'takes no hyper-constraints';
    if (tiesMatter(problem)) return 'takes no races, and no point that must come before the end of a link';
    return problem.links.some(({ max }) => max === Infinity) ? 'takes no link that may never end' : undefined;
  },

  solve(problem, budget) {
    const patient = solveWithoutLinks(waitedOut(problem), budget);
    const ends = problem.links.map(({ end }) => end);
    if (patient?.consistent) return { consistent: true, plan: () => ({ kind: 'patient', ends, plan: patient.plan() }) };
    const early = linksWhoseEarlyEndMatters(problem);
    if (early.size === 0) return patient;

    const twoValued = shortestOrLongest(problem, early);
    const outcome = solveWithoutLinks(twoValued, budget);
    if (!outcome?.consistent) return outcome;
    const decidesOnline = !problem.offline && lettersRead(problem, 'decision').length > 0;
    if (decidesOnline && !solveWithoutLinks({ ...twoValued, offline: true }, budget)?.consistent) return undefined;
    // A strategy for the extremes does not cover the durations between them, so the plan comes from the general game.
    return { consistent: true, plan: () => planOf(zones.solve(problem, budget)) };
  },
};

function solveWithoutLinks(problem: Problem, budget: Budget): MethodOutcome | undefined {
  return [cycleCut, diagrams].find((method) => method.refuses(problem) === undefined)?.solve(problem, budget);
}
