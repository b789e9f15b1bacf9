/** Makes pins: upper bounds that force a point to occur as soon as its waits are over. */
import { hasCalendar, isFixedRange } from '../../time/range.js';
import type { TranslationContext } from '../context.js';
import { ALWAYS, NEVER, type Runs } from '../draft/bdd.js';
import type { Draft, DraftConstraint, DraftPoint, Token, Wait } from '../draft/draft.js';
import { Predecessors } from '../draft/point-order.js';

/** A pin says that `to` comes no later than `max` after `from`. */
export const pinAfter = ({ point, runs }: Token, to: DraftPoint, max: number): DraftConstraint => ({
  from: point,
  to,
  max,
  runs,
  element: to.element,
  role: 'order',
});

/** The pin of a point in a network with calendars, which has a kind of constraint for just that. */
export const promptIn = (point: DraftPoint, runs: Runs): DraftConstraint => ({
  from: point,
  to: point,
  prompt: true,
  runs,
  element: point.element,
  role: 'order',
});

/** Whether the agent could put the point off without end. */
export const canBeHeld = (point: DraftPoint): boolean =>
  !point.endsLink && point.waits.some(({ max, isIndirect }) => max === undefined && !isIndirect);

/** Whether some run has it wait for more than one point. */
export const isJoinPoint = ({ bdd }: Draft, { waits }: DraftPoint): boolean => bdd.anyTwo(waits);

const unboundedRuns = ({ bdd }: Draft, { runs, waits }: DraftPoint): Runs =>
  bdd.without(runs, bdd.anyOf(waits.filter(({ max }) => max !== undefined)));

/**
 * The pins of a point, by default for the runs in which no range bounds it. They are not added to the draft, but the
 * further points that they need are.
 */
export function pinsOf(
  context: TranslationContext,
  point: DraftPoint,
  within = unboundedRuns(context.draft, point),
): DraftConstraint[] {
  const { draft, bdd } = context;
  const arrivals = draft.among(point.waits, within).filter((wait) => !wait.isIndirect);
  if (draft.hasCalendars) return arrivals.length > 0 ? [promptIn(point, bdd.anyOf(arrivals))] : [];
  const firings = (point.firings ?? []).filter((firing) =>
    arrivals.some((end) => context.pointOrder.leadsTo(firing, end)),
  );
  if (firings.length > 0) return completionPins(context, point, arrivals, firings);
  const deciding = arrivals.length > 1 ? decidingPoints(draft, point, arrivals) : [];
  if (deciding.length === 0 && !bdd.anyTwo(arrivals))
    return arrivals.map((arrival) => pinAfter(arrival, point, arrival.min));
  return joinPins(draft, point, arrivals, deciding);
}

/**
 * Pins a point to the last of several that it waits for. Each of those gets an echo: a point that follows it at once,
 * unless all tokens have come by then. An echo that is called off thus shows that the wait was over at its point, and
 * the pin to that point applies in just those runs.
 */
function joinPins(draft: Draft, point: DraftPoint, arrivals: Wait[], deciding: Token[]): DraftConstraint[] {
  const { bdd } = draft;
  const tokens = arrivals.map((arrival) => afterDelay(draft, arrival, point));
  for (const token of tokens) draft.marked(token.point);
  const awaited = tokens.map((token) => (token.runs === point.runs ? { ...token, runs: ALWAYS } : token));
  const pinned = bdd.anyOf(arrivals);
  return [...tokens, ...draft.among(deciding, pinned)].map((token) => {
    const echo = draft.point(token.point.element, NEVER, 'echo');
    draft.link(token.point, echo, { element: point.element, role: 'order' }, { min: 0, max: 0 });
    // The echo is called off together with the pinned point, so the solver sees that both lie in one cancellation
    // region.
    echo.cancellations.push(...point.cancellations);
    echo.unlessAll = awaited;
    return pinAfter({ point: token.point, runs: bdd.without(token.runs, draft.marked(echo)) }, point, 0);
  });
}

/**
 * Pins the end of a scope that has event sub-processes. It waits for them too, but only the end itself tells that no
 * more of them will start. So it is pinned in hindsight: it comes with the last token of the run, and no timer may have
 * fired at a time when no token was under way.
 */
function completionPins(
  { draft, bdd, pointOrder, firedDuring }: TranslationContext,
  point: DraftPoint,
  ends: Token[],
  firings: Token[],
): DraftConstraint[] {
  const pins = pointOrder.outermost(ends, 'last').map((end) => pinAfter(end, point, 0));
  for (const timer of firings.filter((firing) => firedDuring.has(firing.point))) {
    const ended = ends.map((end) => ({ point: end.point, runs: pointOrder.earlier(end, timer) }));
    const underWay = ends.map((end, index) => {
      const origins = firings.filter((firing) => bdd.overlap(firing.runs, end.runs) && pointOrder.leadsTo(firing, end));
      const started = origins.reduce((runs, origin) => bdd.and(runs, pointOrder.earlier(origin, timer)), end.runs);
      return { runs: bdd.without(started, ended[index].runs) };
    });
    const idle = draft.among(ended, bdd.without(timer.runs, bdd.anyOf(underWay)));
    pins.push(...pointOrder.outermost(idle, 'last').map((end) => pinAfter(end, timer.point, 0)));
  }
  return pins;
}

/** The token once the least delay of its flow is over. */
function afterDelay(draft: Draft, { point, runs, min, element }: Wait, target: DraftPoint): Token {
  if (min === 0) return { point, runs };
  const end = draft.point(element, runs, 'end');
  end.cancellations.push(...target.cancellations);
  draft.link(point, end, { element, role: 'order' }, { min, max: min });
  return { point: end, runs };
}

/**
 * The points that decide whether a token will come, but are not on its path, such as a choice before an inclusive join.
 */
function decidingPoints(draft: Draft, point: DraftPoint, arrivals: Wait[]): Token[] {
  const { bdd } = draft;
  const pasts = arrivals.map((arrival) => ({ arrival, past: new Predecessors(draft, arrival.point) }));
  const read = new Set(arrivals.flatMap(({ runs }) => [...bdd.variablesOf(bdd.given(runs, point.runs))]));
  const deciding: Token[] = [];
  for (const variable of read) {
    const { kind, point: source, runs: reached } = draft.variables[variable];
    const settling = kind === 'marks' ? [source, ...pointsThatCallOff(draft, source)] : [source];
    const passed = pasts.flatMap(({ arrival, past }) =>
      settling.map((other) => ({ runs: bdd.and(arrival.runs, past.runsWith(other)) })),
    );
    const relevant = source.runs === NEVER ? point.runs : bdd.and(reached, point.runs);
    const runs: Runs = bdd.without(relevant, bdd.anyOf(passed));
    if (runs === NEVER) continue;
    deciding.push({ point: source, runs });
    // That a point does not occur becomes known at the point that calls it off, so that one decides too. A cancellation
    // that also calls off the pinned point does not count.
    const cancellations =
      kind === 'marks' ? source.cancellations.filter((cause) => !point.cancellations.includes(cause)) : [];
    for (const cause of cancellations) for (const caller of bdd.variablesOf(cause.runs)) read.add(caller);
  }
  return deciding;
}

/** The points whose occurring is enough to call this one off, as the end of a task and its timer do to each other. */
function pointsThatCallOff({ bdd, variables }: Draft, { cancellations }: DraftPoint): DraftPoint[] {
  return cancellations.flatMap(({ runs }) => {
    const [first] = bdd.variablesOf(runs);
    return variables[first]?.kind === 'marks' && runs === bdd.where(first) ? [variables[first].point] : [];
  });
}

/**
 * Pins every point that has no reason to be late. In a race, the method for calendars would otherwise have to weigh
 * holding each of them back. Ahead of a limit on a calendar, they could be held until the limit's clock stops.
 */
export function pinAllBut(
  { draft, bdd, syncPoints }: TranslationContext,
  gaining: ReadonlyMap<DraftPoint, unknown>,
): void {
  if (!draft.hasCalendars) return;
  const countsOpenTime = (limit: DraftConstraint): boolean =>
    limit.role === 'limit' && limit.from.index > 0 && hasCalendar(limit);
  if (!draft.variables.some(({ kind }) => kind === 'marks') && !draft.constraints.some(countsOpenTime)) return;
  const isPinned = new Set(syncPoints);
  for (const point of draft.points.slice(1))
    if (!point.endsLink && !gaining.has(point) && !isPinned.has(point) && !point.waits.every(isFixedRange))
      draft.constraints.push(promptIn(point, bdd.anyOf(point.waits)));
}
