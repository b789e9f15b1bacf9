/** Looks for a negative cycle that reads few decisions, since it gives a shorter lemma. */
import type { Budget } from '../../budget.js';
import { gainOf } from '../../engines/hytn/gain.js';
import { Hytn } from '../../engines/hytn/hytn.js';
import { labelTest, pointOf } from '../../problem/letters.js';
import { lists } from '../../problem/lists.js';
import { letterOf, type Cube, type Edge, type Problem } from '../../problem/problem.js';
import type { Layout } from './layout.js';
import type { Policy } from './policy.js';
import type { ScenarioVector } from './reasons.js';

/**
 * A negative cycle in the projection onto one scenario, if it has any. A refutation from `Reasons` follows the longest
 * waits, and so reads every slow decision on its way. Here the edges are added decision by decision, and the first
 * cycle that closes is returned.
 */
export function shallowCycle(
  problem: Problem,
  layout: Layout,
  policy: Policy,
  scenario: ScenarioVector,
  budget: Budget,
): Edge[] | undefined {
  const { letters, edges } = problem;
  budget.spend(20 * (problem.size + letters.length + edges.length));
  const depths = letters.map(() => 0);
  layout.decisions.forEach((letter, index) => (depths[letter] = index + 1));
  const depthOf = (label: Cube): number =>
    label.reduce((depth, literal) => Math.max(depth, depths[letterOf(literal)]), 0);
  letters.forEach((letter, number) => letter.kind === 'condition' && (depths[number] = depthOf(letter.anyOf.flat())));
  const holds = labelTest(problem, (letter) =>
    depths[letter] > 0
      ? policy.classOf(letter, scenario).value
      : scenario[layout.observers.indexOf(pointOf(problem, letter))] === 1,
  );
  const stages = lists<Edge>(layout.decisions.length + 1);
  for (const edge of edges) if (holds(edge.label)) stages[depthOf(edge.label)].push(edge);

  const hytn = new Hytn(problem.size, budget);
  for (const stage of stages) {
    for (const { tail, head, weight, ordered } of stage)
      hytn.activate(hytn.head(head, gainOf(problem, weight, ordered)).close(tail));
    const cycle = hytn.settle();
    if (!cycle) continue;
    const added = stages.flat();
    return cycle.map((edge) => added[edge]);
  }
  return undefined;
}
