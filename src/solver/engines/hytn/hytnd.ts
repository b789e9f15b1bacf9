/**
 * Hyper temporal networks with decisions (Cairo et al., TIME 2017, §5.1), solved by Algorithms 2 and 3 inside the SAT
 * search: a hyper-edge becomes active as soon as its label holds, and the labels of a negative cycle become a clause.
 *
 * Invariant: an inactive hyper-edge watches a literal of its label that is not true yet.
 */
import type { Budget } from '../../budget.js';
import { STRUCTURE, type EncodedLiteral } from '../../problem/problem.js';
import { Cdcl, type Theory, type TheoryLemma } from '../sat/cdcl.js';
import { Hytn } from './hytn.js';

/** The origin of a hyper-edge that stands for no requirement. Sources can therefore serve as origins. */
export const NO_ORIGIN = STRUCTURE;

export class Hytnd implements Theory {
  readonly hytn: Hytn;
  readonly sat: Cdcl;
  /** By hyper-edge: a number of the caller's, which comes back in `sat.core()`. */
  readonly origins: number[] = [];
  private readonly labels: (readonly EncodedLiteral[])[] = [];
  private readonly watchers: (number[] | undefined)[] = [];

  constructor(
    size: number,
    private readonly budget: Budget,
  ) {
    this.hytn = new Hytn(size, budget);
    this.sat = new Cdcl(budget, this);
  }

  /** Completes the hyper-edge whose heads were given to `hytn.head`. All must be added before the first search. */
  close(tail: number, label: readonly EncodedLiteral[], origin: number): void {
    const edge = this.hytn.close(tail);
    this.labels.push(label);
    this.origins.push(origin);
    if (label.length === 0) this.hytn.activate(edge);
    else this.watch(label[0], edge);
  }

  /** Adds a requirement that no schedule meets. */
  forbid(label: readonly EncodedLiteral[], origin: number): void {
    const negated = label.map((literal) => literal ^ 1);
    this.sat.add(negated, [origin]);
  }

  assert(literal: EncodedLiteral): void {
    const edges = this.watchers[literal];
    if (!edges) return;
    this.budget.spend(3 * edges.length);
    let kept = 0;
    for (const edge of edges) {
      const open = this.openLiteral(this.labels[edge]);
      if (open !== undefined) this.watch(open, edge);
      else {
        edges[kept++] = edge;
        this.hytn.activate(edge);
      }
    }
    edges.length = kept;
  }

  check(): TheoryLemma | undefined {
    const cycle = this.hytn.settle();
    if (!cycle) return undefined;
    const literals = new Set<EncodedLiteral>();
    const origins = new Set<number>();
    for (const edge of cycle) {
      for (const literal of this.labels[edge]) literals.add(literal ^ 1);
      origins.add(this.origins[edge]);
    }
    origins.delete(NO_ORIGIN);
    return { literals: [...literals], origins: [...origins] };
  }

  save(): void {
    this.hytn.save();
  }

  restore(level: number): void {
    this.hytn.restore(level);
  }

  private watch(literal: EncodedLiteral, edge: number): void {
    while (this.watchers.length <= literal) this.watchers.push(undefined);
    (this.watchers[literal] ??= []).push(edge);
  }

  /** A literal that is not true: a false one if there is any, since that one stays so for longest. */
  private openLiteral(label: readonly EncodedLiteral[]): EncodedLiteral | undefined {
    let open: EncodedLiteral | undefined;
    for (const literal of label) {
      if (this.sat.holds(literal ^ 1)) return literal;
      if (!this.sat.holds(literal)) open = literal;
    }
    return open;
  }
}
