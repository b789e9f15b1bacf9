/** Rules that a team could follow in prompt play: a branch for each gateway of the agent's, and a time for each range. */
import type { Choice, Unit } from '../../bpmn/translation.js';
import type { Catalog } from '../../check/words/catalog.js';
import type { CompiledNetwork, CompiledWait } from '../runs/compiled-network.js';
import type { PromptAgent } from '../runs/prompt-simulator.js';
import type { Run } from '../runs/run.js';

/** Something that the agent knows when it chooses: how much of a limit's time has passed, or 1 if a branch was taken. */
export interface Clue {
  kind: 'time' | 'branch';
  element: string;
  valueIn(run: Run): number;
}

/** Take `branch`. But with an exception, take its branch instead if the clue is above the threshold. */
export interface BranchRule {
  branch: string;
  exception?: { clue: Clue; threshold: number; branch: string };
}

/** By element. A rule holds for every round of a loop. */
export interface AgentRules {
  branches: ReadonlyMap<string, BranchRule>;
  /** A range that is not listed takes its `min`. An event with the time `Infinity` is not set off. */
  times: ReadonlyMap<string, number>;
}

/** The values of a choice's letters that pick this branch alone, wherever it is open. */
export const valuesThatPick = ({ selection }: Choice, branch: string): boolean[] =>
  selection!.asked.map((option) => selection!.options[option] === branch);

export const agentChoicesIn = ({ choices }: Unit): Choice[] => choices.filter(({ by }) => by === 'agent');

/** Whether the element is a boundary event, or the start of an event sub-process, that the agent may set off. */
export function isAgentsEvent(element: string, catalog: Catalog): boolean {
  const node = catalog.node(element);
  return node?.control === 'agent' && node.interrupting !== undefined;
}

/** The waits that stand for a duration, a delay or an event, and not just for the order of the flow. */
export function timedWaitsIn({ unit, waits }: CompiledNetwork): CompiledWait[] {
  const timed = new Set(unit.network.constraints.filter((_, index) => unit.roles.constraints[index] !== 'order'));
  return waits.filter(({ constraint }) => timed.has(constraint));
}

interface Question {
  rule: BranchRule;
  element: string;
  /** The option that the letter is about. */
  option: string;
}

export class RuleFollower implements PromptAgent {
  private readonly lengths: Float64Array;
  private readonly questions = new Map<number, Question>();

  /** `onDecision` is told of each decision before it is made. */
  constructor(
    network: CompiledNetwork,
    rules: AgentRules,
    private readonly onDecision?: (element: string, run: Run) => void,
  ) {
    this.lengths = Float64Array.from(network.waits, ({ constraint }) => constraint.min!);
    for (const { number, constraint } of timedWaitsIn(network))
      this.lengths[number] = rules.times.get(constraint.element!) ?? constraint.min!;
    for (const { element, timePoints, selection } of agentChoicesIn(network.unit))
      timePoints.forEach((id, place) => {
        const option = selection!.options[selection!.asked[place]];
        this.questions.set(network.point(id), { rule: rules.branches.get(element)!, element, option });
      });
  }

  lengthOf(wait: CompiledWait): number {
    return this.lengths[wait.number];
  }

  decisionAt(point: number, run: Run): boolean {
    const { rule, element, option } = this.questions.get(point)!;
    this.onDecision?.(element, run);
    const { exception } = rule;
    return option === (exception && exception.clue.valueIn(run) > exception.threshold ? exception : rule).branch;
  }
}
