/** Makes the inclusive joins of a scope wait for the tokens that can still reach them. */
import { isJoin } from '../../bpmn/translate/graph/graph.js';
import type { Frame } from './net-draft.js';
import { closure, type Place } from './net.js';

/** An inclusive join takes all tokens that have come, once no other can. */
export function addInclusiveJoins({ into, places }: Frame): void {
  const own = new Set(places);
  for (const [node, incoming] of into) {
    if (!isJoin(node) || node.kind === 'parallel' || incoming.length < 2) continue;
    const earlier = ({ producers }: Place): Place[] =>
      producers.flatMap(({ node: other, inputs }) => (other === node ? [] : inputs.filter((place) => own.has(place))));
    const upstream = [...closure(incoming, earlier)].filter((place) => !incoming.includes(place));
    for (const join of incoming.flatMap(({ consumers }) => consumers.filter((other) => other.node === node))) {
      join.merges = incoming.filter((place) => !join.inputs.includes(place));
      join.blockers = upstream.filter(({ isOptional }) => !isOptional);
      join.clears = upstream.filter(({ isOptional }) => isOptional);
    }
  }
}
