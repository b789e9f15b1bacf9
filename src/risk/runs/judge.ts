/** Tells whether a run meets a limit, and by how much. */
import type { Constraint } from '../../network/network.js';
import { timeBetween } from './clocks.js';
import type { CompiledConstraint, CompiledNetwork } from './compiled-network.js';
import type { Run } from './run.js';

/** A strategy's times are fractions of milliseconds, whose differences are not exact. */
const ROUNDING = 1e-4;

/** Judges some constraints as one. Where several bind in a run, the one with the least room speaks for it. */
export class Judge {
  /** In the run that was judged last: whether any constraint binds, and the time between its ends as it counts that. */
  applies = false;
  gap = 0;
  /** The distance to the nearer bound, which is below 0 if the limit is missed. */
  room = Infinity;
  private readonly bounds: CompiledConstraint[];

  constructor(network: CompiledNetwork, constraints: Constraint[]) {
    this.bounds = constraints.map((constraint) => network.constraint(constraint));
  }

  /** Whether `gap` counts only the open time of a calendar. */
  get countsOpenTime(): boolean {
    return this.bounds.some(
      ({ constraint }) => constraint[constraint.max === undefined ? 'minCalendar' : 'maxCalendar'],
    );
  }

  /** Returns whether the run breaks a constraint. An end that is called off counts only if `max` has passed by then. */
  isMissedIn(run: Run): boolean {
    this.applies = false;
    this.room = Infinity;
    for (const { from, to, label, constraint, clocks } of this.bounds) {
      if (!run.holds(label) || run.isPending(from) || run.isCalledOff(from)) continue;
      const { min = -Infinity, max = Infinity } = constraint;
      const end = run.isPending(to) ? run.now : run.times[to];
      const gap = timeBetween(clocks, 'max', run.times[from], end, run.start);
      const gapForMin = timeBetween(clocks, 'min', run.times[from], end, run.start);
      const hasEnded = !run.isPending(to) && !run.isCalledOff(to);
      const room = Math.min(max - gap, hasEnded ? gapForMin - min : Infinity);
      if ((!hasEnded && room >= -ROUNDING) || room >= this.room) continue;
      this.applies = true;
      this.gap = gap;
      this.room = room;
    }
    return this.room < -ROUNDING;
  }

  /** The time since the latest first end so far, or 0 if none has come. */
  timeSinceStart(run: Run): number {
    let start = -1;
    for (const { from } of this.bounds) if (run.isPassed(from)) start = Math.max(start, run.times[from]);
    return start < 0 ? 0 : run.now - start;
  }
}

export interface JudgedLimit {
  limit: string;
  judge: Judge;
  /** It is broken in the runs in which the agent keeps the limit from applying. */
  avoidance: Judge;
}

/** Those of the limits that have constraints in the network. Of a flow into a join, only the longest delay is a limit. */
export function judgesOf(network: CompiledNetwork, limits: string[]): JudgedLimit[] {
  const { network: plain, roles, dependences } = network.unit;
  const byLimit = new Map(limits.map((limit): [string, Constraint[]] => [limit, []]));
  plain.constraints.forEach((constraint, index) => {
    const role = roles.constraints[index];
    if (role === 'limit') byLimit.get(constraint.element!)?.push(constraint);
    if (role === 'delay') byLimit.get(constraint.element!)?.push({ ...constraint, min: undefined });
  });
  return [...byLimit].flatMap(([limit, constraints]) => {
    if (constraints.length === 0) return [];
    const { unavoided = [] } = dependences.find((dependence) => dependence.limit === limit) ?? {};
    return [{ limit, judge: new Judge(network, constraints), avoidance: new Judge(network, unavoided) }];
  });
}

/** Judges the constraints by which the translation forbids the agent to stall. */
export function judgeOfStalling(network: CompiledNetwork): Judge {
  const { network: plain, roles } = network.unit;
  const rules = plain.constraints.filter((_, index) => roles.constraints[index] === 'order');
  const guards = rules.filter(({ ordered, min, max }) => !ordered || min === undefined || max !== undefined);
  return new Judge(
    network,
    guards.map((guard) => (guard.ordered ? { min: 0, ...guard } : guard)),
  );
}
