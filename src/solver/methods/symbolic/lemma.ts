/** Turns a refutation of one proposal of decisions into a lemma that rules out all proposals like it. */
import { lettersBehind } from '../../problem/letters.js';
import { STRUCTURE, type Edge, type Problem, type SourceId } from '../../problem/problem.js';
import type { PropagationRule } from './propagation-rules.js';
import { flipped, type Inference, type ScenarioVector } from './reasons.js';

/** A decision has this value in this scenario. */
export interface DecisionValue {
  decision: number;
  scenario: ScenarioVector;
  value: boolean;
}

/** No strategy that makes all these choices meets these requirements. */
export interface DecisionLemma {
  choices: DecisionValue[];
  sources: SourceId[];
  /** The points whose dynamicity it rests on, and the observers whose letters it reads. */
  dynamicPoints: number[];
  observers: number[];
}

/** The values that were proposed for the decisions. `Policy` is one. */
interface Proposal {
  classOf(decision: number, scenario: ScenarioVector): { value: boolean };
}

/** Of an edge's rule, only the edge matters here. */
type Use = Omit<Inference, 'rule'> & { rule: PropagationRule | { edge: Edge } };

/** CYCLE-CUT (Algorithm 3) for a refutation of the present proposal. */
export function lemmaOf(problem: Problem, refutation: readonly Use[], proposal: Proposal): DecisionLemma {
  const read = new Map<ScenarioVector, Set<number>>();
  const sources = new Set<SourceId>();
  const dynamicPoints = new Set<number>();
  const note = (scenario: ScenarioVector, literal: number): unknown =>
    (read.get(scenario) ?? read.set(scenario, new Set()).get(scenario)!).add(literal);
  for (const { point, rule, scenario } of refutation) {
    if ('edge' in rule) {
      sources.add(rule.edge.source);
      for (const literal of rule.edge.label) note(scenario, literal);
    } else if ('decision' in rule)
      for (const side of [scenario, flipped(scenario, rule.level)]) note(side, 2 * rule.decision);
    else dynamicPoints.add(point);
  }
  sources.delete(STRUCTURE);

  const choices: DecisionValue[] = [];
  const observers = new Set<number>();
  for (const [scenario, literals] of read)
    for (const number of lettersBehind(problem, [{ label: [...literals] }])) {
      const letter = problem.letters[number];
      if (letter.kind === 'observation') observers.add(letter.point);
      if (letter.kind === 'decision')
        choices.push({ decision: number, scenario, value: proposal.classOf(number, scenario).value });
    }
  return { choices, sources: [...sources], dynamicPoints: [...dynamicPoints], observers: [...observers] };
}
