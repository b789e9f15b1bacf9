/**
 * The method `extremes`, for many parallel contingent links, where the general game has too many orders to try. Each
 * step turns the links and races into constraints and observations, and asks a method that does not list orders:
 * 1. If the agent wins by waiting out the longest duration of every link and race, the network is consistent.
 * 2. If it loses even where each link is either shortest or longest, and each race takes one of a few courses, the
 *    network is inconsistent.
 * 3. If it wins against the shortest and longest durations with all decisions made beforehand, however the races end,
 *    the network is consistent: without online decisions, a duration in the middle is never the one that fails.
 * What lies between 2 and 3 is left open.
 */
import type { Budget } from '../../budget.js';
import { lettersRead } from '../../problem/letters.js';
import { hasRaces, STRUCTURE, type Problem, type SourceId } from '../../problem/problem.js';
import { raceStructureOf, type PatientPlan, type Plan } from '../../strategy/plan.js';
import { cycleCut } from '../cycle-cut/method.js';
import type { Method } from '../method.js';
import { planOf, type MethodOutcome } from '../outcome.js';
import { diagrams } from '../symbolic/method.js';
import { zones } from '../zones/method.js';
import { withExtremeRaces } from './extreme-races.js';
import { linksWhoseEarlyEndMatters, precedesEndOfLink, shortestOrLongest, waitedOut } from './without-links.js';
import { canDropRaces, linksUntilSettled, pointsWithReadMarks, withoutRaces } from './without-races.js';

export const extremes: Method = {
  refuses(problem) {
    if (problem.hyperEdges.length > 0) return 'takes no hyper-constraints';
    if (precedesEndOfLink(problem)) return 'takes no point that must come before the end of a link';
    if (!canDropRaces(problem)) return 'takes no choice at a point of a race';
    const mayNeverEnd = linksUntilSettled(problem).some(({ max }) => max === Infinity);
    return mayNeverEnd ? 'takes no link that may never end' : undefined;
  },

  solve(problem, budget) {
    const harder = withoutRaces(problem);
    const patient = solveWithoutLinks(waitedOut(harder), budget);
    if (patient?.consistent) return { consistent: true, plan: () => patientPlan(problem, patient.plan()) };
    const isExact = harder === problem;
    if (isExact && linksWhoseEarlyEndMatters(problem).size === 0) return patient;

    const easier = withExtremeRaces(problem, budget);
    const outcome = easier && solveAtExtremes(easier, budget);
    if (outcome?.consistent === false) return withLinksOfRaces(outcome, problem, easier!);
    const decidesOnline = !problem.offline && lettersRead(problem, 'decision').length > 0;
    const last = isExact && !decidesOnline ? outcome : solveAtExtremes({ ...harder, offline: true }, budget);
    // A strategy for the extremes does not cover the durations between them, so the plan comes from the general game.
    return last?.consistent ? { consistent: true, plan: () => planOf(zones.solve(problem, budget)) } : undefined;
  },
};

function solveWithoutLinks(problem: Problem, budget: Budget): MethodOutcome | undefined {
  return [cycleCut, diagrams].find((method) => method.refuses(problem) === undefined)?.solve(problem, budget);
}

function solveAtExtremes(problem: Problem, budget: Budget): MethodOutcome | undefined {
  return solveWithoutLinks(shortestOrLongest(problem, linksWhoseEarlyEndMatters(problem)), budget);
}

/** A race takes its courses only with all of its links, so a core has to hold them even where it reads only a mark. */
function withLinksOfRaces({ core }: { core?: SourceId[] }, problem: Problem, easier: Problem): MethodOutcome {
  const plain = new Set(easier.links);
  const racing = problem.links.filter((link) => !plain.has(link)).map(({ source }) => source);
  return {
    consistent: false,
    core: core && [...new Set([...core, ...racing])].filter((source) => source !== STRUCTURE),
  };
}

function patientPlan(problem: Problem, plan: Plan): PatientPlan {
  const ends = problem.links.map(({ end }) => end);
  if (!hasRaces(problem)) return { kind: 'patient', ends, plan };
  return { kind: 'patient', ends, plan, races: { ...raceStructureOf(problem), marked: pointsWithReadMarks(problem) } };
}
