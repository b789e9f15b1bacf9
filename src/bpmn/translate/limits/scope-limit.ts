/** The limit on a process or a sub-process as a whole, from its start to the end of its last token. */
import type { Limit, ModelElement, Process, TimeRange } from '../../model.js';
import { hasBound } from '../../time/range.js';
import type { TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import { recordHappening } from '../time-points.js';

/** `exits` are the moments at which its last token ends, one for each way to end. */
export function limitProcess(context: TranslationContext, process: Process, start: Token, exits: Token[]): void {
  recordHappening(context, process, 'start', start);
  for (const exit of exits) recordHappening(context, process, 'end', exit);
  limitSpan(context, process, process.limit, start, exits);
}

/** If the scope is cut off from outside, its end is called off. The upper bound must not have passed by then either. */
export function limitSpan(
  { draft }: TranslationContext,
  { id }: ModelElement,
  range: TimeRange,
  start: Token,
  exits: Token[],
): void {
  if (!hasBound(range)) return;
  for (const { point, runs } of exits) draft.limit(start.point, point, runs, id, range);
}

/**
 * A due date binds each instance of its step, also one that is cut off after it has passed. Returns whether there is any
 * instance. A process has none: its due date is a limit between its start and its end like any other.
 */
export function addDueDate(context: TranslationContext, limit: Limit, calledFile: Process | undefined): boolean {
  const visits = context.trace.visits.filter(
    (visit) => visit.element === limit.from && visit.calledFile === calledFile,
  );
  for (const { start, end, runs } of visits)
    limitSpan(context, limit, limit, { point: start, runs }, [{ point: end, runs }]);
  return visits.length > 0;
}
