/**
 * One run of a patient plan. It holds back the end of each link until the inner plan expects it. A point that is called
 * off is reported to the inner plan too, at the time for which that has planned it.
 */
import type { Occurrence, Step } from '../../../network/execution.js';
import { PlanHistory } from '../history.js';
import type { PatientPlan } from '../plan.js';
import type { PlanRunner } from '../runner.js';

export class PatientRun implements PlanRunner {
  /** By end: how it really occurred, once it has. */
  private readonly ends: Map<number, Occurrence<number> | undefined>;
  private readonly history: PlanHistory | undefined;
  private readonly marked: Set<number>;

  constructor(
    { ends, races }: PatientPlan,
    private readonly inner: PlanRunner,
  ) {
    this.ends = new Map(ends.map((end) => [end, undefined]));
    this.history = races && new PlanHistory(races);
    this.history?.notifyListeners();
    this.marked = new Set(races?.marked);
  }

  record(occurrence: Occurrence<number>): void {
    this.history?.record(occurrence);
    const observed = this.marked.has(occurrence.point) ? { ...occurrence, value: true } : occurrence;
    if (this.ends.has(occurrence.point)) this.ends.set(occurrence.point, observed);
    else this.inner.record(observed);
  }

  next(): Step<number> | undefined {
    for (;;) {
      const step = this.inner.next();
      if (!step) return undefined;
      const { point, at } = step;
      const isCalledOff = this.history?.times[point] === null;
      if (!isCalledOff && !this.ends.has(point)) return step;
      const occurrence = isCalledOff ? { point, value: false } : this.ends.get(point);
      if (!occurrence) return undefined;
      this.inner.record({ ...occurrence, time: at });
    }
  }
}
