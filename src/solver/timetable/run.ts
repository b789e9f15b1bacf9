/**
 * One run of a timetable. It follows any scenario that agrees with the past, since a dynamic strategy treats them all
 * alike until they are told apart. A step that is put off takes all later steps with it.
 *
 * A link that is still running counts as longest. Once it has ended, δ after the shortest duration of its stretch, each
 * point goes at `min(its time for the longest, its time for the shortest + δ)`. Difference constraints and dynamicity
 * both survive shifts and minima, the end of the link falls where it did fall, and the past stays as it was.
 */
import type { Occurrence, Step } from '../../network/execution.js';
import type { Runner } from '../strategy/plan.js';
import type { Entry, Timetable } from './plan.js';

interface Slot {
  point: number;
  time: number;
  rank: number;
}

const inOrder = (a: Slot, b: Slot): number => a.time - b.time || a.rank - b.rank || a.point - b.point;

export class TimetableRun implements Runner {
  private readonly scenario: number[];
  /** The axes of the links that have ended, each with its δ. */
  private readonly ended: [axis: number, excess: number][] = [];
  /** By point that has occurred: when it did, and how late the run was by then. */
  private readonly past = new Map<number, { time: number; delay: number }>();
  private readonly decisions: Map<number, Entry>;
  private delay = 0;
  /** The points still to come, last first; unknown after news from the environment. */
  private agenda: Slot[] | undefined;

  constructor(private readonly plan: Timetable) {
    this.scenario = plan.axes.map(({ link }) => (link ? link.durations.length - 1 : 0));
    this.decisions = new Map(plan.decisions);
  }

  record({ point, time, value }: Occurrence<number>): void {
    if (!this.endsLink(point)) this.delay = Math.max(this.delay, time - this.slotOf(point).time);
    this.past.set(point, { time, delay: this.delay });
    this.plan.axes.forEach(({ point: revealer, link }, axis) => {
      if (revealer !== point) return;
      this.agenda = undefined;
      if (!link) {
        this.scenario[axis] = value ? 1 : 0;
        return;
      }
      const duration = time - this.past.get(link.start)!.time;
      const shortest = link.durations.findLastIndex((least, index) => index % 2 === 0 && least <= duration);
      this.scenario[axis] = shortest + 1;
      this.ended.push([axis, duration - link.durations[shortest]]);
    });
  }

  next(): Step<number> | undefined {
    this.agenda ??= this.plan.times
      .flatMap((_, point) => (this.past.has(point) ? [] : [this.slotOf(point)]))
      .sort((a, b) => inOrder(b, a));
    while (this.agenda.length > 0 && this.past.has(this.agenda.at(-1)!.point)) this.agenda.pop();
    const slot = this.agenda.at(-1);
    if (!slot || this.endsLink(slot.point)) return undefined;
    const { point, time } = slot;
    const decision = this.decisions.get(point);
    return {
      point,
      at: time + this.delay,
      latest: time + this.longestDelay(),
      ...(decision && { decision: this.valueOf(decision)[0] === 1 }),
    };
  }

  private endsLink(point: number): boolean {
    return this.plan.axes.some((axis) => axis.link && axis.point === point);
  }

  /** A running link does not wait with the rest, so nothing is put off meanwhile. */
  private longestDelay(): number {
    const { past, plan } = this;
    if (plan.axes.some(({ point, link }) => link && past.has(link.start) && !past.has(point))) return this.delay;
    let longest = Infinity;
    for (const [tail, head, slack] of plan.slacks)
      if (past.has(tail) && !past.has(head)) longest = Math.min(longest, past.get(tail)!.delay + slack);
    return Math.max(longest, this.delay);
  }

  private slotOf(point: number, link = 0): Slot {
    if (link === this.ended.length) {
      const [time, rank] = this.valueOf(this.plan.times[point]);
      return { point, time, rank };
    }
    const [axis, excess] = this.ended[link];
    const longest = this.slotOf(point, link + 1);
    this.scenario[axis]--;
    const shortest = this.slotOf(point, link + 1);
    this.scenario[axis]++;
    shortest.time += excess;
    return inOrder(shortest, longest) < 0 ? shortest : longest;
  }

  private valueOf(first: Entry): Entry {
    let [time, rank, test] = first;
    while (test !== undefined) {
      const { axis, branches } = this.plan.tests[test];
      const branch = branches[this.scenario[axis]];
      time += branch[0];
      rank += branch[1];
      test = branch[2];
    }
    return [time, rank];
  }
}
