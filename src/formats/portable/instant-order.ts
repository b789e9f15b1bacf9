/** The order of time-points within one instant, which other tools can state only by the labels of points. */
import { implies, literalsOf } from '../../network/label.js';
import type { Constraint, Label, Network } from '../../network/network.js';
import { disclosersOf } from '../point-labels.js';

const ordersInstant = ({ ordered, min = 0 }: Constraint): boolean => ordered === true && min <= 0;

/**
 * The labels that points can be given, and the constraints that those labels then state. The tools take a labelled
 * point to exist only where its label holds, so all its other constraints must carry the label, and a link has one.
 */
export function pointLabelsOf(network: Network): { labels: Map<string, Label>; stated: Set<Constraint> } {
  const disclosers = disclosersOf(network.timePoints);
  // For each point and label: the constraints that order the point after one that discloses a letter of the label.
  const groups = new Map<string, Map<Label, Constraint[]>>(network.timePoints.map(({ id }) => [id, new Map()]));
  for (const constraint of network.constraints) {
    const { from, to, label, max } = constraint;
    if (!label || !ordersInstant(constraint) || max !== undefined || from === to) continue;
    if (!literalsOf(label).some(({ letter }) => disclosers.get(letter) === from)) continue;
    groups.get(to)!.set(label, [...(groups.get(to)!.get(label) ?? []), constraint]);
  }

  // A point can take a label if it is ordered after the disclosers of all its letters.
  const labels = new Map<string, Label>();
  for (const [point, byLabel] of groups)
    for (const [label, group] of byLabel)
      if (new Set(group.map(({ from }) => from)).size === literalsOf(label).length) labels.set(point, label);

  // Take the label from each point that is also constrained where the label fails, until that changes nothing more.
  for (;;) {
    const before = labels.size;
    const stated = new Set([...labels].flatMap(([point, label]) => groups.get(point)!.get(label)!));
    for (const constraint of network.constraints)
      for (const point of stated.has(constraint) ? [] : [constraint.from, constraint.to])
        if (!implies(constraint.label, labels.get(point) ?? '')) labels.delete(point);
    for (const { from, to } of network.contingentLinks)
      if (labels.get(from) !== labels.get(to)) [from, to].forEach((point) => labels.delete(point));
    if (labels.size === before) return { labels, stated };
  }
}

/**
 * The constraints whose order within an instant can matter. It cannot where no chain of such orders leads to an
 * observation, to the end of a link or round in a circle: the agent can then leave the later point for last.
 */
export function ordersThatMatter({ timePoints, constraints, contingentLinks }: Network): Constraint[] {
  const startOf = new Map(contingentLinks.map(({ from, to }) => [to, from]));
  const orders = constraints.filter((order) => ordersInstant(order) && startOf.get(order.to) !== order.from);
  // Points are removed from the end, as in a topological sort. An observation or the end of a link counts one follower
  // more than it has, so that it is never removed.
  const followers = new Map(
    timePoints.map(({ id, observes }) => [id, observes !== undefined || startOf.has(id) ? 1 : 0]),
  );
  const leaders = new Map<string, string[]>(timePoints.map(({ id }) => [id, []]));
  for (const { from, to } of [...orders, ...contingentLinks.filter(({ min }) => min === 0)]) {
    followers.set(from, followers.get(from)! + 1);
    leaders.get(to)!.push(from);
  }

  const canGoLast = new Set([...followers.keys()].filter((point) => followers.get(point) === 0));
  for (const point of canGoLast)
    for (const leader of leaders.get(point)!) {
      followers.set(leader, followers.get(leader)! - 1);
      if (followers.get(leader) === 0) canGoLast.add(leader);
    }
  return orders.filter(({ to }) => !canGoLast.has(to));
}
