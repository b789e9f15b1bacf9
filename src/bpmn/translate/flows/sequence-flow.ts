/**
 * Sequence flows carry a token to the next node. A delay of the agent's is added by `pointAfter`, when the token
 * arrives.
 */
import type { SequenceFlow } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { NEVER } from '../draft/bdd.js';
import type { Origin, Token } from '../draft/draft.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import { reportEndlessLoop } from '../scopes/structure-warnings.js';
import type { Traversal } from '../scopes/traversal.js';
import { newPoint, pointAtOnce, recordHappening, recordVisit } from '../time-points.js';
import type { Arrival } from '../tokens.js';

/** Sends a token along an edge. If the edge has been taken as often as its loop allows, the token is stuck. */
export function passAlong(
  context: TranslationContext,
  { arrivals, outcome }: Traversal,
  { arc, flow, to }: UnrolledEdge,
  arrival: Arrival,
): void {
  const { point, runs, state } = arrival;
  if (runs === NEVER) return;
  if (!to) {
    reportEndlessLoop(context, flow ?? arc.source);
    outcome.stuck.push({ point, runs, cause: 'loop' });
    return;
  }
  if (flow) {
    recordHappening(context, flow, 'passed', arrival);
    context.trace.passages.push({ element: flow.id, runs });
  }
  if (!arrivals.has(to)) arrivals.set(to, []);
  const hasWaited = flow && !state && context.lookup.isUncertainWait(flow);
  const token = hasWaited ? addUncertainDelay(context, flow, arrival) : arrival;
  arrivals.get(to)!.push({ point: token.point, runs: token.runs, state, flow, hasWaited, arc });
}

/** The token at the far end of a flow whose delay the environment picks. */
function addUncertainDelay(context: TranslationContext, flow: SequenceFlow, departure: Token): Token {
  // A contingent link starts in all the runs of its first point. So behind a choice the flow needs a first point of its
  // own, which has just the runs of its branch.
  const token = { ...departure };
  if (departure.runs !== departure.point.runs) token.point = pointAtOnce(context, departure, flow);
  const point = newPoint(context, flow, token.runs, 'end');
  const origin: Origin = { element: flow.id, role: 'delay' };
  if (flow.delay.max === undefined) {
    context.draft.order(token, point, origin, flow.delay);
    point.isUntimed = point.isPassage = true;
    const message = `The flow ${quotedName(flow)} has no longest wait, and is taken to fit. Give it a range.`;
    context.diagnostics.report('untimed', message, flow);
  } else context.draft.link(token.point, point, origin, flow.delay);
  recordVisit(context, flow, token, point);
  return { point, runs: token.runs };
}
