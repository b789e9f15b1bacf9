/** The least time within which a process can always be finished. */
import { eased } from '../../analysis/bounds.js';
import type { BoundReference, ThresholdAnswer } from '../../analysis/question.js';
import type { Visit } from '../../bpmn/translation.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import type { Network } from '../../network/network.js';

/** A network with a limit on each span (a run of a process), and the bounds of those limits. */
export interface SpanLimits {
  network: Network;
  bounds: BoundReference[];
}

/** The network with one more limit on each span. */
export function withSpanLimits(network: Network, spans: Visit[], max: number): SpanLimits {
  const spanLimits = spans.map(({ start, end, label }) => ({ from: start, to: end, max, label }));
  return {
    network: { ...network, constraints: [...network.constraints, ...spanLimits] },
    bounds: spans.map((_, at) => ({ list: 'constraints', index: network.constraints.length + at, side: 'max' })),
  };
}

/** The least time within which all the spans can be finished, as the amount of a threshold, and the network that asks for it. */
export async function earliestEnd(
  whole: Network,
  spans: Visit[],
  catalog: Catalog,
  queries: SolverQueries,
): Promise<{ threshold: ThresholdAnswer; spanLimits?: SpanLimits }> {
  // The limits that the processes have already are a good first guess.
  const guess = Math.max(0, ...spans.map(({ element }) => catalog.rangeOf(element).max ?? 0));
  const { network, bounds } = withSpanLimits(whole, spans, guess);
  const threshold = await queries.threshold(network, { bounds, least: 0 - guess });
  if (threshold.found === 'never') return { threshold };
  if (threshold.found === 'always') return { threshold, spanLimits: withSpanLimits(whole, spans, 0) };
  return {
    threshold: { ...threshold, amount: guess + threshold.amount },
    spanLimits: { network: eased(network, bounds, threshold.amount), bounds },
  };
}
