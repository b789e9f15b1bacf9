/** The few operations with which every construct adds time-points and records what they stand for. */
import type { FlowNode, ModelElement } from '../model.js';
import { currentCalledFile, type TranslationContext } from './context.js';
import { NEVER, type Runs } from './draft/bdd.js';
import type { DraftPoint, Token } from './draft/draft.js';
import { isEvent } from './graph/graph.js';
import { plainToken, type Arrival } from './tokens.js';
import type { Happening, Side } from './trace.js';

/** Adds a time-point to the draft and to every enclosing cancellation region. */
export function newPoint(
  { draft, cancellationRegions }: TranslationContext,
  element: ModelElement,
  runs: Runs,
  part?: string,
): DraftPoint {
  const point = draft.point(element.id, runs, part);
  for (const region of cancellationRegions) region.push(point);
  return point;
}

/** Adds a point that follows the token at once, and has just the token's runs. */
export function pointAtOnce(
  context: TranslationContext,
  token: Token,
  element: ModelElement,
  part?: string,
): DraftPoint {
  const point = newPoint(context, element, token.runs, part);
  context.draft.order(token, point, { element: element.id, role: 'order' }, { max: 0 });
  return point;
}

/** Adds a point that the agent places after each arrival and the delay of its flow. */
export function pointAfter(
  context: TranslationContext,
  arrivals: readonly Arrival[],
  element: ModelElement,
  part?: string,
  runs = context.bdd.anyOf(arrivals),
): Token {
  const point = newPoint(context, element, runs, part);
  for (const arrival of arrivals) {
    const id = arrival.flow?.id ?? element.id;
    const delay = (!arrival.hasWaited && arrival.flow?.delay) || {};
    const role = (delay.min ?? delay.max ?? delay.minCalendar) === undefined ? 'order' : 'delay';
    context.draft.order(arrival, point, { element: id, role }, delay);
  }
  return { point, runs };
}

/** One token that goes on when the last of the tokens has come, in the runs that hold any. `tokens` is not empty. */
export function synchronize(
  context: TranslationContext,
  tokens: readonly Token[],
  element: ModelElement,
  part = 'end',
): Token {
  if (tokens.every(({ point }) => point === tokens[0].point))
    return { point: tokens[0].point, runs: context.bdd.anyOf(tokens) };
  const last = pointAfter(context, tokens.map(plainToken), element, part);
  context.syncPoints.push(last.point);
  last.point.isPassage = true;
  return last;
}

/** The token once other tokens have got to some points, such as those at which they send it a message. */
export function awaitOtherTokens(
  context: TranslationContext,
  token: Token,
  others: readonly Token[],
  element: ModelElement,
  part?: string,
): Token {
  const last = synchronize(context, [token, ...others], element, part);
  if (last.point !== token.point) for (const wait of last.point.waits.slice(1)) wait.isForeign = true;
  return last;
}

/** Records that the element starts, ends or is passed at the token, so that limits can refer to that. */
export function recordHappening(
  context: TranslationContext,
  element: ModelElement | FlowNode,
  side: Side,
  { point, runs }: Token,
): void {
  if (runs === NEVER) return;
  const { place, lookup } = context;
  const calledFile = currentCalledFile(context);
  const happening: Happening = { point, runs, cancellationsKnown: point.cancellations.length, place, calledFile };
  if ('calendar' in element && side.endsWith('start') && !isEvent(element) && !lookup.contentsOf(element))
    happening.task = element;
  context.trace.add(element.id, side, happening);
}

/** Records one execution of the element, for `Unit.visits`. */
export function recordVisit(context: TranslationContext, { id }: ModelElement, start: Token, end: DraftPoint): void {
  const calledFile = currentCalledFile(context);
  context.trace.visits.push({ element: id, start: start.point, end, runs: start.runs, calledFile });
}
