/**
 * Finds the points that a strategy could gain anything by putting off. All others need no pin: if the limits can be met
 * with these points prompt, they can be met with every point prompt. Few pins keep the network of prompt play easy for
 * the solver to decompose.
 */
import type { Calendar } from '../../../calendar/calendar.js';
import type { TranslationContext } from '../context.js';
import { ALWAYS, type Runs } from '../draft/bdd.js';
import { isRange, type Draft, type DraftConstraint, type DraftPoint } from '../draft/draft.js';
import { ancestryOf, beforeCalendars } from './ancestry.js';
import { openDecisions } from './open-decisions.js';

/** One side of a limit. It is easier to meet if `late` comes later or `early` comes earlier. */
export interface LimitSide {
  element: string;
  side: 'min' | 'max';
  late: DraftPoint;
  early: DraftPoint;
  runs: Runs;
  /** How far `late` has to come after `early`. */
  gap: number;
  /** The calendar whose open time the gap counts. */
  calendar?: Calendar;
}

/**
 * For each such point, the sides of limits that would gain. There are none if it gains a different order, or
 * information.
 */
export type Gains = Map<DraftPoint, LimitSide[]>;

export function limitSidesOf(limit: DraftConstraint): LimitSide[] {
  const { from, to, min, max, runs, element, ordered } = limit;
  const sides: LimitSide[] = [];
  if (max !== undefined)
    sides.push({ element, side: 'max', late: from, early: to, runs, gap: -max, calendar: limit.maxCalendar });
  if (min !== undefined && !ordered)
    sides.push({ element, side: 'min', late: to, early: from, runs, gap: min, calendar: limit.minCalendar });
  return sides;
}

export function gainsOf(context: TranslationContext, limits: DraftConstraint[]): Gains {
  const { draft, pointOrder } = context;
  const gains: Gains = new Map();
  if (limits.length === 0) return gains;
  const add = (points: DraftPoint[], limitSide?: LimitSide): void => {
    for (const point of points) {
      if (!gains.has(point)) gains.set(point, []);
      if (limitSide) gains.get(point)!.push(limitSide);
    }
  };

  for (const limitSide of limits.flatMap(limitSidesOf)) {
    const { late, early, runs, gap } = limitSide;
    if (late.index === 0) continue;
    const ancestry = ancestryOf(draft, [late], [early], runs);
    const { first } = ancestry;
    const holdsByOrder =
      first.length > 0 && gap <= 0 && pointOrder.leadsTo({ point: early, runs }, { point: late, runs });
    // The limit's own calendar is no reason to wait: that would only let work go on while the limit's clock stands still.
    if (!holdsByOrder) add([...first, ...beforeCalendars(draft, ancestry)], limitSide);
  }
  // Waiting can also change which of two tokens comes first, let a timer fire, or let the agent choose knowing more.
  for (const { points, runs } of pointOrder.compared) add(whatDelays(draft, points, [], runs));
  for (const firing of [...gains.keys(), ...firingsThatVoid(context, limits)]) add(workBefore(context, firing));

  const ranges = [...gains.keys()].filter((point) => !point.endsLink && point.waits.some(isRange));
  const choices = [...ranges, ...openDecisions(context, limits, gains)];
  // With several runs of processes, any of the others may run beside a choice.
  const beside = context.trace.spans.length > 1 ? undefined : branchesBeside(draft, choices);
  for (const choice of choices)
    add(ancestryOf(draft, [choice], beside?.get(choice) ?? [draft.points[0]], choice.runs).first);
  return gains;
}

/** The points whose being late can make `some` points come later against the `others`. */
function whatDelays(draft: Draft, some: DraftPoint[], others: DraftPoint[], runs: Runs): DraftPoint[] {
  const ancestry = ancestryOf(draft, some, others, runs);
  return [...ancestry.first, ...beforeCalendars(draft, ancestry)];
}

/** For the firing of a timer that does not interrupt, the points whose being late lets it fire. */
export function workBefore({ draft, firedDuring }: TranslationContext, firing: DraftPoint): DraftPoint[] {
  const work = firedDuring.get(firing)?.map(({ point }) => point);
  return work ? whatDelays(draft, work, [firing], ALWAYS) : [];
}

/** The firings after which a limit no longer binds. */
function firingsThatVoid({ draft, bdd, firedDuring }: TranslationContext, limits: DraftConstraint[]): DraftPoint[] {
  if (firedDuring.size === 0) return [];
  return [...bdd.variablesThatExclude(limits)]
    .map((variable) => draft.variables[variable])
    .filter(({ kind, point }) => kind === 'marks' && firedDuring.has(point))
    .map(({ point }) => point);
}

/**
 * For each choice, points on the branches that run beside it. The choice could be put off until more is known of those.
 * Every token leads to the end of the process. So such a branch has a point that is newer than the choice and waits for
 * one that is older.
 */
function branchesBeside({ points, bdd }: Draft, choices: DraftPoint[]): Map<DraftPoint, DraftPoint[]> {
  const beside = new Map(choices.map((choice): [DraftPoint, DraftPoint[]] => [choice, []]));
  const passed: DraftPoint[] = [];
  for (const point of points) {
    for (const wait of point.waits)
      for (let at = passed.length - 1; at >= 0 && passed[at].index > wait.point.index; at--)
        if (bdd.overlap(bdd.and(wait.runs, point.runs), passed[at].runs)) beside.get(passed[at])!.push(wait.point);
    if (beside.has(point)) passed.push(point);
  }
  return beside;
}
