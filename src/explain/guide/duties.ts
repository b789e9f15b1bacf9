/** What the user has to do or to find out at the points of a network. */
import type { Choice, Unit, Visit } from '../../bpmn/translation.js';
import type { Catalog } from '../catalog.js';
import type { Sentence } from '../findings.js';
import { listed, say } from '../sentence.js';

export type Duty =
  | { action: 'start' | 'finish'; element: string; visit: Visit }
  | { action: 'choose' | 'observe'; element: string; choice: Choice };

/** By point, in the order in which they fall due. A choice is listed at each of its points. */
export function dutiesOf({ visits, choices, network }: Unit, catalog: Catalog): Map<string, Duty[]> {
  const duties = new Map<string, Duty[]>();
  const add = (point: string, duty: Duty): void => void duties.set(point, [...(duties.get(point) ?? []), duty]);
  const ends = new Map(network.contingentLinks.map(({ to, element }) => [to, element]));
  const steps = visits.filter(({ element }) => isStep(element, catalog));
  for (const visit of steps) {
    const { element, start, end } = visit;
    if (start !== end && !ends.has(end) && fixedLengthOf(element, catalog) === undefined)
      add(end, { action: 'finish', element, visit });
  }
  for (const choice of choices) {
    if (choice.by === 'race' || choice.branches.length < 2) continue;
    const duty: Duty = { action: choice.by === 'agent' ? 'choose' : 'observe', element: choice.element, choice };
    for (const point of choice.timePoints) add(point, duty);
  }
  for (const visit of steps) {
    const { element, start } = visit;
    if (ends.get(start) !== element) add(start, { action: 'start', element, visit });
  }
  return duties;
}

/** A step that always takes the same time ends by itself. */
export function fixedLengthOf(element: string, catalog: Catalog): number | undefined {
  const { min, max } = catalog.rangeOf(element);
  return min === max && isStep(element, catalog) ? min : undefined;
}

/** Gateways, what sets a run off, and the frames round other steps take care of themselves. */
function isStep(element: string, catalog: Catalog): boolean {
  const node = catalog.node(element);
  if (!node || node.contents || (node.calls !== undefined && catalog.get(node.calls))) return false;
  return catalog.kindOf(element) !== 'gateway' && node.kind !== 'start' && node.kind !== 'boundary';
}

export function dutyInWords({ action, element }: Duty, taken: string[], catalog: Catalog): Sentence {
  const subject = catalog.mention(element);
  if (catalog.node(element)?.repetition && action === 'observe')
    return say`find out whether ${subject} is done once more`;
  if (action === 'choose') return say`at ${subject}, take ${listed(taken.map((branch) => catalog.branch(branch)))}`;
  if (action === 'observe') return say`find out the outcome of ${subject}`;
  if (catalog.kindOf(element) === 'activity') return say`${action} ${subject}`;
  return say`${action === 'start' ? 'go on to' : 'go on from'} ${subject}`;
}
