import { lettersBehind } from '../../problem/letters.js';
import { STRUCTURE, type Edge, type Problem, type Source } from '../../problem/problem.js';
import type { Policy } from './policy.js';
import { flipped, type Inference, type Scenario } from './reasons.js';
import type { Rule } from './propagation-rules.js';

/** A decision has this value in this scenario. */
export interface Choice {
  decision: number;
  scenario: Scenario;
  value: boolean;
}

/** No strategy that makes all these choices meets these requirements. */
export interface Lemma {
  choices: Choice[];
  sources: Source[];
  /** The points whose dynamicity it rests on, and the observers whose letters it reads. */
  blind: number[];
  observers: number[];
}

/** Of an edge's rule, only the edge matters here. */
type Use = Omit<Inference, 'rule'> & { rule: Rule | { edge: Edge } };

/** CYCLE-CUT (Algorithm 3) for a refutation of the policy's present proposal. */
export function lemmaOf(problem: Problem, refutation: readonly Use[], policy: Policy): Lemma {
  const read = new Map<Scenario, Set<number>>();
  const sources = new Set<Source>();
  const blind = new Set<number>();
  const note = (scenario: Scenario, literal: number): unknown =>
    (read.get(scenario) ?? read.set(scenario, new Set()).get(scenario)!).add(literal);
  for (const { point, rule, scenario } of refutation) {
    if ('edge' in rule) {
      sources.add(rule.edge.source);
      for (const literal of rule.edge.label) note(scenario, literal);
    } else if ('decision' in rule)
      for (const side of [scenario, flipped(scenario, rule.level)]) note(side, 2 * rule.decision);
    else blind.add(point);
  }
  sources.delete(STRUCTURE);

  const choices: Choice[] = [];
  const observers = new Set<number>();
  for (const [scenario, literals] of read)
    for (const number of lettersBehind(problem, [{ label: [...literals] }])) {
      const letter = problem.letters[number];
      if (letter.kind === 'observation') observers.add(letter.point);
      if (letter.kind === 'decision')
        choices.push({ decision: number, scenario, value: policy.classOf(number, scenario).value });
    }
  return { choices, sources: [...sources], blind: [...blind], observers: [...observers] };
}
