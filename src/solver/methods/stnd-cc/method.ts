/**
 * STND-CC and CYCLE-CUT (Cairo et al., TIME 2017, Algorithms 2 and 3), also for HyTNDs (§5.1).
 *
 * Invariant: every decision scenario that fails a clause has a projection with a negative cycle.
 */
import { labelTest, lettersBehind } from '../../problem/letters.js';
import { literalFor, STRUCTURE, type Cube, type Problem, type SourceId } from '../../problem/problem.js';
import { decisionsOf, type Timetable } from '../../strategy/timetable/plan.js';
import { expansion } from '../expansion/method.js';
import type { Method } from '../method.js';
import { refuseUncertainty } from '../refusals.js';
import { isMinisatLoaded, Minisat } from './minisat.js';

const STEPS_TO_START_MINISAT = 500_000;
const STEPS_FOR_A_PROPOSAL = 20_000;

export const stndCc: Method = {
  refuses: (problem) =>
    refuseUncertainty(problem) ?? (isMinisatLoaded() ? undefined : 'needs `await prepareCheck(options)` first'),

  solve(problem, budget) {
    const requirements = [...problem.edges, ...problem.hyperEdges];
    const core = new Set<SourceId>();
    let formula: Minisat | undefined;
    for (let scenario: Set<number> | undefined = new Set(); scenario; scenario = formula.solve()) {
      const decided = scenario.has.bind(scenario);
      const outcome = expansion.solve(projection(problem, decided), budget);
      if (outcome.consistent) {
        const plan = (): Timetable => ({
          ...(outcome.plan() as Timetable),
          decisions: decisionsOf(problem, (letter) => [decided(letter) ? 1 : 0, 0]),
        });
        return { consistent: true, plan };
      }

      const cycle = outcome.core!.map((index) => requirements[index]);
      for (const { source } of cycle) if (source !== STRUCTURE) core.add(source);
      const read = lettersBehind(problem, cycle).filter((letter) => problem.letters[letter].kind === 'decision');
      budget.spend(formula ? STEPS_FOR_A_PROPOSAL : STEPS_TO_START_MINISAT);
      formula ??= new Minisat();
      formula.add(read.map((letter) => literalFor(letter, !decided(letter))));
    }
    return { consistent: false, core: [...core] };
  },
};

/**
 * Definitions 4 and 15. Each edge's source becomes its position, so that a cycle knows which of parallel ones it used.
 */
function projection(problem: Problem, decided: (letter: number) => boolean): Problem {
  const holds = labelTest(problem, decided);
  const project = <T extends { label: Cube }>(edges: T[], first: number): T[] =>
    edges.flatMap((edge, index) => (holds(edge.label) ? [{ ...edge, label: [], source: first + index }] : []));
  const { edges, hyperEdges } = problem;
  return { ...problem, letters: [], edges: project(edges, 0), hyperEdges: project(hyperEdges, edges.length) };
}
