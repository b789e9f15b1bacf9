/** What a modeller could hand from the environment to the agent. */
import { subnetwork } from '../../analysis/subnetwork.js';
import type { Catalog } from '../../check/words/catalog.js';
import type { Failure } from '../cause/failure.js';
import { Branches } from '../runs/branches.js';

/**
 * The conflict's gateways, the last first, and then its tasks, the most uncertain first. A gateway that the model marks
 * as the environment's is not among them.
 */
export function controllable({ unit, network, conflict }: Failure, catalog: Catalog): string[] {
  const part = subnetwork(network, conflict);
  const observed = new Set(part.timePoints.map(({ observes }) => observes));
  const branches = new Branches(unit);
  const gateways = unit.choices
    .filter(({ element }) => catalog.kindOf(element) === 'gateway' && !catalog.node(element)!.isControlStated)
    .filter((choice) => branches.lettersOf(choice).some((letter) => observed.has(letter)));
  const tasks = part.contingentLinks
    .filter(({ element = '', min, max = min }) => min < max && catalog.kindOf(element) === 'activity')
    .sort((a, b) => b.max! - b.min - (a.max! - a.min));
  const elements = new Set([...gateways.reverse(), ...tasks].flatMap(({ element }) => element ?? []));
  return [...elements].filter((id) => catalog.node(id)?.control === 'environment' && !catalog.get(id)!.foreign);
}
