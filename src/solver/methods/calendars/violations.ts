/** The terms with which the elimination begins: one for each way in which a requirement can be broken. */
import { clockOf } from '../../../calendar/clock.js';
import { END_OF_TIME, plus } from '../../engines/monotone/monotone.js';
import { hasFixedLength, surelyPinned, type Limit, type Point } from './game.js';
import { NOWHERE, type Bdd } from './run-sets.js';
import type { Stage } from './stage.js';
import { TRUE, withSourcesOf, type Term } from './term.js';

/** With `isStartGiven`, a case may also start while the calendar of its start is closed. */
export function violationsOf(stage: Stage, isStartGiven: boolean, mayHoldBack: boolean): Term[] {
  const { game, algebra } = stage;
  const doubtful = game.sets.or(game.unfollowed, game.inexact);
  const all = [
    ...game.limits.flatMap((limit) => missed(stage, limit)),
    ...game.points.flatMap((point, number) => [
      ...overdue(stage, point, number),
      ...(mayHoldBack ? unpinned(stage, point, number) : []),
      ...neverEnding(stage, point),
    ]),
    algebra.inRuns(TRUE, game.unfollowed),
  ].flatMap((term) => [
    algebra.inRuns(term, game.sets.not(doubtful)),
    algebra.inRuns(term && { ...term, isExact: false }, doubtful),
  ]);
  return (isStartGiven ? all : atPossibleStarts(stage, all)).filter((term) => term !== undefined);
}

/** The head comes too late, or is called off only after it should have come. */
function missed({ game, timeline, algebra }: Stage, { head, tail, bound, runs, sources }: Limit): (Term | undefined)[] {
  const { sets, points } = game;
  const applies = algebra.inRuns({ ...TRUE, sources }, sets.and(runs, points[tail].occurs));
  const tooLate = (term: Term | undefined, point: number): Term | undefined =>
    algebra.atLeast(term, point, tail, timeline.firstBeyond(tail, bound));
  let calledOffLate = [algebra.inRuns(applies, sets.not(points[head].occurs))];
  for (const callOff of points[head].callOffs)
    calledOffLate = calledOffLate.flatMap((term) =>
      term
        ? [
            algebra.inRuns(term, sets.not(callOff.runs)),
            ...callOff.after.map((point) => tooLate(algebra.inRuns(term, callOff.runs), point)),
          ]
        : [],
    );
  return [tooLate(algebra.inRuns(applies, points[head].occurs), head), ...calledOffLate];
}

/** The agent places the point after the longest time of one of its waits. A fixed wait that is alone leaves no choice. */
function overdue({ game, timeline, algebra }: Stage, { waits, endsLink }: Point, point: number): (Term | undefined)[] {
  const isAlone = (runs: Bdd): boolean => waits.filter((wait) => game.sets.overlap(wait.runs, runs)).length === 1;
  return waits
    .filter((wait) => !endsLink && wait.max && !(hasFixedLength(wait) && isAlone(wait.runs)))
    .map((wait) => {
      const term = algebra.inRuns(withSourcesOf(TRUE, wait), wait.runs);
      return algebra.atLeast(term, point, wait.from, plus(timeline.latest(wait)!, 1));
    });
}

/** The agent holds the point back, in runs in which a pin applies that depends on what happens later. */
function unpinned({ game, timeline, algebra }: Stage, { pins, waits }: Point, point: number): (Term | undefined)[] {
  const { sets } = game;
  return pins.flatMap(({ runs, sources }) => {
    let terms = [algebra.inRuns({ ...TRUE, sources }, sets.without(runs, surelyPinned(game, point)))];
    for (const wait of waits)
      terms = terms.flatMap((term) => {
        if (!term) return [];
        const waiting = algebra.inRuns(withSourcesOf(term, wait), wait.runs);
        const isLater = algebra.atLeast(waiting, point, wait.from, plus(timeline.earliest(wait), 1));
        return [algebra.inRuns(term, sets.not(wait.runs)), isLater];
      });
    return terms;
  });
}

/** The point waits for the end of a link that may never come, and nothing calls that off. */
function neverEnding({ game, timeline, algebra }: Stage, { waits, occurs }: Point): (Term | undefined)[] {
  const { sets, points } = game;
  return waits.flatMap(({ from, runs, sources }) => {
    const [link] = points[from].waits;
    if (!points[from].endsLink || link.max) return [];
    const waiting = sets.and(sets.and(runs, occurs), points[from].occurs);
    const term = algebra.inRuns({ ...TRUE, sources: sources | link.sources, isExact: false }, waiting);
    return waiting === NOWHERE
      ? []
      : [algebra.within(term, from, [{ from: timeline.windows[from].to - 1, to: END_OF_TIME }])];
  });
}

function atPossibleStarts({ game, timeline, algebra }: Stage, all: (Term | undefined)[]): (Term | undefined)[] {
  return game.starts.reduce((terms, { runs, calendar }) => {
    const open = clockOf(calendar).openings(timeline.starts);
    return terms.flatMap((term) =>
      term ? [algebra.within(algebra.inRuns(term, runs), 0, open), algebra.inRuns(term, game.sets.not(runs))] : [],
    );
  }, all);
}
