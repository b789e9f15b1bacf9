/** The numbers that a modeller can change, and the bounds of the network that follow each. */
import { directionOf, stepOf } from '../analysis/bounds.js';
import type { BoundReference, Threshold } from '../analysis/question.js';
import type { TimeRange } from '../bpmn/model.js';
import { MILLISECONDS } from '../bpmn/time/quantity.js';
import { calendarOfSide } from '../bpmn/time/range.js';
import type { Role, Unit } from '../bpmn/translation.js';
import { countsTicks } from '../network/bound-calendars.js';
import type { Conflict } from '../solver/result.js';
import type { Catalog } from './words/catalog.js';

/** One side of the range that an element states. */
export interface AdjustableBound {
  element: string;
  role: Role;
  side: BoundReference['side'];
  /** Whether it bounds the environment rather than the agent. */
  uncertain: boolean;
  /** All that the element states. */
  range: TimeRange;
  /** The bounds of the network that come from this number, such as one for each round of a loop. */
  bounds: BoundReference[];
  /** How far it can be eased before a duration would fall below 0. */
  most?: number;
}

const LISTS = ['constraints', 'contingentLinks'] as const;

/**
 * The order in which a reader would call a bound "missed" is that of the sum of these penalties, the least first. What
 * the agent controls comes before what is uncertain, limits before steps, and maximums before minimums. A fixed time
 * comes after both sides of a range.
 */
const PENALTY = { uncertain: 8, notALimit: 4, fixedTime: 3, minimum: 2 };

function penaltyOf({ role, side, uncertain, bounds }: AdjustableBound): number {
  return (
    (uncertain ? PENALTY.uncertain : 0) +
    (role === 'limit' ? 0 : PENALTY.notALimit) +
    (bounds[0].rigid ? PENALTY.fixedTime : 0) +
    (side === 'min' ? PENALTY.minimum : 0)
  );
}

/** In the order in which a reader would call one "missed": by penalty, and then the greatest number first. */
export function adjustableBoundsOf(unit: Unit, catalog: Catalog): AdjustableBound[] {
  const adjustables = new Map<string, AdjustableBound>();
  for (const list of LISTS)
    unit.network[list].forEach((item, index) => {
      const [{ element }, role] = [item, unit.roles[list][index]];
      if (element === undefined || role === 'order' || countsTicks(unit.network, item)) return;
      const uncertain = list === 'contingentLinks';
      const range = catalog.rangeOf(element);
      // With only one end moved, a fixed time would become a range in which the environment picks.
      const isPickedByEnvironment =
        catalog.node(element)?.control === 'environment' && catalog.kindOf(element) !== 'gateway';
      const rigid = role !== 'limit' && isPickedByEnvironment && range.min === range.max;
      for (const side of ['max', 'min'] as const) {
        const value = range[side] ?? (uncertain && side === 'min' && range.max !== undefined ? 0 : undefined);
        const bound: BoundReference = { list, index, side, ...(rigid && { rigid }) };
        const most = role !== 'limit' && directionOf(bound) < 0 ? value : undefined;
        if (value === undefined || item[side] !== value || most === 0) continue;
        const key = `${list} ${role} ${side} ${element}`;
        if (!adjustables.has(key)) adjustables.set(key, { element, role, side, uncertain, range, bounds: [], most });
        adjustables.get(key)!.bounds.push(bound);
      }
    });
  const valueOf = ({ range, side }: AdjustableBound): number => range[side] ?? 0;
  return [...adjustables.values()].sort((a, b) => penaltyOf(a) - penaltyOf(b) || valueOf(b) - valueOf(a));
}

/** Those of the adjustable bounds that take part in the conflict. */
export function adjustableBoundsIn(conflict: Conflict, adjustables: AdjustableBound[]): AdjustableBound[] {
  const members = { constraints: new Set(conflict.constraints), contingentLinks: new Set(conflict.contingentLinks) };
  return adjustables.filter(({ bounds }) => bounds.some(({ list, index }) => members[list].has(index)));
}

/** The elements whose times take part in a conflict, the widest limit first. If there are none, those that give it its order. */
export function elementsIn({ network, roles }: Unit, conflict: Conflict): string[] {
  const members = LISTS.flatMap((list) =>
    conflict[list].map((index) => ({ ...network[list][index], role: roles[list][index] })),
  );
  const timed = members.filter(({ role, min, max }) => role !== 'order' && (min || max !== undefined));
  const limits = members.filter(({ role }) => role === 'limit').sort((a, b) => (b.max ?? 0) - (a.max ?? 0));
  const blamed = [...limits, ...(timed.length > 0 ? timed : members)];
  return [...new Set(blamed.flatMap(({ element }) => element ?? []))];
}

/** The element's range with the bound eased by `amount`. */
export function relaxedRange({ range, side, bounds: [bound] }: AdjustableBound, amount: number): TimeRange {
  const value = (range[side] ?? 0) + directionOf(bound) * amount;
  const next = { ...range, [side]: value };
  const crossed = next.min !== undefined && next.max !== undefined && next.min > next.max;
  if (!bound.rigid && !crossed) return next;
  const calendar = calendarOfSide(range, side);
  return { min: value, max: value, ...(calendar && { minCalendar: calendar, maxCalendar: calendar }) };
}

/**
 * The threshold's amount, rounded up to what a person would write: to whole seconds, or to whole minutes if the
 * threshold itself is excluded. A unit is used only if all times of the network are multiples of it.
 */
export function roundAmount({ amount, open }: Threshold, unit: Unit, { most = Infinity }: AdjustableBound): number {
  const step = stepOf(unit.network);
  const units = open ? [MILLISECONDS.minute, MILLISECONDS.second] : [MILLISECONDS.second];
  const size = units.find((size) => step % size === 0) ?? 1;
  return Math.min(most, Math.ceil(amount / size) * size);
}
