/**
 * An oracle for estimates that shares nothing with them or with the translator: the token game, played at random and
 * promptly. Every range is uniform, and every branch as likely as the others.
 */
import { gameOf } from './token-game.js';

/**
 * The share of `runs` random runs that miss each limit, and under the id of the process those that pass `deadline`.
 * The limits have their pairings, and all tasks and events a longest time.
 */
export function missedInTokenGame(model, deadline, runs, random) {
  const { moves, limits } = gameOf(model);
  const missed = Object.fromEntries([...model.limits, model.processes[0]].map(({ id }) => [id, 0]));
  for (let run = 0; run < runs; run++) {
    const end = playOnce(moves, random);
    for (const { id } of limits.missedIn(end)) missed[id] += 1 / runs;
    if (end.time > deadline) missed[model.processes[0].id] += 1 / runs;
  }
  return missed;
}

function playOnce(moves, random) {
  const settled = (outcome) => (outcome.by ? settled(random.pick(outcome.options)) : outcome);
  let state = settled(moves.first());
  while (state.items.length > 0) {
    const [step] = moves.from(state).agent;
    if (step) {
      state = settled(step.make());
      continue;
    }
    // What is left of a uniform time is uniform, so all that is under way can be drawn anew at each step.
    const drawn = state.items.flatMap((item, place) =>
      awaitedBy(moves, item).map(({ element, min, max }) => ({
        place,
        element,
        after: random.int(Math.max(min, item.age), max) - item.age,
      })),
    );
    const { place, element, after } = drawn.reduce((a, b) => (b.after < a.after ? b : a));
    state = moves.later(state, after);
    const [item, found] = [state.items[place], { environment: [], agent: [] }];
    moves[item.flow ? 'addTokenMoves' : 'addNodeMoves'](found, state, item);
    const move = found.environment.find((candidate) => candidate.element === element);
    if (move) state = settled(move.make());
  }
  return state;
}

/** The ends and events that the item waits for, each with the ages at which it can come. */
function awaitedBy(moves, item) {
  if (item.flow) {
    const { id, delay } = moves.graph.flows.get(item.flow);
    return moves.canArrive(item) ? [] : [{ element: id, min: delay.min, max: delay.max ?? delay.min }];
  }
  const { id, range, contents, kind } = moves.graph.nodes.get(item.node);
  const events = moves.triggersOf(item).map(({ event, due }) => ({ element: event.id, ...due }));
  return contents || kind === 'eventBased' ? events : [...events, { element: id, ...range }];
}
