/** The scenarios of BPSim 1 and 2, as jBPM, Bizagi, Trisotech and others write them. */
import { entryOf } from '../../common/entry-of.js';
import { grouped } from '../../common/grouped.js';
import { elementsBelow, type VendorElement } from '../vendor-element.js';
import { parseDuration } from '../time/duration.js';
import { MILLISECONDS } from '../time/quantity.js';
import type { SimulatedTime, Simulation } from './simulation.js';
import { between, exponential, fixed, hullOf, mixtureOf, numberIn, spread, sumOfTimes } from './times.js';

const { millisecond, second, minute, hour, day, year } = MILLISECONDS;
const UNITS = new Map(Object.entries({ ms: millisecond, s: second, min: minute, hour, day, year }));
/** The parameters that add up to the time from an element's start to its end. */
const TIME_PARTS = [
  'transferTime',
  'queueTime',
  'waitTime',
  'setupTime',
  'setUpTime',
  'processingTime',
  'validationTime',
  'reworkTime',
];
/** What editors write as `max` where no bound is meant. */
const PLACEHOLDER_MAX = 1000;
/** A longer chain of scenarios that inherit from each other is cut off, and so is a circle. */
const MAX_ANCESTORS = 20;
const MAX_SCENARIOS = 100;

/** A parameter, such as `ProcessingTime`, with the unit of the scenario that it stands in. */
interface Parameter {
  values: VendorElement[];
  unit: number | undefined;
}

/** By the id of an element, and then by the parameter's name. */
type Parameters = Map<string, Map<string, Parameter>>;

/**
 * `data` is a `BPSimData`. A range covers the times of all its scenarios. Distributions and shares are those of the
 * first scenario that has them.
 */
export function readBpsim(data: VendorElement, simulation: Simulation): void {
  const all = elementsBelow([data], 'scenario').slice(0, MAX_SCENARIOS);
  const results = new Set(all.map(({ attributes }) => attributes.get('result')));
  const scenarios = all.filter(({ attributes }) => !attributes.has('id') || !results.has(attributes.get('id')));
  const times: { id: string; time: SimulatedTime }[] = [];
  for (const scenario of scenarios) {
    const parameters = parametersOf(withAncestors(scenario, all));
    for (const [id, own] of parameters) {
      const time = timeOfElement(own, simulation);
      if (time) times.push({ id, time });
    }
    for (const [id, share] of sharesOf(parameters)) if (!simulation.shares.has(id)) simulation.shares.set(id, share);
  }
  for (const [id, own] of grouped(times, ({ id }) => id))
    simulation.times.set(id, { range: hullOf(own.map(({ time }) => time)), distribution: own[0].time.distribution });
  if (scenarios.length > 1) simulation.remarks.add(`Each range covers all ${scenarios.length} scenarios.`);
}

/** The scenarios that this one inherits from, the furthest first, and then itself. */
function withAncestors(scenario: VendorElement, all: VendorElement[]): VendorElement[] {
  const ancestry = [scenario];
  while (ancestry.length <= MAX_ANCESTORS) {
    const inherited = ancestry[0].attributes.get('inherits');
    const parent = all.find(({ attributes }) => inherited !== undefined && attributes.get('id') === inherited);
    if (!parent || ancestry.includes(parent)) break;
    ancestry.unshift(parent);
  }
  return ancestry;
}

/** Each scenario of the ancestry overrides the parameters that it states. */
function parametersOf(ancestry: VendorElement[]): Parameters {
  const parameters: Parameters = new Map();
  let unit: number | undefined;
  for (const scenario of ancestry) {
    unit = UNITS.get(elementsBelow([scenario], 'scenarioParameters')[0]?.attributes.get('baseTimeUnit') ?? '') ?? unit;
    for (const element of elementsBelow([scenario], 'elementParameters')) {
      const id = element.attributes.get('elementRef') ?? '';
      const own = entryOf(parameters, id, () => new Map());
      const groups = [...elementsBelow([element], 'timeParameters'), ...elementsBelow([element], 'controlParameters')];
      for (const { name, children } of groups.flatMap((group) => group.children)) {
        // A parameter may also ask for a result, or hold one.
        const values = children.filter((value) => value.name !== 'resultRequest' && !value.attributes.has('result'));
        if (values.length > 0) own.set(name, { values, unit });
      }
    }
  }
  return parameters;
}

function timeOfElement(own: Map<string, Parameter>, { remarks }: Simulation): SimulatedTime | undefined {
  const names = own.has('interTriggerTimer') ? ['interTriggerTimer'] : TIME_PARTS;
  const parts = names.flatMap((name) => {
    const { values = [], unit } = own.get(name) ?? {};
    const times = values.flatMap((value) => timeOf(value, unit ?? minute) ?? []);
    if (times.length === 0) return [];
    if (
      unit === undefined &&
      values.some(({ name, attributes }) => name !== 'durationParameter' && !attributes.has('timeUnit'))
    )
      remarks.add('The data names no unit, so its numbers are taken as minutes.');
    // Several values hold at different times of a calendar.
    return [{ range: hullOf(times), distribution: times[0].distribution }];
  });
  return sumOfTimes(parts);
}

/** Gives `undefined` for a placeholder, and a time without a range or a distribution for one that cannot be read. */
function timeOf(value: VendorElement, baseUnit: number): SimulatedTime | undefined {
  const { name, attributes } = value;
  const unit = UNITS.get(attributes.get('timeUnit') ?? '') ?? baseUnit;
  const number = (attribute: string): number => numberIn(attributes.get(attribute));
  const time = (attribute: string): number => number(attribute) * unit;
  if (attributes.size === 0 && value.children.length === 0) return undefined;
  if (number('mean') === 0) return undefined;
  switch (name) {
    case 'floatingParameter':
    case 'numericParameter':
      return fixed(time('value')) ?? {};
    case 'durationParameter':
      return fixed(parseDuration(attributes.get('value') ?? '') ?? NaN) ?? {};
    case 'uniformDistribution':
      return number('max') === PLACEHOLDER_MAX && number('min') === 0 ? {} : (between(time('min'), time('max')) ?? {});
    case 'triangularDistribution':
      return between(time('min'), time('max'), time('mode')) ?? {};
    case 'truncatedNormalDistribution': {
      const { distribution } = spread('normal', time('mean'), time('standardDeviation')) ?? {};
      const range = number('max') === PLACEHOLDER_MAX ? undefined : between(time('min'), time('max'))?.range;
      return { range, distribution };
    }
    case 'normalDistribution':
      return spread('normal', time('mean'), time('standardDeviation')) ?? {};
    case 'logNormalDistribution':
      return spread('logNormal', time('mean'), time('standardDeviation')) ?? {};
    case 'negativeExponentialDistribution':
      return exponential(time('mean')) ?? {};
    case 'erlangDistribution':
      return spread('gamma', time('mean'), time('mean') / Math.sqrt(number('k'))) ?? {};
    case 'gammaDistribution':
      return spread('gamma', number('shape') * time('scale'), Math.sqrt(number('shape')) * time('scale')) ?? {};
    case 'poissonDistribution':
      return spread('gamma', time('mean'), Math.sqrt(number('mean')) * unit) ?? {};
    case 'userDistribution':
    case 'enumParameter': {
      const bins = value.children.map((point) => {
        const [inner, weight] =
          name === 'enumParameter' ? [point, 1] : [point.children[0], numberIn(point.attributes.get('probability'))];
        return { time: inner && timeOf(inner, unit), weight };
      });
      return mixtureOf(bins) ?? {};
    }
    default:
      return {};
  }
}

/** Probabilities run to 1, but jBPM writes percentages. */
function sharesOf(parameters: Parameters): [id: string, share: number][] {
  const written = [...parameters]
    .map(([id, own]): [string, number] => [id, numberIn(own.get('probability')?.values[0].attributes.get('value'))])
    .filter(([, value]) => value >= 0 && value <= 100);
  const whole = written.some(([, value]) => value > 1) ? 100 : 1;
  return written.map(([id, value]) => [id, value / whole]);
}
