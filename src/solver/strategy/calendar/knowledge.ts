/** What is known of the letters at one moment of a run. */
import type { CalendarPlan, PlannedRuns } from './plan.js';

export class Knowledge {
  constructor(
    private readonly plan: CalendarPlan,
    private readonly letters = new Map<number, boolean>(),
    /** The points that have neither occurred nor been called off. */
    readonly open = new Set(plan.points.keys()),
  ) {}

  /** The point occurs, with this value for its choice, and calls off what it does. */
  occur(point: number, value: boolean): void {
    this.settle(point, value, true);
    for (let before = Infinity; this.open.size < before;) {
      before = this.open.size;
      for (const other of this.open)
        if (this.plan.points[other].callOffs.some((runs) => this.holds(runs))) this.settle(other, false, false);
    }
  }

  /** What would be known if the point occurred. */
  after(point: number, value: boolean): Knowledge {
    const copy = new Knowledge(this.plan, new Map(this.letters), new Set(this.open));
    copy.occur(point, value);
    return copy;
  }

  /** The same, with only the value of the point's choice added. */
  withChoice(point: number, value: boolean): Knowledge {
    return new Knowledge(this.plan, new Map(this.letters).set(2 * point, value), this.open);
  }

  /** Whether the run is one of these. Nothing if that depends on a letter that is not known yet. */
  holds(runs: PlannedRuns): boolean | undefined {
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

  private settle(point: number, value: boolean, occurs: boolean): void {
    this.open.delete(point);
    this.letters.set(2 * point, value).set(2 * point + 1, occurs);
  }
}
