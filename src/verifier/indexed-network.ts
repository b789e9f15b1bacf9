/** A network as the verifier reads it, prepared once for many runs. Nothing here is shared with the solvers. */
import { literalsOf } from '../network/label.js';
import { reactionOf, type Label, type Network, type Reaction, type TimePoint } from '../network/network.js';

/** A label that is taken apart, with what follows once it is known. */
export interface Clause {
  literals: Map<string, boolean>;
  /** It holds a letter and its negation. */
  impossible: boolean;
  callsOff: number[];
  /** The letters of the conditions that list it. */
  conditions: string[];
}

/** `head − tail ≤ most`, in ticks; if `ordered`, `head` also comes first within one instant. */
export interface Bound {
  tail: number;
  head: number;
  most: number;
  ordered?: boolean;
}

/** Where its label holds, at least one of its bounds must be kept. */
export interface Requirement {
  list: 'constraints' | 'hyperConstraints';
  index: number;
  label: Clause;
  bounds: Bound[];
}

export interface Link {
  index: number;
  end: number;
  min: number;
  max: number;
}

export class Rules {
  readonly points: TimePoint[];
  readonly numbers: Map<string, number>;
  readonly links: Link[] = [];
  readonly linksFrom: Link[][];
  readonly ends = new Set<number>();
  readonly requirements: Requirement[] = [];
  readonly clauses = new Map<Label, Clause>();
  /** By letter: the clauses that read it; the clauses that make a condition true. */
  readonly readers = new Map<string, Clause[]>();
  readonly conditions = new Map<string, Clause[]>();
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
    this.points.forEach(({ unless }, point) => unless?.forEach((label) => this.clause(label).callsOff.push(point)));
    for (const { letter, anyOf } of network.conditions) {
      const clauses = anyOf.map((label) => this.clause(label));
      this.conditions.set(letter, clauses);
      for (const clause of clauses) clause.conditions.push(letter);
    }

    network.constraints.forEach(({ from, to, min, max, ordered, label }, index) => {
      const add = (bound: Bound): number =>
        this.requirements.push({ list: 'constraints', index, label: this.clause(label), bounds: [bound] });
      const [first, second] = [number(from), number(to)];
      if (max !== undefined) add({ tail: first, head: second, most: ticks(max) });
      if (min !== undefined) add({ tail: second, head: first, most: -ticks(min) });
      if (ordered) add({ tail: second, head: first, most: 0, ordered: this.reaction === 'instantaneous' });
    });
    network.hyperConstraints.forEach(({ tail, heads, label }, index) => {
      const bounds = Object.keys(heads).map((id) => ({ tail: number(tail), head: number(id), most: ticks(heads[id]) }));
      this.requirements.push({ list: 'hyperConstraints', index, label: this.clause(label), bounds });
    });
  }

  private clause(label: Label = ''): Clause {
    const known = this.clauses.get(label);
    if (known) return known;
    const clause: Clause = { literals: new Map(), impossible: false, callsOff: [], conditions: [] };
    for (const { letter, value } of literalsOf(label)) {
      if (clause.literals.get(letter) === !value) clause.impossible = true;
      clause.literals.set(letter, value);
    }
    for (const letter of clause.literals.keys()) {
      if (!this.readers.has(letter)) this.readers.set(letter, []);
      this.readers.get(letter)!.push(clause);
    }
    this.clauses.set(label, clause);
    return clause;
  }
}
