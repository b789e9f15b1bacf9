/** What has happened in a run, and what follows from it. Each letter and each label is settled once. */
import type { Occurrence } from '../network/execution.js';
import type { Bound, Clause, Requirement, Rules } from './indexed-network.js';

/** An occurrence, or with `calledOff` the moment at which a point was. Times are in ticks. */
export interface PlayedOccurrence extends Occurrence {
  calledOff?: true;
}

export class History {
  readonly timeline: PlayedOccurrence[] = [];
  /** By point: its place in the timeline, or −1. */
  private readonly places: Int32Array;
  private readonly values = new Map<string, boolean>();
  private readonly truths = new Map<Clause, boolean>();
  /** How many literals of a clause are true so far, and how many clauses of a condition are false. */
  private readonly counts = new Map<Clause | string, number>();
  private readonly consequences: (() => void)[] = [];
  now = 0;

  constructor(private readonly rules: Rules) {
    this.places = new Int32Array(rules.points.length).fill(-1);
    for (const clause of rules.clauses.values())
      if (clause.impossible || clause.literals.size === 0) this.settle(clause, !clause.impossible);
    for (const [letter, clauses] of rules.conditions) if (clauses.length === 0) this.learn(letter, false);
    this.drawConsequences();
  }

  isPending(point: number): boolean {
    return this.places[point] < 0;
  }

  eventOf(point: number): PlayedOccurrence | undefined {
    return this.timeline[this.places[point]];
  }

  occur(point: number, occurrence: Occurrence): void {
    const { observes, decides, marks } = this.rules.points[point];
    this.now = occurrence.time;
    this.places[point] = this.timeline.push(occurrence) - 1;
    this.learn(observes ?? decides, occurrence.value === true);
    this.learn(marks, true);
    this.drawConsequences();
  }

  /** At the end of the run. A label that is still open waits for a link that never ends, and excuses nothing. */
  breaks({ label, bounds }: Requirement): boolean {
    return this.truths.get(label) !== false && !bounds.some((bound) => this.keeps(bound));
  }

  private keeps({ tail, head, most, ordered }: Bound): boolean {
    const [from, to] = [this.eventOf(tail), this.eventOf(head)];
    if (!from || from.calledOff) return true;
    if (!to) return false;
    const headFirst = this.places[head] < this.places[tail];
    if (to.calledOff && headFirst) return true;
    return to.time - from.time <= most && (headFirst || !ordered);
  }

  private drawConsequences(): void {
    while (this.consequences.length > 0) this.consequences.pop()!();
  }

  private learn(letter: string | undefined, value: boolean): void {
    if (letter === undefined || this.values.has(letter)) return;
    this.values.set(letter, value);
    for (const clause of this.rules.readers.get(letter) ?? []) {
      if (clause.literals.get(letter) !== value) this.settle(clause, false);
      else if (this.count(clause) === clause.literals.size) this.settle(clause, !clause.impossible);
    }
  }

  private settle(clause: Clause, holds: boolean): void {
    if (this.truths.has(clause)) return;
    this.truths.set(clause, holds);
    this.consequences.push(() => {
      if (holds) for (const point of clause.callsOff) this.callOff(point);
      for (const letter of clause.conditions)
        if (holds || this.count(letter) === this.rules.conditions.get(letter)!.length) this.learn(letter, holds);
    });
  }

  private callOff(point: number): void {
    if (!this.isPending(point)) return;
    const { id, observes, decides, marks } = this.rules.points[point];
    this.places[point] = this.timeline.push({ point: id, time: this.now, calledOff: true }) - 1;
    for (const letter of [observes, decides, marks]) this.learn(letter, false);
    for (const { end } of this.rules.linksFrom[point]) this.consequences.push(() => this.callOff(end));
  }

  private count(key: Clause | string): number {
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count;
  }
}
