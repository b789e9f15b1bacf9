/** An exclusive merge, drawn or implied: tokens that never share a run go on as one, and others each by themselves. */
import type { FlowNode } from '../../model.js';
import type { Runs } from '../draft/logic.js';
import type { Arrival, Frame } from '../frame.js';
import { nameOf } from '../notes.js';

/** The arrivals that set a node off once. */
export interface Firing {
  arrivals: Arrival[];
  runs: Runs;
}

export function merge(frame: Frame, node: FlowNode, arrivals: Arrival[]): Firing[] {
  const { logic } = frame;
  const firings: Firing[] = [];
  const alone: Firing[] = [];
  for (const arrival of arrivals) {
    const { runs, state } = arrival;
    const firing = state ? undefined : firings.find((other) => !logic.overlap(other.runs, runs));
    if (firing) {
      firing.arrivals.push(arrival);
      firing.runs = logic.or(firing.runs, runs);
    } else (state ? alone : firings).push({ arrivals: [arrival], runs });
  }

  if (firings.length > 1 && node.kind !== 'end' && comeTogether(frame, arrivals)) {
    const message = `Parallel branches lead into ${nameOf(node)}, so it and what follows run once for each. To wait for all of them, join them with a parallel or an inclusive gateway.`;
    frame.notes.report('multiple-tokens', message, node);
  }
  return [...alone, ...firings];
}

/** Whether some run has tokens on two of the flows. */
function comeTogether({ logic }: Frame, arrivals: Arrival[]): boolean {
  return [...new Set(arrivals.map(({ flow }) => flow))].some((flow) =>
    logic.overlap(
      logic.anyOf(arrivals.filter((arrival) => arrival.flow === flow)),
      logic.anyOf(arrivals.filter((arrival) => arrival.flow !== flow)),
    ),
  );
}
