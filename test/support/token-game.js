/**
 * An oracle for the translator that shares nothing with it: BPMN's own token game, played out in every way on a time
 * grid. In each instant the environment may move before the agent; time passes once neither has to.
 * It knows one process with a deadline, and one loop in each scope.
 */
import { TokenMoves } from './token-moves.js';

export class TooManyStates extends Error {}

/** Whether the agent can keep every limit, with `grid` steps to each unit of time. */
export function winsTokenGame(model, { grid = 1, mostStates = 30_000 } = {}) {
  const moves = new TokenMoves(scaled(model, grid));
  const wins = remembered(mostStates, (state) => {
    if (state.broken) return false;
    if (state.items.length === 0) return keepsLimits(moves, state);
    const { environment, isForced, agent } = moves.from(state);
    if (!environment.every(winsMove)) return false;
    return isForced || agent.some(winsMove) || wins(moves.later(state));
  });
  const winsMove = (move) => (move.by ? move.options[move.by === 'agent' ? 'some' : 'every'](winsMove) : wins(move));
  return winsMove(moves.first());
}

/** Whether some run, limits aside, comes to a stop with tokens left. */
export function canGetStuck(model, { mostStates = 30_000 } = {}) {
  const moves = new TokenMoves({ ...model, limits: [] }, true);
  const stuck = remembered(mostStates, (state) => {
    if (state.items.length === 0) return false;
    const { environment, isForced, agent, isBusy } = moves.from(state);
    if (!isBusy && agent.length === 0) return true;
    return [...environment, ...agent].some(leadsThere) || (!isForced && stuck(moves.later(state)));
  });
  const leadsThere = (move) => (move.by ? move.options.some(leadsThere) : stuck(move));
  return leadsThere(moves.first());
}

function remembered(mostStates, judge) {
  const known = new Map();
  return (state) => {
    const key = JSON.stringify([
      state.time,
      state.broken,
      state.log,
      state.items.map((item) => JSON.stringify(item)).sort(),
    ]);
    if (!known.has(key)) {
      if (known.size >= mostStates) throw new TooManyStates();
      known.set(key, false);
      known.set(key, judge(state));
    }
    return known.get(key);
  };
}

function keepsLimits(moves, { log }) {
  const entries = log.map((entry) => entry.split(' '));
  const timesOf = (id, side, inRound) =>
    entries.filter((entry) => entry[0] === id && entry[1] === side && inRound(entry[2], id)).map((entry) => +entry[3]);
  return moves.model.limits.every(({ from, fromPoint, to, toPoint, min = -Infinity, max = Infinity, when }) => {
    const byRound = moves.isInLoop(from) && moves.isInLoop(to);
    return (byRound ? ['0', '1', '2'] : ['']).every((round) => {
      const inRound = (other, id) => !byRound || !moves.isInLoop(id) || other === round;
      const [starts, ends] = [timesOf(from, fromPoint, inRound), timesOf(to, toPoint, inRound)];
      if (starts.length === 0 || ends.length === 0) return true;
      if (when.some(({ flow, taken }) => timesOf(flow, 'passed', inRound).length > 0 !== taken)) return true;
      const gap = Math.min(...ends) - Math.max(...starts);
      return min <= gap && gap <= max;
    });
  });
}

function scaled(model, grid) {
  return JSON.parse(JSON.stringify(model), (key, value) => (key === 'min' || key === 'max' ? value * grid : value));
}
