/** What `modelOf` needs for cron lines and simulation data, for a host that has a moddle tree and loads no code later. */
import { scanXml } from '../../common/xml/scan.js';
import { XmlError } from '../../common/xml/xml-error.js';
import { vendorElementOfXml } from '../vendor-element.js';
import { readSimulation } from '../simulation/read-simulation.js';
import { SIMULATION_NAMESPACE, simulationElementsIn, type Simulation } from '../simulation/simulation.js';
import { readCron } from '../time/cron.js';
import { vendorElementOfTree, vendorOf } from './vendor-elements.js';
import type { OptionalInput } from './model-of.js';
import { extensionsOf, many, type TreeElement } from './moddle-tree.js';

/** Without `simulation`, that is read from the tree. */
export function optionalInputOf(definitions: unknown, simulation?: Simulation): OptionalInput {
  return { readCron, simulation: simulation ?? simulationInTree(definitions as TreeElement) };
}

/** Moddle drops QBP data that stands outside `extensionElements`, so a host that sees the file reads it there. */
export function simulationInXml(xml: string): Simulation | undefined {
  if (!SIMULATION_NAMESPACE.test(xml)) return undefined;
  try {
    return readSimulation(simulationElementsIn(scanXml(xml)).map((element) => vendorElementOfXml(xml, element)));
  } catch (error) {
    // The host reports a file that is no XML.
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

function simulationInTree(definitions: TreeElement): Simulation | undefined {
  const holders = [definitions, ...many(definitions, 'rootElements'), ...many(definitions, 'relationships')];
  const roots = holders.flatMap(extensionsOf).filter((extension) => SIMULATION_NAMESPACE.test(vendorOf(extension)));
  return roots.length > 0 ? readSimulation(roots.map(vendorElementOfTree)) : undefined;
}
