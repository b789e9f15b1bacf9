/** What the data of a simulator says about a model's elements, whichever format it comes in. Times are milliseconds. */
import type { XmlElement } from '../../common/xml/document.js';
import type { Distribution } from '../model.js';

export interface SimulatedTime {
  /** Absent if the distribution has no bounds. */
  range?: { min: number; max: number };
  /** Absent for a fixed time, and where the model has no kind for it. */
  distribution?: Distribution;
}

export interface Simulation {
  /** By the id of a task, an event or a flow, as the file spells it. */
  times: Map<string, SimulatedTime>;
  /** How often each flow is taken, from 0 to 1. */
  shares: Map<string, number>;
  /** What a reader should know of how the times were taken, as whole sentences. */
  remarks: Set<string>;
}

/** The namespaces of QBP and of BPSim 1 and 2. */
export const SIMULATION_NAMESPACE = /qbp-simulator\.com\/Schema|bpsim\.org\/schemas/;

/** Simulation data stands under `definitions`, in a process or a relationship, or in the extensions of one of them. */
export function simulationElementsIn(parent: XmlElement): XmlElement[] {
  return parent.children.flatMap((child) => {
    if (SIMULATION_NAMESPACE.test(child.uri)) return [child];
    return ['process', 'collaboration', 'relationship', 'extensionElements'].includes(child.local)
      ? simulationElementsIn(child)
      : [];
  });
}
