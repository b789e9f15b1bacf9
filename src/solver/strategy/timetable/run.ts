/**
 * One run of a timetable. It takes each letter to be false until it is observed, since a dynamic strategy treats all
 * scenarios alike until they are told apart. A step that is put off takes all later steps with it.
 */
import type { Occurrence, Step } from '../../../network/execution.js';
import type { PlanRunner } from '../runner.js';
import type { Timetable, TimetableEntry } from './plan.js';

interface Slot {
  point: number;
  time: number;
  rank: number;
}

export class TimetableRun implements PlanRunner {
  private readonly decisions: Map<number, TimetableEntry>;
  private readonly observers: Set<number>;
  private readonly observedTrue = new Set<number>();
  /** How far the run is behind the timetable: now, and at each point that has occurred. */
  private delay = 0;
  private readonly delays: (number | undefined)[];
  /** The points still to come, last first; unknown after an observation that changes the scenario. */
  private agenda: Slot[] | undefined;

  constructor(private readonly plan: Timetable) {
    this.decisions = new Map(plan.decisions);
    this.observers = new Set(plan.tests.map(([observer]) => observer));
    this.delays = plan.times.map(() => undefined);
  }

  record({ point, time, value }: Occurrence<number>): void {
    this.delays[point] = this.delay = Math.max(this.delay, time - this.slotOf(point, this.plan.times[point]).time);
    if (!value || !this.observers.has(point)) return;
    this.observedTrue.add(point);
    this.agenda = undefined;
  }

  next(): Step<number> | undefined {
    const { delays } = this;
    const agenda = (this.agenda ??= this.plan.times
      .flatMap((entry, point) => (delays[point] === undefined ? [this.slotOf(point, entry)] : []))
      .sort((a, b) => b.time - a.time || b.rank - a.rank || b.point - a.point));
    while (agenda.length > 0 && delays[agenda.at(-1)!.point] !== undefined) agenda.pop();
    if (agenda.length === 0) return undefined;
    const { point, time } = agenda.at(-1)!;
    const decision = this.decisions.get(point);
    return {
      point,
      at: time + this.delay,
      latest: time + this.longestDelay(),
      ...(decision && { decision: this.slotOf(point, decision).time === 1 }),
    };
  }

  private longestDelay(): number {
    const { delays } = this;
    let longest = Infinity;
    for (const [tail, head, slack] of this.plan.slacks)
      if (delays[tail] !== undefined && delays[head] === undefined) longest = Math.min(longest, delays[tail] + slack);
    return Math.max(longest, this.delay);
  }

  private slotOf(point: number, entry: TimetableEntry): Slot {
    let [time, rank, test] = entry;
    while (test !== undefined) {
      const [observer, ifFalse, ifTrue] = this.plan.tests[test];
      const branch = this.observedTrue.has(observer) ? ifTrue : ifFalse;
      time += branch[0];
      rank += branch[1];
      test = branch[2];
    }
    return { point, time, rank };
  }
}
