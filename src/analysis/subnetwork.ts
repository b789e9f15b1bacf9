/** A conflict as a network of its own. */
import { grouped } from '../common/grouped.js';
import { literalsOf } from '../network/label.js';
import type { Constraint, Label, Network, TimePoint } from '../network/network.js';
import { hasCalendars, reactionOf } from '../network/network.js';
import type { Conflict } from '../solver/result.js';
import type { BoundReference } from './question.js';

function lettersAt({ observes, decides, marks }: TimePoint): string[] {
  return [observes, decides, marks].filter((letter) => letter !== undefined);
}

/** The conflict's requirements, in its order, with the time-points and conditions in their cone of influence. */
export function subnetwork(network: Network, conflict: Conflict): Network {
  const constraints = conflict.constraints.map((index) => network.constraints[index]);
  const contingentLinks = conflict.contingentLinks.map((index) => network.contingentLinks[index]);
  const hyperConstraints = conflict.hyperConstraints.map((index) => network.hyperConstraints[index]);

  const pointById = new Map(network.timePoints.map((point) => [point.id, point]));
  const discloser = new Map(network.timePoints.flatMap((point) => lettersAt(point).map((letter) => [letter, point])));
  const definition = new Map(network.conditions.map(({ letter, anyOf }) => [letter, anyOf]));
  const [points, letters, labels] = [new Set<string>(), new Set<string>(), new Set<Label>()];
  const keep = (id: string): void => {
    if (points.has(id)) return;
    points.add(id);
    pointById.get(id)!.unless?.forEach((label) => labels.add(label));
  };
  // With calendars the first time-point starts the case, and the labels of the start say when it can.
  if (hasCalendars(network)) keep(network.timePoints[0].id);
  for (const { label } of network.start?.whileOpen ?? []) if (label) labels.add(label);
  for (const { from, to } of [...constraints, ...contingentLinks]) [from, to].forEach(keep);
  for (const { tail, heads } of hyperConstraints) [tail, ...Object.keys(heads)].forEach(keep);
  for (const { label } of [...constraints, ...hyperConstraints]) if (label) labels.add(label);
  // The set grows while it is walked.
  for (const label of labels)
    for (const { letter } of literalsOf(label)) {
      if (letters.has(letter)) continue;
      letters.add(letter);
      if (discloser.has(letter)) keep(discloser.get(letter)!.id);
      else definition.get(letter)!.forEach((next) => labels.add(next));
    }

  return {
    ...network,
    reaction: reactionOf(network),
    timePoints: network.timePoints.filter(({ id }) => points.has(id)),
    constraints,
    contingentLinks,
    hyperConstraints,
    conditions: network.conditions.filter(({ letter }) => letters.has(letter)),
  };
}

/**
 * With calendars, a point that waits for nothing comes with the start of the case, so a conflict can do without the first
 * steps of the flow. This adds what leads to such points, so that a run can be followed from its start.
 */
export function withWaysIn(network: Network, conflict: Conflict): Conflict {
  const [constraints, links] = [new Set(conflict.constraints), new Set(conflict.contingentLinks)];
  const positionsInto = (list: Constraint[], isWait: (item: Constraint) => unknown): Map<string, number[]> =>
    grouped(
      [...list.keys()].filter((index) => isWait(list[index])),
      (index) => list[index].to,
    );
  const ways = [
    {
      list: network.constraints,
      members: constraints,
      into: positionsInto(network.constraints, ({ ordered }) => ordered),
    },
    { list: network.contingentLinks, members: links, into: positionsInto(network.contingentLinks, () => true) },
  ];
  const points = new Set(subnetwork(network, conflict).timePoints.map(({ id }) => id));
  // The set grows while it is walked.
  for (const point of points) {
    if (ways.some(({ members, into }) => into.get(point)?.some((index) => members.has(index)))) continue;
    for (const { list, members, into } of ways)
      for (const index of into.get(point) ?? []) {
        members.add(index);
        points.add(list[index].from);
      }
  }
  const rising = (members: Set<number>): number[] => [...members].sort((a, b) => a - b);
  return { ...conflict, constraints: rising(constraints), contingentLinks: rising(links) };
}

/** Those of the bounds that are in the conflict, by their positions in its subnetwork. */
export function boundsWithin(conflict: Conflict, bounds: readonly BoundReference[]): BoundReference[] {
  return bounds
    .map((bound) => ({ ...bound, index: conflict[bound.list].indexOf(bound.index) }))
    .filter(({ index }) => index >= 0);
}

export function requirementCount({ constraints, contingentLinks, hyperConstraints }: Conflict | Network): number {
  return constraints.length + contingentLinks.length + hyperConstraints.length;
}
