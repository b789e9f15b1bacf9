/**
 * Finds for many waits at once how much longer the environment may make any one of them. It asks only whether one
 * schedule fits all runs, so the answer is safe but may be too small.
 */
import { hasCalendars, type Network } from '../network/network.js';
import { Budget, GaveUp } from '../solver/budget.js';
import { prune } from '../solver/methods/decomposition/prune.js';
import { edgesOfOneSchedule } from '../solver/methods/extremes/one-schedule.js';
import { compile } from '../solver/problem/compile.js';
import { lists } from '../solver/problem/lists.js';
import { precedes, type Edge, type Problem } from '../solver/problem/problem.js';

const MAX_STEPS = 20_000_000;

export interface SharedSlack {
  /** The ends of the waits that the answer speaks of. */
  ends: Set<string>;
  /** The network stays consistent if any one of them becomes a contingent link, up to this much above its minimum. */
  slack: number;
  /** The end of a wait for which no more could be shown. */
  tightest: string;
}

/** Each of `ends` has one `ordered` constraint. Nothing if no slack below `most` is found. */
export function sharedSlackOf(network: Network, ends: string[], most: number): SharedSlack | undefined {
  if (hasCalendars(network) || network.hyperConstraints.length > 0) return undefined;
  const budget = new Budget();
  try {
    return budget.attempt(MAX_STEPS, () => findSlack(network, new Set(ends), most, budget));
  } catch (error) {
    if (error instanceof GaveUp) return undefined;
    throw error;
  }
}

function findSlack(network: Network, given: Set<string>, most: number, budget: Budget): SharedSlack | undefined {
  const { problem, scale } = compile(network, { reaction: 'instantaneous' });
  const edges = scale === 1 ? edgesOfOneSchedule(prune(problem, budget).rest, budget) : undefined;
  if (!edges) return undefined;
  // Points are mostly numbered along the flow, so in this order a few passes find every distance.
  edges.sort((a, b) => a.tail - b.tail);
  const ends = new Set<string>();
  let slack = most;
  let tightest: string | undefined;
  for (const { tail: end, head: start, weight } of plainWaitsIn(problem)) {
    const { id } = network.timePoints[end];
    if (!given.has(id)) continue;
    ends.add(id);
    const own = distancesTo(end, edges, problem.size, budget)[start] + weight;
    if (own < slack) [slack, tightest] = [own, id];
  }
  return tightest === undefined ? undefined : { ends, slack, tightest };
}

/** The waits from whose end no upper bound and no link counts, so that ending early can do no harm. */
function plainWaitsIn({ size, edges, links }: Problem): Edge[] {
  const countingFrom = lists<Edge>(size);
  for (const edge of edges) countingFrom[edge.tail].push(edge);
  const starts = new Set(links.map(({ start }) => start));
  return countingFrom.flatMap((own, end) => (own.length === 1 && precedes(own[0]) && !starts.has(end) ? own : []));
}

/** By point, how long after it `end` may come at most (Bellman-Ford). The edges must have no negative cycle. */
function distancesTo(end: number, edges: Edge[], size: number, budget: Budget): Float64Array {
  const distances = new Float64Array(size).fill(Infinity);
  distances[end] = 0;
  for (let hasChanged = true; hasChanged;) {
    budget.spend(edges.length);
    hasChanged = false;
    for (const { tail, head, weight } of edges) {
      if (distances[head] + weight >= distances[tail]) continue;
      distances[tail] = distances[head] + weight;
      hasChanged = true;
    }
  }
  return distances;
}
