/** A plan that takes no notice of a link's end until its longest duration is over. */
import type { Occurrence, Step } from '../../../network/execution.js';
import type { Plan, Runner } from '../plan.js';

export interface PatientPlan {
  kind: 'patient';
  /** The ends of the links, which `plan` places at their latest as if they were the agent's. */
  ends: number[];
  plan: Plan;
}

export class PatientRun implements Runner {
  /** By end: how it really occurred, once it has. */
  private readonly ends: Map<number, Occurrence<number> | undefined>;

  constructor(
    { ends }: PatientPlan,
    private readonly inner: Runner,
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
