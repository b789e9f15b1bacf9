/** A network as the verifier reads it, indexed once for many runs. Nothing here is shared with the solver. */
import { literalsOf } from '../network/label.js';
import { reactionOf, type Label, type Network, type Reaction, type TimePoint } from '../network/network.js';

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
}

/** Where its label holds, at least one of its bounds must be kept. */
export interface Requirement {
  list: 'constraints' | 'hyperConstraints';
  index: number;
  label: ParsedLabel;
  bounds: DifferenceBound[];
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
  }

  private addRequirements(number: (id: string) => number, ticks: (time: number) => number): void {
    const { network } = this;
    network.constraints.forEach(({ from, to, min, max, ordered, label }, index) => {
      const add = (bound: DifferenceBound): number =>
        this.requirements.push({ list: 'constraints', index, label: this.parse(label), bounds: [bound] });
      const [first, second] = [number(from), number(to)];
      if (max !== undefined) add({ tail: first, head: second, atMost: ticks(max) });
      if (min !== undefined) add({ tail: second, head: first, atMost: -ticks(min) });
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
