/** For a limit, a task that has a calendar starts at the first open moment after its token comes. */
import type { FlowNode } from '../../model.js';
import type { TranslationContext } from '../context.js';
import type { DraftPoint, Token } from '../draft/draft.js';
import type { Happening } from '../trace.js';

/** `token` is that of the happening, which stands unless the happening is the start of such a task. */
export function whenOpen(context: TranslationContext, happening: Happening, token: Token): Token {
  const { draft, bdd } = context;
  if (!happening.task) return token;
  const point = (happening.opening ??= addOpening(context, happening.task, happening));
  return { point, runs: point.cancellations.length > 0 ? bdd.and(token.runs, draft.marked(point)) : token.runs };
}

function addOpening({ draft, trace }: TranslationContext, { id, calendar }: FlowNode, arrival: Token): DraftPoint {
  const opening = draft.point(id, arrival.runs, 'open');
  const noOpenTime = { min: 0, max: 0, minCalendar: calendar, maxCalendar: calendar };
  draft.link(arrival.point, opening, { element: id, role: 'order' }, noOpenTime);
  // Whatever cuts the task off before the calendar opens keeps it from starting.
  const end = trace.visits.find(({ element, start }) => element === id && start === arrival.point)?.end;
  opening.cancellations.push(...(end ?? arrival.point).cancellations);
  return opening;
}
