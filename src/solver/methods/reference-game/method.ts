/** The method `game`: the paper's own algorithm, kept as a reference for the other methods. */
import { labelTest, pointOf } from '../../problem/letters.js';
import type { Problem } from '../../problem/problem.js';
import { decisionsOf, Slacks, type Timetable } from '../../strategy/timetable/plan.js';
import { Tabulator } from '../../strategy/timetable/tabulate.js';
import type { Method } from '../method.js';
import { refuseUncertainDurations } from '../refusals.js';
import { ReferenceGame } from './game.js';

/** Far beyond what it can finish, and well within the stack and the bits of a scenario. */
const MAX_POINTS = 30;

export const game: Method = {
  refuses: (problem) =>
    refuseUncertainDurations(problem) ??
    (problem.size > MAX_POINTS ? `takes no more than ${MAX_POINTS} time-points` : undefined),

  solve(problem, budget) {
    const played = new ReferenceGame(problem, budget);
    return played.wins() ? { consistent: true, plan: () => timetableOf(problem, played) } : { consistent: false };
  },
};

/** Plays the game again, and writes down how each scenario ends. */
function timetableOf(problem: Problem, played: ReferenceGame): Timetable {
  const { observations, stepsInTick } = played;
  const runs: { times: number[]; executed: number[]; values: (boolean | undefined)[] }[] = [];
  const slacks = new Slacks(problem.size);
  played.wins((end) => {
    const times = end.times.map((time) => time! / stepsInTick);
    const scenario = observations.reduce((bits, letter, bit) => bits | (Number(end.values[letter]) << bit), 0);
    runs[scenario] = { times, executed: [...end.executed], values: [...end.values] };
    const holds = labelTest(problem, (letter) => end.values[letter] === true);
    for (const { tail, head, weight, label } of problem.edges)
      if (holds(label)) slacks.note(tail, head, times[tail] + weight - times[head]);
    for (const { tail, heads, weights, label } of problem.hyperEdges) {
      const rooms = heads.map((head, index) => times[tail] + weights[index] - times[head]);
      if (holds(label)) slacks.note(tail, heads[rooms.indexOf(Math.max(...rooms))], Math.max(...rooms));
    }
  });

  const tabulator = new Tabulator(observations.map((letter) => pointOf(problem, letter)));
  const all = runs.length - 1;
  return {
    kind: 'timetable',
    times: runs[0].times.map((_, point) =>
      tabulator.entryFor(all, (scenario) => [runs[scenario].times[point], runs[scenario].executed.indexOf(point)]),
    ),
    decisions: decisionsOf(problem, (letter) =>
      tabulator.entryFor(all, (scenario) => [runs[scenario].values[letter] ? 1 : 0, 0]),
    ),
    tests: tabulator.tests,
    slacks: slacks.list(),
  };
}
