import { eased } from '../../analysis/bounds.js';
import type { BoundReference, ThresholdAnswer } from '../../analysis/question.js';
import type { Visit } from '../../bpmn/translation.js';
import type { Network } from '../../network/network.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';

export interface Deadlines {
  network: Network;
  bounds: BoundReference[];
}

/** The network with one more limit on each span. */
export function withDeadlines(network: Network, spans: Visit[], max: number): Deadlines {
  const deadlines = spans.map(({ start, end, label }) => ({ from: start, to: end, max, label }));
  return {
    network: { ...network, constraints: [...network.constraints, ...deadlines] },
    bounds: spans.map((_, at) => ({ list: 'constraints', index: network.constraints.length + at, side: 'max' })),
  };
}

/** The least time within which all the spans can be finished, as the amount of an edge, and the network that asks for it. */
export async function earliestEnd(
  whole: Network,
  spans: Visit[],
  catalog: Catalog,
  asker: SolverQueries,
): Promise<{ edge: ThresholdAnswer; deadlines?: Deadlines }> {
  // The limits that the processes have already are a good first guess.
  const guess = Math.max(0, ...spans.map(({ element }) => catalog.rangeOf(element).max ?? 0));
  const { network, bounds } = withDeadlines(whole, spans, guess);
  const edge = await asker.edge(network, { bounds, least: 0 - guess });
  if (edge.found === 'never') return { edge };
  if (edge.found === 'always') return { edge, deadlines: withDeadlines(whole, spans, 0) };
  return {
    edge: { ...edge, amount: guess + edge.amount },
    deadlines: { network: eased(network, bounds, edge.amount), bounds },
  };
}
