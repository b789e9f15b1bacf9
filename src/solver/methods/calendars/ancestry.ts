/** Which points come before which by the waits alone, and so what the agent is sure to know at a point. */
import { isMark, pointOfLetter, type Game } from './game.js';
import { EVERYWHERE, NOWHERE, type Bdd } from './run-sets.js';

/** A set of points, with one bit for each. */
export type PointSet = bigint;

export const bitOf = (point: number): PointSet => 1n << BigInt(point);

/** The positions of the bits that are set. */
export const membersOf = (bits: bigint): number[] =>
  [...bits.toString(2)].reverse().flatMap((bit, position) => (bit === '1' ? position : []));

export class Ancestry {
  /** For each point, itself and the points that wait for it in some run, directly or not. */
  readonly descendants: PointSet[];
  /** For each point that was asked about: its ancestors from `next` on, each with the runs in which it is one. */
  private readonly searches = new Map<number, { next: number; runs: Map<number, Bdd> }>();

  constructor(private readonly game: Pick<Game, 'sets' | 'points'>) {
    const { points } = game;
    this.descendants = points.map((_, point) => bitOf(point));
    for (let point = points.length - 1; point > 0; point--)
      for (const { from } of points[point].waits) this.descendants[from] |= this.descendants[point];
  }

  /** Whether `later` is `earlier`, or waits for it in some run. */
  mayLeadTo(earlier: number, later: number): boolean {
    return (this.descendants[earlier] & bitOf(later)) !== 0n;
  }

  /** The runs in which `later` is `earlier`, or waits for it. */
  leadsTo(earlier: number, later: number): Bdd {
    if (!this.mayLeadTo(earlier, later)) return NOWHERE;
    if (earlier === 0) return EVERYWHERE;
    const { sets, points } = this.game;
    if (!this.searches.has(later)) this.searches.set(later, { next: later, runs: new Map([[later, EVERYWHERE]]) });
    const search = this.searches.get(later)!;
    for (; search.next > earlier; search.next--) {
      const runs = search.runs.get(search.next);
      for (const wait of runs ? points[search.next].waits : [])
        search.runs.set(wait.from, sets.or(search.runs.get(wait.from) ?? NOWHERE, sets.and(runs!, wait.runs)));
    }
    return search.runs.get(earlier) ?? NOWHERE;
  }

  /**
   * For each letter that has to be known to tell whether a run of `within` is one of `runs`: its point, and the runs in
   * which `point` does not wait for that.
   */
  unknownAt(point: number, runs: Bdd, within: Bdd): { from: number; runs: Bdd }[] {
    const { sets } = this.game;
    return [...sets.lettersAsked(runs, within)]
      .map(([letter, asked]) => ({ from: pointOfLetter(letter), runs: sets.without(asked, this.knows(point, letter)) }))
      .filter((unknown) => unknown.runs !== NOWHERE);
  }

  /** Whether a point occurs is also known once the winner of its race has. */
  private knows(point: number, letter: number): Bdd {
    const { sets, points } = this.game;
    const source = pointOfLetter(letter);
    const known = this.leadsTo(source, point);
    if (!isMark(letter)) return known;
    const byWinners = points[source].callOffs.map(({ after }) => ({
      runs:
        after.length > 0
          ? after.reduce((runs, winner) => sets.and(runs, this.leadsTo(winner, point)), EVERYWHERE)
          : NOWHERE,
    }));
    return sets.or(known, sets.anyOf(byWinners));
  }
}
