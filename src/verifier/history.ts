/** What has happened in a run, and what follows from it. Each letter and each label is settled once. */
import type { Occurrence } from '../network/execution.js';
import type {
  DifferenceBound,
  ParsedLabel,
  PromptRequirement,
  Requirement,
  IndexedNetwork,
} from './indexed-network.js';
import type { WallClock } from './wall-clock.js';

/** An occurrence, or with `calledOff` the moment at which a point was. Times are in ticks. */
export interface PlayedOccurrence extends Occurrence {
  calledOff?: true;
}

export class History {
  readonly timeline: PlayedOccurrence[] = [];
  /** By point: its place in the timeline, or −1. */
  private readonly places: Int32Array;
  private readonly values = new Map<string, boolean>();
  private readonly labelValues = new Map<ParsedLabel, boolean>();
  /** With calendars, the time at which each label was settled. */
  private readonly settledAt = new Map<ParsedLabel, number>();
  /** How many literals of a label are true so far, and how many labels of a condition are false. */
  private readonly counts = new Map<ParsedLabel | string, number>();
  private readonly consequences: (() => void)[] = [];
  now = 0;

  constructor(
    private readonly indexed: IndexedNetwork,
    readonly clock: WallClock | undefined = indexed.clockFrom(),
  ) {
    this.places = new Int32Array(indexed.points.length).fill(-1);
    for (const label of indexed.labels.values())
      if (label.impossible || label.literals.size === 0) this.settle(label, !label.impossible);
    for (const [letter, labels] of indexed.conditions) if (labels.length === 0) this.learn(letter, false);
    this.drawConsequences();
  }

  isPending(point: number): boolean {
    return this.places[point] < 0;
  }

  eventOf(point: number): PlayedOccurrence | undefined {
    return this.timeline[this.places[point]];
  }

  occur(point: number, occurrence: Occurrence): void {
    const { observes, decides, marks } = this.indexed.points[point];
    this.now = occurrence.time;
    this.places[point] = this.timeline.push(occurrence) - 1;
    this.learn(observes ?? decides, occurrence.value === true);
    this.learn(marks, true);
    this.drawConsequences();
  }

  /** At the end of the run. A label that is still open waits for a link that never ends, and excuses nothing. */
  breaks({ label, bounds }: Requirement): boolean {
    return this.labelValues.get(label) !== false && !bounds.some((bound) => this.keeps(bound));
  }

  /** The time at which the point was due, if it came later. It also waits to learn that a wait does not apply. */
  dueTimeOf({ point, label, waits }: PromptRequirement): number | undefined {
    const event = this.eventOf(point);
    if (!event || event.calledOff || this.labelValues.get(label) === false) return undefined;
    const ends = waits.map(({ from, label, constraint }) => {
      if (this.labelValues.get(label) === false) return this.settledAt.get(label)!;
      const begin = this.eventOf(from);
      return !begin ? Infinity : begin.calledOff ? begin.time : this.clock!.earliestEnd(constraint, begin.time);
    });
    const due = Math.max(0, ...ends);
    return event.time > due ? due : undefined;
  }

  /** Whether the case has started in a way in which none can at that moment. */
  get isImpossible(): boolean {
    return this.indexed.startCalendars.some(
      ({ calendar, label }) => this.labelValues.get(label) && !this.clock!.isOpenAtStart(calendar),
    );
  }

  private keeps({ tail, head, atMost, ordered, isKept }: DifferenceBound): boolean {
    const [from, to] = [this.eventOf(tail), this.eventOf(head)];
    if (!from || from.calledOff) return true;
    if (!to) return false;
    const headFirst = this.places[head] < this.places[tail];
    if (to.calledOff && headFirst) return true;
    const isInTime = isKept ? isKept(this.clock!, from.time, to.time) : to.time - from.time <= atMost;
    return isInTime && (headFirst || !ordered);
  }

  private drawConsequences(): void {
    while (this.consequences.length > 0) this.consequences.pop()!();
  }

  private learn(letter: string | undefined, value: boolean): void {
    if (letter === undefined || this.values.has(letter)) return;
    this.values.set(letter, value);
    for (const label of this.indexed.readers.get(letter) ?? []) {
      if (label.literals.get(letter) !== value) this.settle(label, false);
      else if (this.count(label) === label.literals.size) this.settle(label, !label.impossible);
    }
  }

  private settle(label: ParsedLabel, holds: boolean): void {
    if (this.labelValues.has(label)) return;
    this.labelValues.set(label, holds);
    if (this.clock) this.settledAt.set(label, this.now);
    this.consequences.push(() => {
      if (holds) for (const point of label.callsOff) this.callOff(point);
      for (const letter of label.conditions)
        if (holds || this.count(letter) === this.indexed.conditions.get(letter)!.length) this.learn(letter, holds);
    });
  }

  private callOff(point: number): void {
    if (!this.isPending(point)) return;
    const { id, observes, decides, marks } = this.indexed.points[point];
    this.places[point] = this.timeline.push({ point: id, time: this.now, calledOff: true }) - 1;
    for (const letter of [observes, decides, marks]) this.learn(letter, false);
    for (const { end } of this.indexed.linksFrom[point]) this.consequences.push(() => this.callOff(end));
  }

  private count(key: ParsedLabel | string): number {
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count;
  }
}
