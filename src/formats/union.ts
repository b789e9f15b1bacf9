/** Joins the networks of several processes into one, for a file that holds a single network. */
import { labelOf, literalsOf } from '../network/label.js';
import { createNetwork, hasCalendars, type Label, type Network } from '../network/network.js';
import { UnwritableError } from './unwritable.js';

/**
 * Networks side by side, as one that is consistent if each of them is. They share a reading of reaction time, and have
 * no hyper-constraints. Names get the prefix of their network.
 */
export function unionOf(parts: { prefix: string; network: Network }[]): Network {
  if (parts.length === 1) return parts[0].network;
  if (parts.some(({ network }) => hasCalendars(network)))
    throw new UnwritableError(
      'A network with calendars has one start, so it cannot hold several processes. Put each in a file of its own.',
    );
  const union = createNetwork({ reaction: parts[0]?.network.reaction });
  for (const { prefix, network } of parts) {
    const name = <Name extends string | undefined>(given: Name): Name => (given && prefix + given) as Name;
    const label = (given: Label): Label =>
      labelOf(literalsOf(given).map(({ letter, value }) => ({ letter: name(letter), value })));
    for (const point of network.timePoints)
      union.timePoints.push({
        ...point,
        id: name(point.id),
        observes: name(point.observes),
        decides: name(point.decides),
        marks: name(point.marks),
        unless: point.unless?.map(label),
      });
    for (const { from, to, label: its, ...rest } of network.constraints)
      union.constraints.push({ from: name(from), to: name(to), ...rest, label: its && label(its) });
    for (const link of network.contingentLinks)
      union.contingentLinks.push({ ...link, from: name(link.from), to: name(link.to) });
    for (const { letter, anyOf } of network.conditions)
      union.conditions.push({ letter: name(letter), anyOf: anyOf.map(label) });
  }
  return union;
}
