/** One run of a plan with calendars. The agent places each point at the first moment at which it does not lose. */
import { ORDINARY_WEEK, startOfWeek } from '../../../calendar/calendar.js';
import { clockOf } from '../../../calendar/clock.js';
import { writeMoment } from '../../../calendar/moments.js';
import { difference, includes, intersection, united, type Period } from '../../../calendar/periods.js';
import type { Occurrence, Step } from '../../../network/execution.js';
import { inverse, END_OF_TIME, valueAt } from '../../engines/monotone/monotone.js';
import type { PlanRunner } from '../runner.js';
import { Knowledge } from './knowledge.js';
import type { CalendarPlan, PlannedBound, PlannedTerm, PointRules } from './plan.js';

export class CalendarRun implements PlanRunner {
  private readonly start: number;
  private readonly rules: PointRules[];
  /** By point, the moments of those that have occurred. */
  private readonly moments = new Map<number, number>();
  private readonly known: Knowledge;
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
    this.known = new Knowledge(plan);
  }

  record({ point, time, value = false }: Occurrence<number>): void {
    this.moments.set(point, (this.now = this.start + time));
    this.known.occur(point, value);
  }

  next(): Step<number> | undefined {
    if (this.known.open.has(0)) return { ...this.stepOf(0, this.start)!, at: 0, latest: 0 };
    const steps = [...this.known.open].flatMap((point) => {
      const ready = this.plan.points[point].endsLink ? undefined : this.readyAt(point);
      return (ready !== undefined && this.stepOf(point, ready)) || [];
    });
    if (steps.length === 0) return undefined;
    const first = steps.reduce((best, step) => (step.at < best.at ? step : best));
    // In a tie, the agent lets a link of a race that is due end first.
    const due = Math.min(...[...this.known.open].map((point) => this.dueAt(point)));
    if (due <= first.at) return undefined;
    // While one step is put off, so are all others.
    const latest = Math.min(due - 1, ...steps.map((step) => step.latest));
    return { ...first, at: first.at - this.start, latest: latest - this.start };
  }

  private after(from: number, { amount, calendar }: PlannedBound): number {
    return clockOf(this.plan.calendars[calendar]).after(this.moments.get(from)!, amount);
  }

  /** For the end of a running link in a race, the moment by which it comes. */
  private dueAt(point: number): number {
    const { endsLink, races, waits } = this.plan.points[point];
    if (!endsLink || !races) return END_OF_TIME;
    const [{ from, min, max }] = waits;
    return max && this.moments.has(from) ? Math.max(this.after(from, min), this.after(from, max)) : END_OF_TIME;
  }

  /** When its waits are over. Nothing while one has not begun that could apply even if the point occurred now. */
  private readyAt(point: number): number | undefined {
    const { races, waits } = this.plan.points[point];
    const applying = (known: Knowledge): typeof waits => waits.filter(({ runs }) => known.holds(runs) !== false);
    const isOpen = ({ from }: { from: number }): boolean => this.known.open.has(from);
    let left = applying(this.known);
    if (races && left.some(isOpen) && !left.some((wait) => isOpen(wait) && this.known.holds(wait.runs)))
      left = applying(this.known.after(point, false));
    if (left.some(isOpen)) return undefined;
    return Math.max(
      this.now,
      ...left.filter(({ from }) => this.moments.has(from)).map(({ from, min }) => this.after(from, min)),
    );
  }

  /** Nothing while the point has to wait for something that its rules read. */
  private stepOf(point: number, ready: number): Step<number> | undefined {
    const { byWaiting, byDeciding, byNotWaiting, window } = this.rules[point];
    const { decides, pinned } = this.plan.points[point];
    const tooEarly = this.losingTimes(byWaiting, point);
    if (!tooEarly) return undefined;
    const at = difference([{ from: ready, to: END_OF_TIME }], tooEarly)[0].from;
    const tooLate = this.known.holds(pinned) === false ? this.losingTimes(byNotWaiting, point) : undefined;
    const untilLosing = (times: Period[]): number =>
      Math.min(window.to, intersection(times, [{ from: at, to: END_OF_TIME }])[0]?.from ?? END_OF_TIME) - 1;
    const latest = Math.max(at, tooLate ? untilLosing(united([...tooLate, ...tooEarly])) : at);
    if (!decides) return { point, at, latest };

    const [ifTrue, ifFalse] = [true, false].map((value) =>
      this.losingTimes(byDeciding, point, this.known.withChoice(point, value)),
    );
    if (!ifTrue || !ifFalse) return undefined;
    const decision = untilLosing(ifTrue) >= untilLosing(ifFalse);
    return { point, at, latest: Math.max(at, Math.min(latest, untilLosing(decision ? ifTrue : ifFalse))), decision };
  }

  /** The times of the point at which one of the terms holds. Nothing if that depends on something still to come. */
  private losingTimes(terms: PlannedTerm[], point: number, known = this.known): Period[] | undefined {
    const losing: Period[] = [];
    for (const term of terms) {
      const holds = known.holds(term.runs);
      if (holds === false) continue;
      const read = [
        ...term.gaps.flatMap(({ late, early }) => [late, early]),
        ...term.withins.map((within) => within.point),
      ];
      if (!holds || read.some((other) => other !== point && this.known.open.has(other))) return undefined;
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
        if (late === point) return [{ from: valueAt(least, momentOf(early)), to: END_OF_TIME }];
        if (early === point) return [{ from: -END_OF_TIME, to: valueAt(inverse(least, window), momentOf(late) + 1) }];
        return allIf(momentOf(late) >= valueAt(least, momentOf(early)));
      }),
    ];
    return conditions.reduce(intersection, [window]);
  }
}
