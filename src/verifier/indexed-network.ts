/** A network as the verifier reads it, indexed once for many runs. Nothing here is shared with the solver. */
import { ORDINARY_WEEK } from '../calendar/calendar.js';
import { givenStartOf } from '../network/case-start.js';
import { literalsOf } from '../network/label.js';
import {
  hasCalendars,
  reactionOf,
  type Constraint,
  type Label,
  type Network,
  type Reaction,
  type TimePoint,
} from '../network/network.js';
import { WallClock } from './wall-clock.js';

/** A label that is taken apart, with what follows once it is known. */
export interface ParsedLabel {
  literals: Map<string, boolean>;
  /** It holds a letter and its negation. */
  impossible: boolean;
  callsOff: number[];
  /** The letters of the conditions that list it. */
  conditions: string[];
}

/** `head − tail ≤ atMost`, in ticks; if `ordered`, `head` also comes first within one instant. */
export interface DifferenceBound {
  tail: number;
  head: number;
  atMost: number;
  ordered?: boolean;
  /** With calendars, this takes the place of `atMost`. */
  isKept?(clock: WallClock, tail: number, head: number): boolean;
}

/** Where its label holds, at least one of its bounds must be kept. */
export interface Requirement {
  list: 'constraints' | 'hyperConstraints';
  index: number;
  label: ParsedLabel;
  bounds: DifferenceBound[];
}

/** A point that has to occur as soon as its waits are over, where the label holds. */
export interface PromptRequirement {
  index: number;
  point: number;
  label: ParsedLabel;
  waits: { from: number; label: ParsedLabel; constraint: Constraint }[];
}

export interface IndexedLink {
  index: number;
  end: number;
  min: number;
  max: number;
}

export class IndexedNetwork {
  readonly points: TimePoint[];
  readonly numbers: Map<string, number>;
  readonly links: IndexedLink[] = [];
  readonly linksFrom: IndexedLink[][];
  readonly ends = new Set<number>();
  readonly requirements: Requirement[] = [];
  readonly prompts: PromptRequirement[] = [];
  /** Where its label holds, a case starts only while the calendar is open. */
  readonly startCalendars: { calendar: string; label: ParsedLabel }[];
  readonly labels = new Map<Label, ParsedLabel>();
  /** By letter: the labels that read it; the labels that make a condition true. */
  readonly readers = new Map<string, ParsedLabel[]>();
  readonly conditions = new Map<string, ParsedLabel[]>();
  /** A number is in ticks, and above 0. */
  readonly reaction: Reaction;

  constructor(
    readonly network: Network,
    readonly scale: number,
    reaction: Reaction = reactionOf(network),
  ) {
    const ticks = (time: number): number => Math.round(time * scale);
    this.reaction = typeof reaction === 'number' ? ticks(reaction) || 'instantaneous' : reaction;
    this.points = network.timePoints;
    this.numbers = new Map(this.points.map(({ id }, point) => [id, point]));
    const number = (id: string): number => this.numbers.get(id)!;

    this.linksFrom = this.points.map(() => []);
    network.contingentLinks.forEach(({ from, to, min, max = Infinity }, index) => {
      const link = { index, end: number(to), min: ticks(min), max: ticks(max) };
      this.links.push(link);
      this.linksFrom[number(from)].push(link);
      this.ends.add(link.end);
    });
    this.points.forEach(({ unless }, point) => unless?.forEach((label) => this.parse(label).callsOff.push(point)));
    for (const { letter, anyOf } of network.conditions) {
      const labels = anyOf.map((label) => this.parse(label));
      this.conditions.set(letter, labels);
      for (const label of labels) label.conditions.push(letter);
    }

    this.addRequirements(number, ticks);
    const { at, whileOpen = [] } = network.start ?? {};
    this.startCalendars = at ? [] : whileOpen.map(({ calendar, label }) => ({ calendar, label: this.parse(label) }));
  }

  /** Nothing for a network without calendars. By default the start is the network's own, or else Monday 00:00. */
  clockFrom(start = givenStartOf(this.network) ?? ORDINARY_WEEK): WallClock | undefined {
    return hasCalendars(this.network) ? new WallClock(this.network, start) : undefined;
  }

  private addRequirements(number: (id: string) => number, ticks: (time: number) => number): void {
    const { network } = this;
    network.constraints.forEach((constraint, index) => {
      const { from, to, min, max, ordered, label, prompt } = constraint;
      const add = (bound: DifferenceBound): number =>
        this.requirements.push({ list: 'constraints', index, label: this.parse(label), bounds: [bound] });
      const [first, second] = [number(from), number(to)];
      const tests = hasCalendars(network) ? testsOnCalendars(constraint, this.ends.has(second)) : undefined;
      if (max !== undefined) add({ tail: first, head: second, atMost: ticks(max), isKept: tests?.max });
      if (min !== undefined) add({ tail: second, head: first, atMost: -ticks(min), isKept: tests?.min });
      if (prompt) this.prompts.push({ index, point: second, label: this.parse(label), waits: this.waitsOf(to) });
      if (ordered) add({ tail: second, head: first, atMost: 0, ordered: this.reaction === 'instantaneous' });
    });
    network.hyperConstraints.forEach(({ tail, heads, label }, index) => {
      const bounds = Object.keys(heads).map((id) => ({
        tail: number(tail),
        head: number(id),
        atMost: ticks(heads[id]),
      }));
      this.requirements.push({ list: 'hyperConstraints', index, label: this.parse(label), bounds });
    });
  }

  private waitsOf(point: string): PromptRequirement['waits'] {
    return this.network.constraints
      .filter(({ to, ordered }) => ordered && to === point)
      .map((constraint) => ({
        from: this.numbers.get(constraint.from)!,
        label: this.parse(constraint.label),
        constraint,
      }));
  }

  private parse(text: Label = ''): ParsedLabel {
    const known = this.labels.get(text);
    if (known) return known;
    const label: ParsedLabel = { literals: new Map(), impossible: false, callsOff: [], conditions: [] };
    for (const { letter, value } of literalsOf(text)) {
      if (label.literals.get(letter) === !value) label.impossible = true;
      label.literals.set(letter, value);
    }
    for (const letter of label.literals.keys()) {
      if (!this.readers.has(letter)) this.readers.set(letter, []);
      this.readers.get(letter)!.push(label);
    }
    this.labels.set(text, label);
    return label;
  }
}

/** The bounds of a wait are durations, which are over at a moment. Those of any other constraint count open time. */
function testsOnCalendars(item: Constraint, endsLink: boolean): Record<'min' | 'max', DifferenceBound['isKept']> {
  if (item.ordered && !endsLink)
    return {
      min: (clock, to, from) => to >= clock.earliestEnd(item, from),
      max: (clock, from, to) => to <= clock.latestEnd(item, from),
    };
  return {
    min: (clock, to, from) => clock.counted(item, 'min', from, to) >= item.min!,
    max: (clock, from, to) => clock.counted(item, 'max', from, to) <= item.max!,
  };
}
