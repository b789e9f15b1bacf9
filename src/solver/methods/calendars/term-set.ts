/** A union of terms, which is kept small: a term that another one covers is dropped, and two that make one are joined. */
import { isSubset, united } from '../../../calendar/periods.js';
import { extreme, whereAtMost } from '../../engines/monotone/monotone.js';
import { STEPS_FOR_A_PIECE, type Gap, type Term, type TermAlgebra, type Within } from './term.js';

const STEPS_FOR_A_COMPARISON = 10;
const BYTES_FOR_A_TERM = 20_000;

export class TermSet {
  private list: Term[] = [];

  constructor(private readonly algebra: TermAlgebra) {}

  get terms(): readonly Term[] {
    return this.list;
  }

  /** Returns the term as it is kept, or nothing if it adds nothing. */
  add(term: Term | undefined): Term | undefined {
    if (!term) return undefined;
    const { budget } = this.algebra;
    budget.spend(STEPS_FOR_A_COMPARISON * this.list.length);
    budget.hold(BYTES_FOR_A_TERM * this.list.length);
    if (this.list.some((other) => this.covers(other, term))) return undefined;
    this.list = this.list.filter((other) => !this.covers(term, other));
    for (const other of this.list) {
      const union = this.union(other, term);
      if (!union) continue;
      this.list = this.list.filter((kept) => kept !== other);
      return this.add(union);
    }
    this.list.push(term);
    return term;
  }

  /** Removes the terms that pass the test, and returns them. */
  take(test: (term: Term) => boolean): Term[] {
    const taken = this.list.filter(test);
    if (taken.length > 0) this.list = this.list.filter((term) => !taken.includes(term));
    return taken;
  }

  private covers(a: Term, b: Term): boolean {
    return (
      (a.isExact || !b.isExact) &&
      a.gaps.every((gap) => gapLike(gap, b)) &&
      this.algebra.sets.within(b.runs, a.runs) &&
      a.withins.every((within) => this.hasWithin(b, within)) &&
      a.gaps.every((gap) => this.hasGap(b, gap))
    );
  }

  /** One term for both, if they differ in a single condition. */
  private union(a: Term, b: Term): Term | undefined {
    if (a.runs !== b.runs || a.isExact !== b.isExact || a.gaps.length !== b.gaps.length) return undefined;
    if (!a.gaps.every((gap) => gapLike(gap, b))) return undefined;
    const points = [...new Set([...a.withins, ...b.withins].map(({ point }) => point))].filter((point) => {
      const [ofA, ofB] = [a, b].map((term) => this.algebra.timesOf(term, point));
      return !isSubset(ofA, ofB) || !isSubset(ofB, ofA);
    });
    if (points.length > 1) return undefined;
    const gaps = a.gaps.filter((gap) => !this.isAtMost(gap, gapLike(gap, b)!) || !this.isAtMost(gapLike(gap, b)!, gap));
    if (gaps.length + points.length > 1) return undefined;

    const union = { ...a, sources: a.sources | b.sources, chances: a.chances | b.chances };
    const [[gap], [point]] = [gaps, points];
    if (gap) {
      const least = extreme('least', gap.least, gapLike(gap, b)!.least, this.algebra.windows[gap.early]);
      return { ...union, gaps: a.gaps.map((other) => (other === gap ? { ...gap, least } : other)) };
    }
    const times = united([a, b].flatMap((term) => this.algebra.timesOf(term, point)));
    return this.algebra.within({ ...union, withins: a.withins.filter((other) => other.point !== point) }, point, times);
  }

  private hasWithin(term: Term, { point, times }: Within): boolean {
    return isSubset(this.algebra.timesOf(term, point), times);
  }

  /** Whether the term's own gap between these points asks as much, at the times that the term allows. */
  private hasGap(term: Term, gap: Gap): boolean {
    return this.isAtMost(gap, gapLike(gap, term)!, this.algebra.timesOf(term, gap.early));
  }

  private isAtMost(a: Gap, b: Gap, times = [this.algebra.windows[a.early]]): boolean {
    if (a.least === b.least) return true;
    this.algebra.budget.spend(STEPS_FOR_A_PIECE * (a.least.length + b.least.length));
    return isSubset(times, whereAtMost(a.least, b.least, { from: times[0].from, to: times.at(-1)!.to }));
  }
}

const gapLike = ({ late, early }: Gap, { gaps }: Term): Gap | undefined =>
  gaps.find((gap) => gap.late === late && gap.early === early);
