/**
 * Finds the moments that settle whether a flow is taken. That is when its node gives an answer, or else when the last
 * token that could still get there turns away or is cut off.
 */
import type { TranslationContext } from '../context.js';
import { NEVER, type Runs } from '../draft/bdd.js';
import type { Draft, DraftPoint, Token } from '../draft/draft.js';
import { Predecessors } from '../draft/point-order.js';
import type { Answer } from './answer.js';

/** The tokens that a gateway at `at` has to wait for before it knows all of the answers, in the runs of `at`. */
export function settlingTokens({ draft, bdd }: TranslationContext, at: Token, answers: Answer[]): Token[] {
  const past = new Predecessors(draft, at.point);
  const tokens = new Map<DraftPoint, Runs>();
  for (const last of lastPointsOnTheWay(draft, at, past, answers))
    for (const { point, runs } of [last, ...last.deciding].flatMap((token) => whenOver(draft, token)))
      tokens.set(point, bdd.or(tokens.get(point) ?? NEVER, bdd.without(runs, past.runsWith(point))));
  return [...tokens].flatMap(([point, runs]) => (runs === NEVER ? [] : [{ point, runs }]));
}

/** The runs in which the answer is given, and not cut off. */
export function runsAnswered(draft: Draft, answer: Answer): Runs {
  return draft.bdd.anyOf(endsOf(draft, answer).map((end) => occurring(draft, end)));
}

/** The tokens that leave the node. Where none does, the one that came. */
function endsOf({ bdd }: Draft, { point, runs, departures }: Answer): Token[] {
  const tokens = departures.map(([, token]) => token);
  return [...tokens, { point, runs: bdd.without(runs, bdd.anyOf(tokens)) }].filter((token) => token.runs !== NEVER);
}

/**
 * Walks back from the answers. Returns each point on the way to them, in the runs in which no later one is passed, with
 * the choices and races that decide so.
 */
function lastPointsOnTheWay(
  draft: Draft,
  at: Token,
  past: Predecessors,
  answers: Answer[],
): (Token & { deciding: Token[] })[] {
  const { bdd, points } = draft;
  /** For each point that is still to be looked at, the runs in which a token goes on from it towards an answer. */
  const onward = new Map(answers.flatMap((answer) => endsOf(draft, answer).map(({ point }) => [point, NEVER])));
  const found: (Token & { deciding: Token[] })[] = [];
  for (let index = points.length - 1; onward.size > 0; index--) {
    const point = points[index];
    const goesOn = onward.get(point);
    if (goesOn === undefined) continue;
    onward.delete(point);
    if (bdd.within(at.runs, past.runsWith(point))) continue;
    const passed = bdd.and(at.runs, point.runs);
    const last = { point, runs: bdd.without(passed, goesOn) };
    if (last.runs !== NEVER) found.push({ ...last, deciding: decidingAfter(draft, last, bdd.given(goesOn, passed)) });
    for (const wait of point.waits.filter(({ isIndirect, isForeign }) => !isIndirect && !isForeign))
      onward.set(wait.point, bdd.or(onward.get(wait.point) ?? NEVER, bdd.and(wait.runs, point.runs)));
  }
  return found;
}

/** The points whose letters tell whether a run is one of `goesOn`, as far as the token has not passed them. */
function decidingAfter(draft: Draft, token: Token, goesOn: Runs): Token[] {
  const { bdd, variables } = draft;
  const past = new Predecessors(draft, token.point);
  return [...bdd.variablesOf(goesOn)].map((variable) => {
    const { point, runs } = variables[variable];
    return { point, runs: bdd.without(bdd.and(runs, token.runs), past.runsWith(point)) };
  });
}

/** The token, in the runs in which nothing calls its point off. */
function occurring(draft: Draft, { point, runs }: Token): Token {
  const { bdd } = draft;
  const threatened = bdd.and(runs, bdd.anyOf(point.cancellations));
  return { point, runs: threatened === NEVER ? runs : bdd.without(runs, bdd.without(threatened, draft.marked(point))) };
}

/** The token where it occurs, and elsewhere the point that calls it off. */
function whenOver(draft: Draft, token: Token): Token[] {
  const { bdd } = draft;
  const tokens = [occurring(draft, token)];
  let calledOff = bdd.without(token.runs, tokens[0].runs);
  // Inner cancellations are listed first. One of them can occur only before an outer one, which would call it off too.
  for (const cause of token.point.cancellations) {
    tokens.push(...draft.among(callersOf(draft, cause.runs), calledOff));
    calledOff = bdd.without(calledOff, cause.runs);
  }
  return tokens;
}

/** The points whose occurring makes a cancellation hold, each in the runs in which it does. */
export function callersOf({ bdd, variables }: Draft, cancellation: Runs): Token[] {
  return [...bdd.variablesOf(cancellation)].flatMap((variable) => {
    const { kind, point, runs } = variables[variable];
    return kind === 'marks' ? [{ point, runs: bdd.and(bdd.and(cancellation, runs), bdd.where(variable)) }] : [];
  });
}
