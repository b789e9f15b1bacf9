/** Moving the bounds of a network. */
import { DAY, SECOND } from '../calendar/calendar.js';
import { clockOf, weeklyOpenings } from '../calendar/clock.js';
import { countsTicks } from '../network/bound-calendars.js';
import { givenStartOf } from '../network/case-start.js';
import type { Constraint, ContingentLink, Network } from '../network/network.js';
import type { BoundReference } from './question.js';

export function boundValue(network: Network, { list, index, side }: BoundReference): number {
  return network[list][index][side]!;
}

/** Which way easing moves the bound. */
export function directionOf({ list, side }: BoundReference): 1 | -1 {
  return (list === 'constraints') === (side === 'max') ? 1 : -1;
}

/** A copy with the bounds eased by `amount`. A link's side that passes the other takes it along; none goes below 0. */
export function eased(network: Network, bounds: readonly BoundReference[], amount: number): Network {
  const copy = { ...network, constraints: [...network.constraints], contingentLinks: [...network.contingentLinks] };
  for (const bound of bounds) {
    const item: Constraint = { ...copy[bound.list][bound.index] };
    const shift = directionOf(bound) * amount;
    for (const side of bound.rigid ? (['min', 'max'] as const) : [bound.side])
      if (item[side] !== undefined) item[side] += shift;
    if (bound.list === 'constraints') copy.constraints[bound.index] = item;
    else copy.contingentLinks[bound.index] = possibleLink(item as ContingentLink, bound.side);
  }
  return copy;
}

function possibleLink(link: ContingentLink, moved: BoundReference['side']): ContingentLink {
  const min = Math.max(0, link.min);
  if (link.max === undefined) return { ...link, min };
  const max = Math.max(0, link.max);
  return min <= max ? { ...link, min, max } : { ...link, min: link[moved]!, max: link[moved]! };
}

/** A bound from a point to itself only rules runs out, and that of a weekly timer counts ticks. */
const isTime = (network: Network, item: Constraint): boolean => item.from !== item.to && !countsTicks(network, item);

function weightsOf(network: Network): number[] {
  const weights = network.hyperConstraints.flatMap(({ heads }) => Object.values(heads));
  for (const list of [network.constraints, network.contingentLinks])
    for (const { min, max } of network.calendars ? list.filter((item) => isTime(network, item)) : list) {
      if (min) weights.push(min);
      if (max) weights.push(max);
    }
  return weights;
}

/** The times of the week at which a calendar opens, closes or ticks, and that of a given start, to the second. */
function boundariesOf(network: Network): number[] {
  if (!network.calendars) return [];
  const start = Math.round((givenStartOf(network) ?? 0) / SECOND) * SECOND;
  const times = network.calendars.flatMap(
    (calendar) => calendar.ticks ?? weeklyOpenings(calendar).flatMap(({ from, to }) => [from, to]),
  );
  return [DAY, start, ...times];
}

/**
 * The greatest whole number that divides every bound and every boundary of a calendar; 1 if there is none. Thresholds
 * nearly always lie on its multiples, or with calendars a millisecond beside one.
 */
export function stepOf(network: Network): number {
  let step = 0;
  for (const weight of [...weightsOf(network), ...boundariesOf(network)]) {
    if (!Number.isInteger(weight)) return 1;
    for (let rest = Math.abs(weight); rest > 0;) [step, rest] = [rest, step % rest];
  }
  return step || 1;
}

/** A time that is longer than all bounds together, so that it can stand for "never". It is a multiple of the step. */
export function horizonOf(network: Network): number {
  const total = weightsOf(network).reduce((sum, weight) => sum + Math.abs(weight), closedTimeOf(network));
  const step = stepOf(network);
  return 2 * (Math.ceil(total / step) + 1) * step;
}

/** How much longer the bounds that count on calendars can take on the wall clock, all together. */
function closedTimeOf({ calendars, constraints, contingentLinks }: Network): number {
  if (!calendars) return 0;
  const closedIn = (amount: number | undefined, id: string | undefined): number => {
    const length = Math.abs(amount ?? 0);
    return clockOf(calendars.find((calendar) => calendar.id === id)).longest(length) - length;
  };
  return [...constraints, ...contingentLinks].reduce(
    (sum, { min, max, minCalendar, maxCalendar }) => sum + closedIn(min, minCalendar) + closedIn(max, maxCalendar),
    0,
  );
}
