/** A unit's network with numbers in place of ids, letters and labels, so that it can be played many times quickly. */
import type { Unit } from '../../bpmn/translation.js';
import { literalsOf } from '../../network/label.js';
import type { Constraint, ContingentLink, Label, TimePoint } from '../../network/network.js';
import { BoundClocks } from './clocks.js';

/** Stands where a point has no such letter. */
export const NO_LETTER = -1;

export interface CompiledPoint {
  /** The letter that it observes or decides. */
  letter: number;
  isDecision: boolean;
  mark: number;
  /** Whether the environment places it. */
  endsLink: boolean;
  waitsInto: CompiledWait[];
  waitsFrom: CompiledWait[];
  linksFrom: CompiledLink[];
  /** The waits that count only once this event has come. */
  wakes: CompiledWait[];
}

export interface CompiledConstraint {
  from: number;
  to: number;
  label: number;
  constraint: Constraint;
  clocks?: BoundClocks;
}

/** The agent places `to` no sooner than the constraint's `min` after `from`, unless the label is false. */
export interface CompiledWait extends CompiledConstraint {
  number: number;
}

export interface CompiledLink {
  number: number;
  from: number;
  to: number;
  link: ContingentLink;
  clocks?: BoundClocks;
}

export interface CompiledLabel {
  /** How many literals it has. */
  size: number;
  /** The letters of the conditions that hold if it does. */
  conditions: number[];
  callsOff: number[];
  waits: CompiledWait[];
}

export interface CompiledLetter {
  /** The labels that need it to be true, and those that need it to be false. */
  positive: number[];
  negative: number[];
  /** For a condition, how many labels it has. */
  alternatives?: number;
}

export class CompiledNetwork {
  readonly points: CompiledPoint[];
  readonly waits: CompiledWait[] = [];
  readonly links: CompiledLink[] = [];
  readonly labels: CompiledLabel[] = [];
  readonly letters: CompiledLetter[] = [];
  private readonly pointNumbers: Map<string, number>;
  private readonly labelNumbers = new Map<Label, number>();
  private readonly letterNumbers = new Map<string, number>();

  constructor(readonly unit: Unit) {
    const { timePoints, constraints, contingentLinks, conditions, start } = unit.network;
    this.pointNumbers = new Map(timePoints.map(({ id }, number) => [id, number]));
    this.points = timePoints.map((point, number) => this.compilePoint(point, number));
    for (const constraint of constraints) this.addConstraint(constraint);
    for (const link of contingentLinks) this.addLink(link);
    for (const { from, to, event } of unit.waitsAfterEvents) {
      const waits = this.points[this.point(to)].waitsInto.filter(({ constraint }) => constraint.from === from);
      this.points[this.point(event)].wakes.push(...waits);
    }
    for (const { letter, anyOf } of conditions) {
      const number = this.letter(letter);
      this.letters[number].alternatives = anyOf.length;
      for (const label of anyOf) this.labels[this.addLabel(label)].conditions.push(number);
    }
    const avoidances = unit.dependences.flatMap(({ unavoided }) => unavoided);
    const branches = unit.choices.flatMap((choice) => choice.branches);
    for (const { label } of [...branches, ...unit.passages, ...avoidances, ...(start?.whileOpen ?? [])])
      this.addLabel(label);
  }

  point(id: string): number {
    return this.pointNumbers.get(id)!;
  }

  /** The label of a constraint, a branch, a passage, an avoidance or a start. */
  label(label: Label = ''): number {
    return this.labelNumbers.get(label)!;
  }

  constraint(constraint: Constraint): CompiledConstraint {
    const [from, to, label] = [this.point(constraint.from), this.point(constraint.to), this.label(constraint.label)];
    return { from, to, label, constraint, clocks: BoundClocks.of(constraint, this.unit.network) };
  }

  private compilePoint({ observes, decides, marks, unless = [] }: TimePoint, number: number): CompiledPoint {
    for (const label of unless) this.labels[this.addLabel(label)].callsOff.push(number);
    const [letter, mark] = [observes ?? decides, marks].map((name) => (name ? this.letter(name) : NO_LETTER));
    const isDecision = decides !== undefined;
    return { letter, isDecision, mark, endsLink: false, waitsInto: [], waitsFrom: [], linksFrom: [], wakes: [] };
  }

  /** The flow is made of the ordered constraints with a `min`. The others are limits, or forbid the agent to stall. */
  private addConstraint(constraint: Constraint): void {
    const label = this.addLabel(constraint.label);
    if (!constraint.ordered || constraint.min === undefined) return;
    const wait = { number: this.waits.length, ...this.constraint(constraint) };
    const { from, to } = wait;
    for (const list of [this.waits, this.points[from].waitsFrom, this.points[to].waitsInto, this.labels[label].waits])
      list.push(wait);
  }

  private addLink(link: ContingentLink): void {
    const [from, to] = [this.point(link.from), this.point(link.to)];
    const compiled = { number: this.links.length, from, to, link, clocks: BoundClocks.of(link, this.unit.network) };
    this.links.push(compiled);
    this.points[from].linksFrom.push(compiled);
    this.points[to].endsLink = true;
  }

  private addLabel(label: Label = ''): number {
    if (!this.labelNumbers.has(label)) {
      const literals = literalsOf(label);
      const number = this.labels.push({ size: literals.length, conditions: [], callsOff: [], waits: [] }) - 1;
      for (const { letter, value } of literals)
        this.letters[this.letter(letter)][value ? 'positive' : 'negative'].push(number);
      this.labelNumbers.set(label, number);
    }
    return this.labelNumbers.get(label)!;
  }

  private letter(name: string): number {
    if (!this.letterNumbers.has(name))
      this.letterNumbers.set(name, this.letters.push({ positive: [], negative: [] }) - 1);
    return this.letterNumbers.get(name)!;
  }
}
