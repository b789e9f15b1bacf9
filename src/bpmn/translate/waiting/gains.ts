/**
 * The points that a strategy could gain anything by putting off. All others need no pin: if the limits can be met with
 * these points prompt, they can be met with every point prompt. That keeps the network of prompt play close to the free
 * one, which the solver can take apart.
 */
import { isRange, type DraftConstraint, type Point } from '../draft/draft.js';
import { ALWAYS, type Runs } from '../draft/logic.js';
import type { Frame } from '../frame.js';
import { ancestryOf } from './ancestry.js';
import { openDecisions } from './open-decisions.js';

/** One side of a limit. It is easier to meet if `late` comes later or `early` comes earlier. */
export interface LimitBound {
  element: string;
  side: 'min' | 'max';
  late: Point;
  early: Point;
  runs: Runs;
  /** How far `late` has to come after `early`. */
  gap: number;
}

/** For each such point, the bounds that would gain. It has none if the gain is to change an order, or to learn more. */
export type Gains = Map<Point, LimitBound[]>;

export function boundsOf({ from, to, min, max, runs, element, ordered }: DraftConstraint): LimitBound[] {
  const bounds: LimitBound[] = [];
  if (max !== undefined) bounds.push({ element, side: 'max', late: from, early: to, runs, gap: -max });
  if (min !== undefined && !ordered) bounds.push({ element, side: 'min', late: to, early: from, runs, gap: min });
  return bounds;
}

export function gainsOf(frame: Frame, limits: DraftConstraint[]): Gains {
  const { draft, sequence } = frame;
  const gains: Gains = new Map();
  if (limits.length === 0) return gains;
  const add = (points: Point[], bound?: LimitBound): void => {
    for (const point of points) {
      if (!gains.has(point)) gains.set(point, []);
      if (bound) gains.get(point)!.push(bound);
    }
  };

  for (const bound of limits.flatMap(boundsOf)) {
    const { late, early, runs, gap } = bound;
    if (late.index === 0) continue;
    const { first } = ancestryOf(draft, [late], [early], runs);
    const holdsByOrder =
      first.length > 0 && gap <= 0 && sequence.leadsTo({ point: early, runs }, { point: late, runs });
    if (!holdsByOrder) add(first, bound);
  }
  for (const { points, runs } of sequence.compared) add(ancestryOf(draft, points, [], runs).first);
  for (const firing of [...gains.keys(), ...firingsThatVoid(frame, limits)]) add(workBefore(frame, firing));

  const ranges = [...gains.keys()].filter((point) => !point.endsLink && point.waits.some(isRange));
  for (const choice of [...ranges, ...openDecisions(frame, limits, gains)]) add(beforeParallelNews(frame, choice));
  return gains;
}

/** For the firing of a timer that does not interrupt, the points whose being late lets it fire. */
export function workBefore({ draft, firedDuring }: Frame, firing: Point): Point[] {
  const work = firedDuring.get(firing)?.map(({ point }) => point);
  return work ? ancestryOf(draft, work, [firing], ALWAYS).first : [];
}

/** The firings after which a limit no longer binds. */
function firingsThatVoid({ draft, logic, firedDuring }: Frame, limits: DraftConstraint[]): Point[] {
  if (firedDuring.size === 0) return [];
  return limits.flatMap(({ runs }) =>
    [...logic.variablesOf(runs)]
      .filter((variable) => draft.variables[variable].kind === 'marks')
      .map((variable) => draft.variables[variable].point)
      .filter((point) => firedDuring.has(point))
      .filter((point) => {
        const fired = draft.marked(point);
        return !logic.within(logic.given(runs, logic.not(fired)), logic.given(runs, fired));
      }),
  );
}

/** The points at which a choice could be put off until more is known of the branches that run beside it. */
function beforeParallelNews({ draft, logic, trace }: Frame, choice: Point): Point[] {
  if (trace.spans.length > 1) return ancestryOf(draft, [choice], [draft.points[0]], choice.runs).first;
  // Every token leads to the end of the process, so one that runs beside the choice has to step over it somewhere.
  const beside: Point[] = [];
  for (let index = choice.index + 1; index < draft.points.length; index++) {
    const { waits, runs } = draft.points[index];
    for (const wait of waits)
      if (wait.point.index < choice.index && logic.overlap(logic.and(wait.runs, runs), choice.runs))
        beside.push(wait.point);
  }
  return ancestryOf(draft, [choice], beside, choice.runs).first;
}
