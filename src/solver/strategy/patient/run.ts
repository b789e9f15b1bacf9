/** One run of a patient plan. It holds back the end of each link until the inner plan expects it. */
import type { Occurrence, Step } from '../../../network/execution.js';
import type { PatientPlan } from '../plan.js';
import type { PlanRunner } from '../runner.js';

export class PatientRun implements PlanRunner {
  /** By end: how it really occurred, once it has. */
  private readonly ends: Map<number, Occurrence<number> | undefined>;

  constructor(
    { ends }: PatientPlan,
    private readonly inner: PlanRunner,
  ) {
    this.ends = new Map(ends.map((end) => [end, undefined]));
  }

  record(occurrence: Occurrence<number>): void {
    if (this.ends.has(occurrence.point)) this.ends.set(occurrence.point, occurrence);
    else this.inner.record(occurrence);
  }

  next(): Step<number> | undefined {
    for (;;) {
      const step = this.inner.next();
      if (!step || !this.ends.has(step.point)) return step;
      const occurrence = this.ends.get(step.point);
      if (!occurrence) return undefined;
      this.inner.record({ ...occurrence, time: step.at });
    }
  }
}
