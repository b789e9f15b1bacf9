/** Finds the steps, waits and choices that bear on the time between the ends of each limit. */
import { grouped } from '../../../common/grouped.js';
import { hasCalendar } from '../../time/range.js';
import type { Influence } from '../../translation.js';
import type { Draft, DraftConstraint } from '../draft/draft.js';
import { ancestryOf, beforeCalendars } from '../waiting/ancestry.js';

export function influencesOf(draft: Draft, limits: DraftConstraint[]): Influence[] {
  return [...grouped(limits, ({ element }) => element)].map(([limit, constraints]) => ({
    limit,
    elements: [...new Set(constraints.flatMap((constraint) => elementsBehind(draft, constraint)))],
  }));
}

/** What both ends wait for alike moves them alike, and so does not count unless a calendar tells the days apart. */
function elementsBehind(draft: Draft, limit: DraftConstraint): string[] {
  const ancestry = ancestryOf(draft, [limit.from], [limit.to], limit.runs);
  const points = [...ancestry.first, ...ancestry.second, ...beforeCalendars(draft, ancestry, hasCalendar(limit))];
  return points.flatMap(({ element, choice, isUntimed, waits }) => [
    ...(choice !== undefined || isUntimed ? [element] : []),
    ...waits.flatMap((wait) =>
      wait.role !== 'order' && draft.bdd.overlap(wait.runs, limit.runs) ? [wait.element] : [],
    ),
  ]);
}
