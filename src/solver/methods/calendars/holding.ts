/**
 * Eliminates the time of a point that the agent may hold back. The agent loses if every time is covered by some term.
 *
 * The search works with terms of the form "every time before the frontier is too early or lost". It starts from the
 * waits, and moves the frontier on over one term after another, until it has passed the end of the window.
 */
import { difference, type Period } from '../../../calendar/periods.js';
import { backThrough, compose, inverse, shift, valueAt } from '../../engines/monotone/monotone.js';
import type { Wait } from './game.js';
import type { Stage } from './stage.js';
import { TermSet } from './term-set.js';
import { partsOf, TermAlgebra, TRUE, withSourcesOf, type Term } from './term.js';

/** The terms for the points before it, in which the agent loses whenever it places the point. */
export function beforeHeldPoint(stage: Stage, terms: Term[], point: number): (Term | undefined)[] {
  const { game, timeline } = stage;
  const { sets, budget, windows } = stage.algebra;
  // The frontier takes the place of the point, and can lie just beyond its window.
  const beyond = windows[point].to;
  const algebra = new TermAlgebra(sets, windows.with(point, { from: windows[point].from, to: beyond + 1 }), budget);
  const runs = sets.anyOf(terms);
  const frontiers = new TermSet(algebra);
  for (const wait of game.points[point].waits) {
    const waiting = algebra.inRuns(withSourcesOf({ ...TRUE, runs }, wait), wait.runs);
    frontiers.add(algebra.atMost(waiting, point, wait.from, timeline.earliest(wait)));
  }
  const pending = [...frontiers.terms];
  for (const frontier of pending)
    for (const term of terms) {
      if (!frontiers.terms.includes(frontier)) break;
      const moved = frontiers.add(movedOver(algebra, frontier, term, point, windows[point]));
      if (moved) pending.push(moved);
    }
  const passed = [{ from: beyond, to: beyond + 1 }];
  return frontiers.terms.map((frontier) => algebra.forSomeTime(algebra.within(frontier, point, passed), point));
}

/** The frontier at the end of the stretch of `term` that begins at the old frontier. */
function movedOver(algebra: TermAlgebra, frontier: Term, term: Term, point: number, window: Period): Term | undefined {
  if (!algebra.sets.overlap(frontier.runs, term.runs)) return undefined;
  const { rest, lower, upper, times = [window] } = partsOf(term, point);
  const domain = algebra.windows[point];
  const hasBegun = algebra.forSomeTime(algebra.and(frontier, { ...TRUE, gaps: lower }), point);
  let moved = algebra.and(hasBegun, rest);
  for (const { late, least } of upper) moved = algebra.atLeast(moved, late, point, compose(least, shift(-1), domain));

  // Every time from the old frontier to the new one has to be in the term's set.
  const back = backThrough(times);
  const old = partsOf(frontier, point);
  for (const { late, least } of old.upper) moved = algebra.atLeast(moved, late, point, compose(least, back, domain));
  const reach = old.times?.at(-1)?.to ?? domain.to;
  return algebra.within(moved, point, [{ from: domain.from, to: valueAt(inverse(back, domain), reach) }]);
}

/** The agent cannot end a duration of its own while the calendar on which it counts is closed. */
export function endsWhileClosed({ timeline, algebra }: Stage, wait: Wait, point: number): Term | undefined {
  const ends = wait.max && timeline.possibleEnds(wait);
  const waiting = ends && algebra.inRuns(withSourcesOf(TRUE, wait), wait.runs);
  return waiting && algebra.within(waiting, point, difference([timeline.windows[point]], ends));
}
