/** The simulation data of BIMP, Apromore and Simod. */
import { elementsBelow, type VendorElement } from '../vendor-element.js';
import { MILLISECONDS } from '../time/quantity.js';
import type { SimulatedTime, Simulation } from './simulation.js';
import { between, exponential, fixed, mixtureOf, numberIn, spread } from './times.js';

/** `info` is a `processSimulationInfo`. */
export function readQbp(info: VendorElement, simulation: Simulation): void {
  for (const element of elementsBelow([info], 'elements', 'element')) {
    const [id, time] = [
      element.attributes.get('elementId'),
      timeOf(elementsBelow([element], 'durationDistribution')[0]),
    ];
    if (id && time) simulation.times.set(id, time);
  }
  for (const { attributes } of elementsBelow([info], 'sequenceFlows', 'sequenceFlow')) {
    const [id, share] = [attributes.get('elementId'), numberIn(attributes.get('executionProbability'))];
    if (id && share >= 0 && share <= 1) simulation.shares.set(id, share);
  }
}

/** Every value is in seconds, whatever `timeUnit` says. The attributes that a type does not use hold stale values. */
function timeOf(distribution: VendorElement | undefined): SimulatedTime | undefined {
  if (!distribution) return undefined;
  const { attributes } = distribution;
  const [mean, first, second] = ['mean', 'arg1', 'arg2'].map(
    (name) => numberIn(attributes.get(name)) * MILLISECONDS.second,
  );
  // For two types `arg1` is a variance, in square seconds.
  const root = Math.sqrt(first * MILLISECONDS.second);
  switch (attributes.get('type')?.toUpperCase()) {
    case 'FIXED':
      return fixed(mean);
    case 'UNIFORM':
      return between(first, second);
    case 'TRIANGULAR':
      return between(first, second, mean);
    case 'EXPONENTIAL':
      return exponential(first);
    case 'NORMAL':
      return spread('normal', mean, first);
    case 'LOGNORMAL':
      return spread('logNormal', mean, root);
    case 'GAMMA':
      return spread('gamma', mean, root);
    case 'HISTOGRAM':
      return mixtureOf(
        elementsBelow([distribution], 'histogramDataBins', 'histogramData').map((bin) => ({
          time: timeOf(elementsBelow([bin], 'distribution')[0]),
          weight: numberIn(bin.attributes.get('probability')),
        })),
      );
    default:
      return undefined;
  }
}
