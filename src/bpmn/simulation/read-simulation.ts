/** Reads simulation data in QBP and BPSim. This file is loaded only for a model that has some. */
import type { VendorElement } from '../vendor-element.js';
import { readBpsim } from './bpsim.js';
import { readQbp } from './qbp.js';
import type { Simulation } from './simulation.js';

/** `roots` are the outermost elements of the data. */
export function readSimulation(roots: VendorElement[]): Simulation {
  const simulation: Simulation = { times: new Map(), shares: new Map(), remarks: new Set() };
  for (const root of roots) {
    if (root.name === 'processSimulationInfo') readQbp(root, simulation);
    if (root.name.toLowerCase() === 'bpsimdata') readBpsim(root, simulation);
  }
  return simulation;
}
