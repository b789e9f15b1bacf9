/** Finds the named steps before and after a node that has no name. */
import type { ElementIndex } from './element-index.js';

type Side = 'after' | 'before';

export interface Landmark {
  /** The node lies on this side of `element`. */
  side: Side;
  element: string;
  /** The number of flows between the two. */
  distance: number;
  /** The flow at `element` that leads there. */
  flow?: string;
}

/** A join of a hundred branches is not described by each of them. */
const MAX_PER_SIDE = 4;

/** For each nameless node, the nearest named ones on one side. The search starts from all named nodes at once. */
export function landmarksOn(side: Side, index: ElementIndex): Map<string, Landmark[]> {
  const nodes = index.all('node');
  const attached = new Map<string, string[]>();
  for (const { id, attachedTo } of side === 'after' ? nodes : [])
    if (attachedTo) attached.set(attachedTo, [...(attached.get(attachedTo) ?? []), id]);
  const stepsFrom = (id: string): { to: string; flow?: string }[] =>
    side === 'after'
      ? [
          ...index.flowsOutOf(id).map((flow) => ({ to: flow.target, flow: flow.id })),
          ...(attached.get(id) ?? []).map((to) => ({ to })),
        ]
      : index.flowsInto(id).map((flow) => ({ to: flow.source, flow: flow.id }));

  const found = new Map<string, Landmark[]>();
  const queue = nodes
    .filter(({ id }) => index.nameOf(id))
    .map(({ id }): [string, Landmark] => [id, { side, element: id, distance: 0 }]);
  for (const [id, { element, distance, flow: first }] of queue) {
    for (const { to, flow } of stepsFrom(id)) {
      const known = found.get(to) ?? [];
      const isWanted =
        known.length < MAX_PER_SIDE && known.every((other) => other.distance > distance && other.element !== element);
      if (!isWanted || index.nameOf(to)) continue;
      const landmark = { side, element, distance: distance + 1, flow: first ?? flow };
      found.set(to, [...known, landmark]);
      queue.push([to, landmark]);
    }
  }
  return found;
}
