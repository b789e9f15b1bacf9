/** The order of the flow among the time-points of a network. */
import type { Network } from '../../network/network.js';

/** The time-points that the order of the flow puts before this one, in some run. It does not look behind `stop`. */
export function predecessorsOf(network: Network, point: string, stop?: string): Set<string> {
  const before = new Map(network.timePoints.map(({ id }): [string, string[]] => [id, []]));
  for (const { from, to } of network.contingentLinks) before.get(to)!.push(from);
  for (const { from, to, ordered } of network.constraints) if (ordered) before.get(to)!.push(from);
  const past = new Set(before.get(point));
  for (const earlier of past) if (earlier !== stop) before.get(earlier)!.forEach((next) => past.add(next));
  return past;
}
