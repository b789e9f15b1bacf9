/**
 * An oracle for the translator that shares nothing with it: BPMN's own token game, played out in every way on a time
 * grid. In each instant the environment may move before the agent, who orders its own moves; time passes once neither
 * has to move. It knows one process with a deadline, and one loop.
 */
import { TokenGraph } from './token-graph.js';
import { conditionsOf, endsOf, pairingOf, TokenLimits } from './token-limits.js';
import { TokenMoves } from './token-moves.js';

export class TooManyStates extends Error {}

const MAX_STATES = 30_000;

/** Whether the agent may put a move off. */
const PLAYS = {
  /** It may hold anything back. */
  free: () => true,
  /** It may use its bounded ranges. */
  prompt: ({ ranges }) => ranges.length > 0,
  /** Its ranges take their `min` too. */
  earliest: () => false,
};

/** Whether the agent can keep every limit and prevent the `forbidden` cut-offs, with `grid` steps to a unit of time. */
export function winsTokenGame(model, { play = 'free', grid = 2, forbidden, mostStates = MAX_STATES } = {}) {
  const { moves, limits } = gameOf(scaled(withPairings(model), grid), { forbidden });
  const wins = remembered(
    mostStates,
    (state) => [state.time, state.broken, limits.summaryOf(state.log)],
    (state) => {
      if (state.broken || limits.missedIn(state).length > 0) return false;
      if (state.items.length === 0) return true;
      const { environment, agent } = moves.from(state);
      if (!environment.every(winsMove)) return false;
      if (environment.some(({ isDue }) => isDue) || agent.some(winsMove)) return true;
      return agent.every(PLAYS[play]) && wins(moves.later(state));
    },
  );
  const winsMove = ({ make }) => winsOutcome(make());
  const winsOutcome = (outcome) =>
    outcome.by ? outcome.options[outcome.by === 'agent' ? 'some' : 'every'](winsOutcome) : wins(outcome);
  return winsOutcome(moves.first());
}

/** The moves and limits of a model whose limits have their pairings. `logged` names further ends to log. */
export function gameOf(model, { forbidden, logged = [] } = {}) {
  const limits = new TokenLimits(model.limits, new TokenGraph(model));
  const moves = new TokenMoves(model, { logged: [...limits.logged, ...logged], traced: limits.traced, forbidden });
  return { moves, limits };
}

/** Whether some run, limits aside, comes to a stop with tokens left. */
export function canGetStuck(model, { mostStates } = {}) {
  const moves = new TokenMoves(model, { lax: true });
  return statesOf(moves, 'free', mostStates).some((state) => {
    const { agent, isBusy } = moves.from(state);
    return state.items.length > 0 && !isBusy && agent.length === 0;
  });
}

/** The events that can cut work off, or win a race as a timer, in this kind of play and limits aside. */
export function cutOffsOf(model, play, { grid = 2, mostStates } = {}) {
  const moves = new TokenMoves(scaled(model, grid), { lax: true });
  statesOf(moves, play, mostStates);
  return [...moves.cutOffs].sort();
}

/** The model with a `pairing` on each limit, found from all the runs that it has. */
export function withPairings(model, { mostStates } = {}) {
  const limits = model.limits.map((limit) => {
    if (limit.pairing) return limit;
    const logged = [...endsOf(limit), ...conditionsOf(limit)];
    const moves = new TokenMoves(model, { logged, traced: endsOf(limit), lax: true });
    const logs = statesOf(moves, 'free', mostStates).flatMap(({ items, log }) => (items.length === 0 ? [log] : []));
    return { ...limit, pairing: pairingOf(limit, logs, moves.graph) };
  });
  return { ...model, limits };
}

/** Every state that can be reached, whoever picks. */
function statesOf(moves, play, mostStates = MAX_STATES) {
  const states = [];
  const visit = remembered(
    mostStates,
    ({ log }) => log.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
    (state) => {
      states.push(state);
      const { environment, agent } = moves.from(state);
      for (const { make } of [...environment, ...agent]) visitAll(make());
      if (!environment.some(({ isDue }) => isDue) && agent.every(PLAYS[play])) visit(moves.later(state));
    },
  );
  const visitAll = (outcome) => (outcome.by ? outcome.options.forEach(visitAll) : visit(outcome));
  visitAll(moves.first());
  return states;
}

/** Judges each state once. States are the same if their items and their summaries are. */
export function remembered(mostStates, summaryOf, judge) {
  const known = new Map();
  return (state) => {
    const key = JSON.stringify([summaryOf(state), state.answers, state.values]) + state.items.map(keyOf).sort().join();
    if (!known.has(key)) {
      if (known.size >= mostStates) throw new TooManyStates();
      known.set(key, false);
      known.set(key, judge(state));
    }
    return known.get(key);
  };
}

function keyOf({ node, flow, age, scope, inner, round, past, ended, fired, hasArrived, isHandling, fits }) {
  return `${node ?? flow}|${age}|${inner ?? scope}|${round}|${past}|${ended}|${fired}|${!(hasArrived || isHandling || fits)}`;
}

/** The model with every time multiplied. */
export function scaled(model, factor) {
  return JSON.parse(JSON.stringify(model), (key, value) => (key === 'min' || key === 'max' ? value * factor : value));
}
