/** One run of a plan with calendars. The agent places each point at the first moment at which it does not lose. */
import { ORDINARY_WEEK, startOfWeek } from '../../../calendar/calendar.js';
import { clockOf } from '../../../calendar/clock.js';
import { writeMoment } from '../../../calendar/moments.js';
import { difference, includes, intersection, united, type Period } from '../../../calendar/periods.js';
import type { Occurrence, Step } from '../../../network/execution.js';
import { inverse, NEVER, valueAt } from '../../engines/monotone/monotone.js';
import type { PlanRunner } from '../runner.js';
import type { CalendarPlan, PlannedRuns, PlannedTerm, PointRules } from './plan.js';

export class CalendarRun implements PlanRunner {
  private readonly start: number;
  private readonly rules: PointRules[];
  /** By point, the moments of those that have occurred. */
  private readonly moments = new Map<number, number>();
  private readonly letters = new Map<number, boolean>();
  /** The points that have neither occurred nor been called off. */
  private readonly open: Set<number>;
  private now: number;

  /** A start that the plan does not list is far from every holiday, and is played like its moment in the ordinary week. */
  constructor(
    private readonly plan: CalendarPlan,
    start = plan.byStart[0].starts[0].from,
  ) {
    const rulesFor = (moment: number): PointRules[] | undefined =>
      plan.byStart.find(({ starts }) => includes(starts, moment))?.points;
    this.now = this.start = rulesFor(start) ? start : start - startOfWeek(start) + ORDINARY_WEEK;
    const rules = rulesFor(this.start);
    if (!rules) throw new RangeError(`The strategy is not for a case that starts at ${writeMoment(start)}.`);
    this.rules = rules;
    this.open = new Set(plan.points.keys());
  }

  record({ point, time, value = false }: Occurrence<number>): void {
    this.moments.set(point, (this.now = this.start + time));
    this.settle(point, value, true);
    for (let before = Infinity; this.open.size < before;) {
      before = this.open.size;
      for (const other of this.open)
        if (this.plan.points[other].callOffs.some((runs) => this.holds(runs))) this.settle(other, false, false);
    }
  }

  next(): Step<number> | undefined {
    if (this.open.has(0)) return { ...this.stepOf(0, this.start)!, at: 0, latest: 0 };
    const steps = [...this.open].flatMap((point) => {
      const ready = this.plan.points[point].endsLink ? undefined : this.readyAt(point);
      return (ready !== undefined && this.stepOf(point, ready)) || [];
    });
    if (steps.length === 0) return undefined;
    const first = steps.reduce((best, step) => (step.at < best.at ? step : best));
    // While one step is put off, so are all others.
    const latest = Math.min(...steps.map((step) => step.latest));
    return { ...first, at: first.at - this.start, latest: latest - this.start };
  }

  private settle(point: number, value: boolean, occurs: boolean): void {
    this.open.delete(point);
    this.letters.set(2 * point, value).set(2 * point + 1, occurs);
  }

  /** When its waits are over. Nothing while one that may apply has not begun. */
  private readyAt(point: number): number | undefined {
    const waits = this.plan.points[point].waits.filter(({ runs }) => this.holds(runs) !== false);
    if (waits.some(({ from }) => this.open.has(from))) return undefined;
    const ends = waits
      .filter(({ from }) => this.moments.has(from))
      .map(({ from, amount, calendar }) =>
        clockOf(this.plan.calendars[calendar]).after(this.moments.get(from)!, amount),
      );
    return Math.max(this.now, ...ends);
  }

  /** Nothing while the point has to wait for something that its rules read. */
  private stepOf(point: number, ready: number): Step<number> | undefined {
    const { byWaiting, byDeciding, byNotWaiting, window } = this.rules[point];
    const { decides, pinned } = this.plan.points[point];
    const tooEarly = this.losingTimes(byWaiting, point);
    if (!tooEarly) return undefined;
    const at = difference([{ from: ready, to: NEVER }], tooEarly)[0].from;
    const tooLate = this.holds(pinned) === false ? this.losingTimes(byNotWaiting, point) : undefined;
    const untilLosing = (times: Period[]): number =>
      Math.min(window.to, intersection(times, [{ from: at, to: NEVER }])[0]?.from ?? NEVER) - 1;
    const latest = Math.max(at, tooLate ? untilLosing(united([...tooLate, ...tooEarly])) : at);
    if (!decides) return { point, at, latest };

    const [ifTrue, ifFalse] = [true, false].map((value) => {
      this.letters.set(2 * point, value);
      return this.losingTimes(byDeciding, point);
    });
    this.letters.delete(2 * point);
    if (!ifTrue || !ifFalse) return undefined;
    const decision = untilLosing(ifTrue) >= untilLosing(ifFalse);
    return { point, at, latest: Math.max(at, Math.min(latest, untilLosing(decision ? ifTrue : ifFalse))), decision };
  }

  /** The times of the point at which one of the terms holds. Nothing if that depends on something still to come. */
  private losingTimes(terms: PlannedTerm[], point: number): Period[] | undefined {
    const losing: Period[] = [];
    for (const term of terms) {
      const holds = this.holds(term.runs);
      if (holds === false) continue;
      const read = [
        ...term.gaps.flatMap(({ late, early }) => [late, early]),
        ...term.withins.map((within) => within.point),
      ];
      if (!holds || read.some((other) => other !== point && this.open.has(other))) return undefined;
      losing.push(...this.timesIn(term, point));
    }
    return united(losing);
  }

  private timesIn({ gaps, withins }: PlannedTerm, point: number): Period[] {
    const { window } = this.rules[point];
    const momentOf = (other: number): number => this.moments.get(other) ?? this.now;
    const allIf = (holds: boolean): Period[] => (holds ? [window] : []);
    const conditions = [
      ...withins.map((within) =>
        within.point === point ? within.times : allIf(includes(within.times, momentOf(within.point))),
      ),
      ...gaps.map(({ late, early, least }) => {
        if (late === point) return [{ from: valueAt(least, momentOf(early)), to: NEVER }];
        if (early === point) return [{ from: -NEVER, to: valueAt(inverse(least, window), momentOf(late) + 1) }];
        return allIf(momentOf(late) >= valueAt(least, momentOf(early)));
      }),
    ];
    return conditions.reduce(intersection, [window]);
  }

  /** Nothing if it depends on a letter that is not known yet. */
  private holds(runs: PlannedRuns): boolean | undefined {
    const nodes = new Set([runs]);
    for (const node of nodes) {
      if (node <= 1) continue;
      const [letter, low, high] = this.plan.tests[node];
      const value = this.letters.get(letter);
      if (value !== true) nodes.add(low);
      if (value !== false) nodes.add(high);
    }
    return nodes.has(0) && nodes.has(1) ? undefined : nodes.has(1);
  }
}
