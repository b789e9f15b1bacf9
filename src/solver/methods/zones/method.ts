/** The method `zones`: the general timed game, which takes every problem. */
import { composedPlan } from '../../strategy/plan.js';
import type { Method } from '../method.js';
import { playGame } from './game.js';

export const zones: Method = {
  refuses: () => undefined,
  solve(problem, budget) {
    const automaton = playGame(problem, budget);
    if (!automaton) return { consistent: false };
    const points = Array.from({ length: problem.size }, (_, point) => point);
    return { consistent: true, plan: () => composedPlan(problem, [{ points, automaton: automaton() }], []) };
  },
};
