/**
 * Keeps the agent's choices to what it can know. A choice is sure to know the points that it waits for. It may or may not
 * know the points of branches that run beside it.
 */
import { shift } from '../../engines/monotone/monotone.js';
import { bitOf, type Ancestry, type PointSet } from './ancestry.js';
import { pointOfLetter } from './game.js';
import { EVERYWHERE, type Bdd } from './run-sets.js';
import type { Stage } from './stage.js';
import { partsOf, pointsOf, TRUE, type Term } from './term.js';

export class Observability {
  constructor(
    private readonly stage: Stage,
    private readonly ancestry: Ancestry,
  ) {}

  /** The points whose times or letters the term reads, each with the runs in which `point` does not wait for it. */
  unseen(term: Term, point: number): { from: number; runs: Bdd }[] {
    const { sets, points } = this.stage.game;
    const times = [...new Set(pointsOf(term))].map((from) => ({
      from,
      runs: sets.without(term.runs, this.ancestry.leadsTo(from, point)),
    }));
    const stated = points[point].waits.filter(({ sources }) => sources !== 0n);
    const letters = this.ancestry.unknownAt(point, term.runs, stated.length > 0 ? sets.anyOf(stated) : EVERYWHERE);
    return [...times.filter(({ runs }) => runs), ...letters];
  }

  /**
   * A term that holds wherever this one does, and that does not read both the point and something unseen. If the point
   * can come too late in it, the unseen is taken to be at its worst. Otherwise the choice at the point is.
   */
  assumingTheWorst(term: Term, point: number): Term {
    const unseen = new Set(this.unseen(term, point).map(({ from }) => from));
    if (unseen.size === 0) return term;
    const { sets } = this.stage.game;
    const { lower, upper, times } = partsOf(term, point);
    const ignored = lower.length > 0 || times || upper.length === 0 ? unseen : new Set([point]);
    const letters = [...sets.lettersOf(term.runs)].filter((letter) => ignored.has(pointOfLetter(letter)));
    return {
      ...term,
      runs: letters.reduce((runs, letter) => sets.quantified('some', runs, letter), term.runs),
      gaps: term.gaps.filter(({ late, early }) => !ignored.has(late) && !ignored.has(early)),
      withins: term.withins.filter((within) => !ignored.has(within.point)),
      isExact: false,
    };
  }

  /** The terms in which the point comes before something that the term reads, and so cannot know it. */
  notWaiting(term: Term, point: number): (Term | undefined)[] {
    const { algebra } = this.stage;
    return this.unseen(term, point).map(({ from, runs }) =>
      algebra.atLeast({ ...TRUE, runs, isExact: false }, from, point, shift(1)),
    );
  }

  /**
   * Whether the term rests on a choice of the environment that the agent might have seen before it chose at the point.
   * What calls the point off does not count, since the point has no choice left once that has come.
   */
  restsOnEarlierChance({ chances }: Term, point: number): boolean {
    const cancellers = this.stage.game.points[point].callOffs.flatMap(({ after }) => after);
    const later: PointSet = cancellers.reduce(
      (set, canceller) => set | bitOf(canceller),
      this.ancestry.descendants[point],
    );
    return (chances & ~later) !== 0n;
  }
}
