/** Eliminates the time of a point that the environment places, or that the agent places as soon as it may. */
import type { Stage } from './stage.js';
import { withSourcesOf, type Term } from './term.js';

/** The term for the start of the link, in which the environment can end it so that `term` holds. */
export function beforeLink({ game, timeline, algebra }: Stage, term: Term, point: number): Term | undefined {
  const [link] = game.points[point].waits;
  const latest = timeline.latest(link);
  // If later is never better for the agent, the environment takes the longest duration.
  if (latest && algebra.growsWith(term, point))
    return algebra.withTimeOf(withSourcesOf(term, link), point, link.from, latest);
  let ending = algebra.atLeast(withSourcesOf(term, link), point, link.from, timeline.earliest(link));
  if (latest) ending = algebra.atMost(ending, point, link.from, latest);
  return algebra.forSomeTime(
    algebra.within(ending, point, timeline.possibleEnds(link) ?? [timeline.windows[point]]),
    point,
  );
}

/** The terms for the points that it waits for: one for each wait that can be the last to be over. */
export function beforePromptPoint({ game, timeline, algebra }: Stage, term: Term, point: number): (Term | undefined)[] {
  const { sets, points } = game;
  const { waits, pins } = points[point];
  const growsWithIt = algebra.growsWith(term, point);
  const sources = pins.reduce(
    (all, pin) => (!growsWithIt && sets.overlap(pin.runs, term.runs) ? all | pin.sources : all),
    term.sources,
  );
  return waits.flatMap((last) => {
    if (!sets.overlap(term.runs, last.runs)) return [];
    const waiting = algebra.inRuns(withSourcesOf({ ...term, sources }, last), last.runs);
    if (growsWithIt) return algebra.withTimeOf(waiting!, point, last.from, timeline.earliest(last));
    let cases = [algebra.atMost(waiting, point, last.from, timeline.earliest(last))];
    for (const wait of waits)
      cases = cases.flatMap((some) => {
        if (!some || !sets.overlap(some.runs, wait.runs)) return some ?? [];
        const applying = algebra.inRuns(withSourcesOf(some, wait), wait.runs);
        return [
          algebra.inRuns(some, sets.not(wait.runs)),
          algebra.atLeast(applying, point, wait.from, timeline.earliest(wait)),
        ];
      });
    return cases.map((some) => algebra.forSomeTime(some, point));
  });
}
