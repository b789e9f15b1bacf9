/** Work items: what the user has to do or to find out at the time-points of a network. */
import type { Choice, Hold, Unit, Visit } from '../../bpmn/translation.js';
import type { Sentence } from '../../check/findings.js';
import type { Catalog } from '../../check/words/catalog.js';
import { listed, say } from '../../check/words/sentence.js';

export type WorkItem =
  | { action: 'start' | 'finish'; element: string; visit: Visit }
  | { action: 'choose' | 'observe'; element: string; choice: Choice };

/** By point, in the order in which they fall due. A choice is listed at each of its points. */
export function workItemsOf(unit: Unit, held: Hold[], catalog: Catalog): Map<string, WorkItem[]> {
  const { visits, choices, network } = unit;
  const workItems = new Map<string, WorkItem[]>();
  const add = (point: string, workItem: WorkItem): void =>
    void workItems.set(point, [...(workItems.get(point) ?? []), workItem]);
  const ends = new Map(network.contingentLinks.map(({ to, element }) => [to, element]));
  const steps = visits.filter(({ element }) => isStep(element, catalog));
  const elementAt = new Map(network.timePoints.map(({ id, element }) => [id, element]));
  for (const visit of steps) {
    const { element, start, end } = visit;
    // A task that its timer always cuts off has no end of its own.
    const isPlaced = start !== end && !ends.has(end) && elementAt.get(end) === element;
    if (isPlaced && fixedLengthOf(element, catalog) === undefined) add(end, { action: 'finish', element, visit });
  }
  for (const choice of choices) {
    if (choice.by === 'race' || choice.branches.length < 2) continue;
    const workItem: WorkItem = {
      action: choice.by === 'agent' ? 'choose' : 'observe',
      element: choice.element,
      choice,
    };
    for (const point of choice.timePoints) add(point, workItem);
  }
  for (const visit of steps) {
    const { element, start } = visit;
    if (ends.get(start) !== element) add(start, { action: 'start', element, visit });
  }
  for (const [point, workItem] of delayedPassages(unit, held, catalog)) if (!workItems.has(point)) add(point, workItem);
  return workItems;
}

/** A gateway or a sub-process is named if the strategy may put it off: within a range of the agent's, or as a hold. */
function delayedPassages({ visits, network }: Unit, held: Hold[], catalog: Catalog): [string, WorkItem][] {
  const ranged = network.constraints.filter(({ min = 0, max = min, ordered }) => ordered && min < max);
  const delayed = new Set([...ranged.map(({ to }) => to), ...held.flatMap(({ timePoints }) => timePoints)]);
  const elementAt = new Map(network.timePoints.map(({ id, element }) => [id, element]));
  const isOwn = (point: string, element: string): boolean => delayed.has(point) && elementAt.get(point) === element;
  return visits
    .filter(({ element }) => !isStep(element, catalog))
    .flatMap(({ element, start, end }): [string, WorkItem][] => {
      // The label of a sub-process's visit tells how it ends, which is not known when it starts.
      const visit = { element, start, end, label: '' };
      return [
        ...(isOwn(start, element) ? [[start, { action: 'start', element, visit }] as [string, WorkItem]] : []),
        ...(end !== start && isOwn(end, element)
          ? [[end, { action: 'finish', element, visit }] as [string, WorkItem]]
          : []),
      ];
    });
}

/** A step that always takes the same time ends by itself. */
export function fixedLengthOf(element: string, catalog: Catalog): number | undefined {
  const { min, max, minCalendar, maxCalendar } = catalog.rangeOf(element);
  return min === max && minCalendar === maxCalendar && isStep(element, catalog) ? min : undefined;
}

/**
 * Whether the user carries the element out. Gateways, start and boundary events, and what holds other steps pass by
 * themselves.
 */
function isStep(element: string, catalog: Catalog): boolean {
  const node = catalog.node(element);
  if (!node || node.contents || (node.calls !== undefined && catalog.get(node.calls))) return false;
  return catalog.kindOf(element) !== 'gateway' && node.kind !== 'start' && node.kind !== 'boundary';
}

export function workItemInWords({ action, element }: WorkItem, taken: string[], catalog: Catalog): Sentence {
  const subject = catalog.mention(element);
  if (catalog.node(element)?.repetition && action === 'observe')
    return say`find out whether ${subject} is done once more`;
  if (action === 'choose') return say`at ${subject}, take ${listed(taken.map((branch) => catalog.branch(branch)))}`;
  if (action === 'observe') return say`find out the outcome of ${subject}`;
  if (catalog.kindOf(element) === 'activity') return say`${action} ${subject}`;
  return say`${action === 'start' ? 'go on to' : 'go on from'} ${subject}`;
}
