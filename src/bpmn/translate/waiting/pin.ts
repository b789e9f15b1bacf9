/** Constraints that make a point occur as soon as its waits are over. */
import type { Draft, DraftConstraint, Point, Token, Wait } from '../draft/draft.js';
import { ALWAYS, NEVER, type Runs } from '../draft/logic.js';
import { Past } from '../draft/sequence.js';
import type { Frame } from '../frame.js';

/** A pin says that `to` comes no later than `max` after `from`. */
export const pinAfter = ({ point, runs }: Token, to: Point, max: number): DraftConstraint => ({
  from: point,
  to,
  max,
  runs,
  element: to.element,
  role: 'order',
});

/** Whether the agent could put the point off without end. */
export const canBeHeld = (point: Point): boolean =>
  !point.endsLink && point.waits.some(({ max, isIndirect }) => max === undefined && !isIndirect);

/** Whether some run has it wait for more than one point. */
export const isJoinPoint = ({ logic }: Draft, { waits }: Point): boolean =>
  waits.some((wait) => waits.some((other) => other !== wait && logic.overlap(other.runs, wait.runs)));

const unboundedRuns = ({ logic }: Draft, { runs, waits }: Point): Runs =>
  logic.without(runs, logic.anyOf(waits.filter(({ max }) => max !== undefined)));

/**
 * The pins of a point, by default for the runs in which no range bounds it. They are not added to the draft, but the
 * further points that they need are.
 */
export function pinsOf(frame: Frame, point: Point, within = unboundedRuns(frame.draft, point)): DraftConstraint[] {
  const { draft, logic } = frame;
  const arrivals = draft.among(point.waits, within).filter((wait) => !wait.isIndirect);
  const firings = (point.firings ?? []).filter((firing) => arrivals.some((end) => frame.sequence.leadsTo(firing, end)));
  if (firings.length > 0) return completionPins(frame, point, arrivals, firings);
  const news = arrivals.length > 1 ? newsAwaited(draft, point, arrivals) : [];
  const isAlone = (arrival: Wait): boolean =>
    news.length === 0 && arrivals.every((other) => other === arrival || !logic.overlap(other.runs, arrival.runs));
  if (arrivals.every(isAlone)) return arrivals.map((arrival) => pinAfter(arrival, point, arrival.min));

  // Each point that can be the last to be awaited gets an echo, which follows it at once unless all have come by then.
  // So an echo that is called off tells that the wait was over at its point.
  const tokens = arrivals.map((arrival) => afterDelay(draft, arrival, point));
  for (const token of tokens) draft.marked(token.point);
  const awaited = tokens.map((token) => (token.runs === point.runs ? { ...token, runs: ALWAYS } : token));
  const pinned = logic.anyOf(arrivals);
  return [...tokens, ...draft.among(news, pinned)].map((token) => {
    const echo = draft.point(token.point.element, NEVER, 'echo');
    draft.link(token.point, echo, { element: point.element, role: 'order' }, { min: 0, max: 0 });
    // With the cuts of its point, the solver sees that it belongs to the same region.
    echo.cuts.push(...point.cuts);
    echo.unlessAll = awaited;
    return pinAfter({ point: token.point, runs: logic.without(token.runs, draft.marked(echo)) }, point, 0);
  });
}

/**
 * The end of a scope also waits for its event sub-processes, and only that end tells that no more of them will start. So
 * it is pinned in hindsight: to the last token of the run, and no timer may have fired while no token was under way.
 */
function completionPins(
  { draft, logic, sequence, firedDuring }: Frame,
  point: Point,
  ends: Token[],
  firings: Token[],
): DraftConstraint[] {
  const pins = sequence.outermost(ends, 'last').map((end) => pinAfter(end, point, 0));
  for (const timer of firings.filter((firing) => firedDuring.has(firing.point))) {
    const ended = ends.map((end) => ({ point: end.point, runs: sequence.earlier(end, timer) }));
    const underWay = ends.map((end, index) => {
      const origins = firings.filter((firing) => logic.overlap(firing.runs, end.runs) && sequence.leadsTo(firing, end));
      const started = origins.reduce((runs, origin) => logic.and(runs, sequence.earlier(origin, timer)), end.runs);
      return { runs: logic.without(started, ended[index].runs) };
    });
    const idle = draft.among(ended, logic.without(timer.runs, logic.anyOf(underWay)));
    pins.push(...sequence.outermost(idle, 'last').map((end) => pinAfter(end, timer.point, 0)));
  }
  return pins;
}

/** The token once the least delay of its flow is over. */
function afterDelay(draft: Draft, { point, runs, min, element }: Wait, target: Point): Token {
  if (min === 0) return { point, runs };
  const end = draft.point(element, runs, 'end');
  end.cuts.push(...target.cuts);
  draft.link(point, end, { element, role: 'order' }, { min, max: min });
  return { point: end, runs };
}

/** The points off the way to this one that tell whether a token will come, as a choice does for an inclusive join. */
function newsAwaited(draft: Draft, point: Point, arrivals: Wait[]): Token[] {
  const { logic } = draft;
  const pasts = arrivals.map((arrival) => ({ arrival, past: new Past(draft, arrival.point) }));
  const read = new Set(arrivals.flatMap(({ runs }) => [...logic.variablesOf(logic.given(runs, point.runs))]));
  const news: Token[] = [];
  for (const variable of read) {
    const { kind, point: source, runs: reached } = draft.variables[variable];
    const passed = pasts.map(({ arrival, past }) => ({ runs: logic.and(arrival.runs, past.runsWith(source)) }));
    const context = source.runs === NEVER ? point.runs : logic.and(reached, point.runs);
    const runs: Runs = logic.without(context, logic.anyOf(passed));
    if (runs === NEVER) continue;
    news.push({ point: source, runs });
    // That a point does not occur is known when another calls it off. What calls this one off too does not count.
    const cuts = kind === 'marks' ? source.cuts.filter((cut) => !point.cuts.includes(cut)) : [];
    for (const cut of cuts) for (const caller of logic.variablesOf(cut.runs)) read.add(caller);
  }
  return news;
}
