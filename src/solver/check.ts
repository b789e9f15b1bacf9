/** The entry to the solver: compiles a network, has a method solve it, and adds a strategy or a conflict. */
import { hasCalendars, type Network } from '../network/network.js';
import { Budget, GaveUp } from './budget.js';
import { pickMethodAndSolve } from './method-selection/pick-method.js';
import { solveWithCalendars } from './methods/calendars/method.js';
import { compile } from './problem/compile.js';
import { sourcesOf } from './problem/subproblem.js';
import type { CheckOptions, CheckResult, Conflict } from './result.js';
import { shrinkConflict, type ShrunkenConflict } from './shrink-conflict.js';

/** The effort that shrinking a conflict gets by default. */
const STEPS_FOR_A_CONFLICT = 2_000_000;
const STEPS_FOR_EACH_EDGE = 12_000;

/** Decides whether a valid network is dynamically consistent. */
export function checkNetwork(network: Network, options: CheckOptions = {}): CheckResult {
  const budget = new Budget(options);
  try {
    if (hasCalendars(network)) return checkWithCalendars(network, options, budget);
    const { problem, scale } = compile(network, options);
    const { method, outcome } = pickMethodAndSolve(problem, options.method, budget);
    if (outcome.consistent) {
      if (options.strategy === false) return { verdict: 'consistent', method };
      const timePoints = network.timePoints.map(({ id }) => id);
      const plan = unlessGivenUp(outcome.plan);
      return { verdict: 'consistent', method, ...(plan && { strategy: { scale, timePoints, plan } }) };
    }
    const steps =
      options.conflict === 'minimal' ? Infinity : STEPS_FOR_A_CONFLICT + STEPS_FOR_EACH_EDGE * problem.edges.length;
    const shrunken =
      options.conflict === false
        ? { sources: outcome.core ?? sourcesOf(problem), minimal: false }
        : shrinkConflict(problem, outcome, steps, budget);
    return { verdict: 'inconsistent', method, conflict: conflictIn(network, shrunken) };
  } catch (error) {
    if (!(error instanceof GaveUp) || error.cause === 'effort') throw error;
    return { verdict: 'unknown', cause: error.cause, reason: error.message };
  }
}

function checkWithCalendars(network: Network, options: CheckOptions, budget: Budget): CheckResult {
  const method = 'calendars';
  if ((options.method ?? method) !== method)
    throw new GaveUp('unsupported', `The method ${options.method} takes no calendars. Use the default method.`);
  const outcome = solveWithCalendars(network, options, budget);
  if (!outcome.consistent) {
    const sources = unlessGivenUp(() => outcome.core(options.conflict !== false)) ?? outcome.core(false);
    return { verdict: 'inconsistent', method, conflict: conflictIn(network, { sources, minimal: false }) };
  }
  if (options.strategy === false) return { verdict: 'consistent', method };
  return {
    verdict: 'consistent',
    method,
    strategy: { scale: 1, timePoints: outcome.timePoints, plan: outcome.plan() },
  };
}

/** A verdict stands even if the budget ends before its strategy is made. */
function unlessGivenUp<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof GaveUp) return undefined;
    throw error;
  }
}

/** Turns source ids back into positions in the lists of the network; `compile` says how they are numbered. */
function conflictIn(network: Network, { sources, minimal }: ShrunkenConflict): Conflict {
  const between = (first: number, count: number): number[] =>
    sources
      .filter((source) => source >= first && source < first + count)
      .map((source) => source - first)
      .sort((a, b) => a - b);
  const [constraints, links] = [network.constraints.length, network.contingentLinks.length];
  return {
    constraints: between(0, constraints),
    contingentLinks: between(constraints, links),
    hyperConstraints: between(constraints + links, network.hyperConstraints.length),
    minimal,
  };
}
