/**
 * Two tests that ignore the labels, and so cost about one pass over the edges. Between them they settle most processes
 * whose limits have room to spare, and those whose only limits are deadlines that the environment's choices decide.
 */
import { grouped } from '../../../common/grouped.js';
import type { Budget } from '../../budget.js';
import { gainOf } from '../../engines/hytn/gain.js';
import { Hytn } from '../../engines/hytn/hytn.js';
import { labelTest, lettersBehind, pointOf } from '../../problem/letters.js';
import { letterOf, polarityOf, type Cube, type Edge, type Problem } from '../../problem/problem.js';
import { restricted, sourcesOf } from '../../problem/subproblem.js';
import type { MethodOutcome } from '../outcome.js';
import { longestOf, precedesEndOfLink, waitedOut } from './without-links.js';
import { linksUntilSettled, pointsThatMayBeCalledOff } from './without-races.js';

/**
 * Whether one schedule that waits out every link keeps the edges of all labels at once. The problem is then consistent,
 * whatever is observed or called off. It must have no hyper-edges.
 */
export const fitsOneSchedule = (problem: Problem, budget: Budget): boolean => !!edgesOfOneSchedule(problem, budget);

/** The edges that such a schedule has to keep, if there is one. */
export function edgesOfOneSchedule(problem: Problem, budget: Budget): Edge[] | undefined {
  const links = linksUntilSettled(problem);
  if (links.some(({ max }) => max === Infinity) || precedesEndOfLink(problem)) return undefined;
  const { edges } = waitedOut({ ...problem, links });
  return negativeCycleOf(problem, edges, budget) ? undefined : edges;
}

/**
 * Looks for a conflict within a single run: every link takes its longest, and the environment alone can make all of its
 * labels true. Nothing if the first negative cycle that is found is not of that kind.
 */
export function refuteBySlowestRun(problem: Problem, budget: Budget): MethodOutcome | undefined {
  const uncertain = pointsThatMayBeCalledOff(problem);
  const links = problem.links.filter(({ end }) => !uncertain.has(end));
  if (links.some(({ max }) => max === Infinity)) return undefined;
  const edges = problem.edges.filter(({ tail, head }) => !uncertain.has(tail) && !uncertain.has(head));
  const cycle = negativeCycleOf(problem, [...edges, ...longestOf(links)], budget);
  if (!cycle || !canBeForced(problem, cycle, uncertain)) return undefined;
  const core = sourcesOf({ ...problem, edges: cycle, links: [] });
  return { consistent: false, core, isMinimal: runsForward(restricted(problem, core)) };
}

function canBeForced(problem: Problem, edges: Edge[], uncertain: Set<number>): boolean {
  const isEnvironments = (letter: number): boolean => {
    const { kind } = problem.letters[letter];
    return kind === 'condition' || (kind === 'observation' && !uncertain.has(pointOf(problem, letter)));
  };
  if (!lettersBehind(problem, edges).every(isEnvironments)) return false;
  const values = valuesFor(problem, edges);
  const holds = labelTest(problem, (letter) => values.get(letter) ?? false);
  return edges.every(({ label }) => holds(label));
}

/**
 * Whether each link, and each requirement with two bounds, leads forward in time to a point that no other leads to.
 * A cycle of such requirements is a minimal conflict. With any one left out, the rest falls into trees, each of which
 * can be played from its root, and between which there are only single bounds, which shifting a whole tree keeps.
 */
function runsForward({ edges, links }: Problem): boolean {
  const reached = links.map(({ end }) => end);
  for (const bounds of grouped(edges, ({ source }) => source).values()) {
    if (bounds.length === 1) continue;
    const [lower, upper] = bounds.toSorted((a, b) => a.weight - b.weight || +b.ordered - +a.ordered);
    if (bounds.length > 2 || lower.weight > 0 || lower.weight + upper.weight < 0) return false;
    reached.push(lower.tail);
  }
  return new Set(reached).size === reached.length;
}

function negativeCycleOf(problem: Problem, edges: Edge[], budget: Budget): Edge[] | undefined {
  budget.spend(100 + 20 * edges.length);
  // Points are mostly numbered along the flow, so in this order one pass places nearly all of them.
  const sorted = edges.toSorted((a, b) => a.tail - b.tail);
  const hytn = new Hytn(problem.size, budget);
  for (const { tail, head, weight, ordered } of sorted)
    hytn.activate(hytn.head(head, gainOf(problem, weight, ordered)).close(tail));
  return hytn.settle()?.map((edge) => sorted[edge]);
}

/** A guess at values that make all the labels true. A condition gets the first of its cubes that is still possible. */
function valuesFor({ letters }: Problem, edges: Edge[]): Map<number, boolean> {
  const values = new Map<number, boolean>();
  const assume = (cube: Cube): void => cube.forEach((literal) => values.set(letterOf(literal), polarityOf(literal)));
  const isPossible = (cube: Cube): boolean =>
    cube.every((literal) => values.get(letterOf(literal)) !== !polarityOf(literal));
  for (const { label } of edges) assume(label);
  for (let number = letters.length - 1; number >= 0; number--) {
    const letter = letters[number];
    if (letter.kind === 'condition' && values.get(number)) assume(letter.anyOf.find(isPossible) ?? []);
  }
  return values;
}
