/**
 * A term is one way to lose: a set of runs, and conditions on the times of some points that all hold. Terms are closed
 * under leaving a point out (Fourier–Motzkin elimination), since every condition between two points is monotone.
 */
import { intersection, isSubset, type Period } from '../../../calendar/periods.js';
import type { Budget } from '../../budget.js';
import {
  compose,
  extreme,
  inverse,
  END_OF_TIME,
  nextIn,
  shift,
  valueAt,
  whereAtMost,
  type Monotone,
} from '../../engines/monotone/monotone.js';
import type { PointSet } from './ancestry.js';
import type { Sources, Wait } from './game.js';
import { EVERYWHERE, NOWHERE, type Bdd, type RunSets } from './run-sets.js';

/** The time of `late` is at least `least` of the time of `early`. */
export interface Gap {
  late: number;
  early: number;
  least: Monotone;
}

/** The time of the point is one of these. */
export interface Within {
  point: number;
  times: Period[];
}

export interface Term {
  runs: Bdd;
  /** At most one for each ordered pair of points, and for each point. */
  gaps: Gap[];
  withins: Within[];
  /** The requirements from which it follows. */
  sources: Sources;
  /** The points at which the environment has to make the right choice. */
  chances: PointSet;
  /** Whether the agent surely loses. If not, it only loses with the strategies that were tried. */
  isExact: boolean;
}

export const TRUE: Term = { runs: EVERYWHERE, gaps: [], withins: [], sources: 0n, chances: 0n, isExact: true };

const STEPS_FOR_A_TERM = 60;
export const STEPS_FOR_A_PIECE = 8;

export const withSourcesOf = (term: Term, { sources }: Wait): Term => ({ ...term, sources: term.sources | sources });

export const pointsOf = ({ gaps, withins }: Term): number[] => [
  ...gaps.flatMap(({ late, early }) => [late, early]),
  ...withins.map(({ point }) => point),
];

export const readsTime = ({ gaps, withins }: Term, point: number): boolean =>
  gaps.some(({ late, early }) => late === point || early === point) || withins.some((within) => within.point === point);

/** A term in parts: what does not read the point, the least and the greatest times that it may have, and its set. */
export interface TermParts {
  rest: Term;
  lower: Gap[];
  upper: Gap[];
  times?: Period[];
}

export function partsOf(term: Term, point: number): TermParts {
  const { gaps, withins } = term;
  return {
    rest: {
      ...term,
      gaps: gaps.filter(({ late, early }) => late !== point && early !== point),
      withins: withins.filter((within) => within.point !== point),
    },
    lower: gaps.filter(({ late }) => late === point),
    upper: gaps.filter(({ early }) => early === point),
    times: withins.find((within) => within.point === point)?.times,
  };
}

/** `undefined` stands for a term that cannot hold. Each operation may return it, and most accept it. */
export class TermAlgebra {
  /** `windows` has, for each point, the period that holds its time. */
  constructor(
    readonly sets: RunSets,
    readonly windows: Period[],
    readonly budget: Budget,
  ) {}

  inRuns(term: Term | undefined, runs: Bdd): Term | undefined {
    const both = term ? this.sets.and(term.runs, runs) : NOWHERE;
    return both === NOWHERE ? undefined : { ...term!, runs: both };
  }

  and(a: Term | undefined, b: Term | undefined): Term | undefined {
    if (!a || !b) return undefined;
    this.budget.spend(STEPS_FOR_A_TERM);
    const origins = { sources: a.sources | b.sources, chances: a.chances | b.chances, isExact: a.isExact && b.isExact };
    let term = this.inRuns({ ...a, ...origins }, b.runs);
    for (const { point, times } of b.withins) term = this.within(term, point, times);
    for (const { late, early, least } of b.gaps) term = this.atLeast(term, late, early, least);
    return term;
  }

  within(term: Term | undefined, point: number, times: Period[]): Term | undefined {
    if (!term) return undefined;
    this.budget.spend(STEPS_FOR_A_TERM + times.length);
    const before = this.timesOf(term, point);
    if (isSubset(before, times)) return term;
    const both = intersection(before, times);
    if (both.length === 0) return undefined;
    return { ...term, withins: [...term.withins.filter((other) => other.point !== point), { point, times: both }] };
  }

  /** With the time of `late` at least `least` of that of `early`. */
  atLeast(term: Term | undefined, late: number, early: number, least: Monotone): Term | undefined {
    if (!term) return undefined;
    this.budget.spend(STEPS_FOR_A_TERM + STEPS_FOR_A_PIECE * least.length);
    const [ofLate, ofEarly] = [this.windows[late], this.windows[early]];
    if (late === early) return this.within(term, late, whereAtMost(least, shift(0), ofEarly));
    const [lowest, highest] = [valueAt(least, ofEarly.from), valueAt(least, ofEarly.to - 1)];
    if (lowest >= ofLate.to) return undefined;
    if (highest <= ofLate.from) return term;
    if (lowest === highest) return this.within(term, late, [{ from: lowest, to: END_OF_TIME }]);
    if (ofLate.to === ofLate.from + 1)
      return this.within(term, early, [{ from: -END_OF_TIME, to: valueAt(inverse(least, ofEarly), ofLate.to) }]);

    const same = term.gaps.find((gap) => gap.late === late && gap.early === early);
    const gap = { late, early, least: same ? extreme('greatest', same.least, least, ofEarly) : least };
    const opposite = term.gaps.find((other) => other.late === early && other.early === late);
    if (opposite && whereAtMost(compose(opposite.least, gap.least, ofEarly), shift(0), ofEarly).length === 0)
      return undefined;
    return { ...term, gaps: [...term.gaps.filter((other) => other !== same), gap] };
  }

  /** With the time of `early` at most `most` of that of `late`. */
  atMost(term: Term | undefined, early: number, late: number, most: Monotone): Term | undefined {
    return term && this.atLeast(term, late, early, inverse(most, this.windows[late]));
  }

  /** What must hold of the other points so that the term holds for some time of this one. */
  forSomeTime(term: Term | undefined, point: number): Term | undefined {
    if (!term) return undefined;
    const { rest, lower, upper, times = [this.windows[point]] } = partsOf(term, point);
    const next = nextIn(times);
    let result: Term | undefined = rest;
    for (const { early, least } of lower) {
      const window = this.windows[early];
      const first = compose(next, least, window);
      for (const gap of upper) result = this.atLeast(result, gap.late, early, compose(gap.least, first, window));
      if (upper.length === 0)
        result = this.within(result, early, [
          { from: -END_OF_TIME, to: valueAt(inverse(first, window), times.at(-1)!.to) },
        ]);
    }
    for (const { late, least } of lower.length === 0 ? upper : [])
      result = this.within(result, late, [{ from: valueAt(least, times[0].from), to: END_OF_TIME }]);
    return result;
  }

  /** For a term that grows with the point: what must hold of the others if its time is `time` of that of `from`. */
  withTimeOf(term: Term, point: number, from: number, time: Monotone): Term | undefined {
    const { rest, lower, times } = partsOf(term, point);
    const isSame = time.length === 1 && time[0].slope === 1 && time[0].offset === 0;
    const back = isSame ? time : inverse(time, this.windows[from]);
    let result = times ? this.within(rest, from, [{ from: valueAt(back, times[0].from), to: END_OF_TIME }]) : rest;
    for (const { early, least } of lower)
      result = this.atLeast(result, from, early, isSame ? least : compose(back, least, this.windows[early]));
    return result;
  }

  /** Whether a later time of the point never turns the term from true to false. */
  growsWith(term: Term, point: number): boolean {
    const [first, second] = this.timesOf(term, point);
    return !second && first.to === this.windows[point].to && term.gaps.every(({ early }) => early !== point);
  }

  timesOf({ withins }: Term, point: number): Period[] {
    return withins.find((within) => within.point === point)?.times ?? [this.windows[point]];
  }
}
