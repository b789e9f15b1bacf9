/** Finds the one condition under which another branch of a gateway does best, from runs that tried every branch. */
import { roundedTime } from '../../bpmn/time/duration.js';
import type { Catalog } from '../../check/words/catalog.js';
import { grouped } from '../../common/grouped.js';
import type { CompiledNetwork } from '../runs/compiled-network.js';
import type { JudgedLimit } from '../runs/judge.js';
import type { BranchRule, Clue } from './rules.js';

/** The same runs, played with each branch. */
export interface Trials {
  branches: string[];
  /** By branch and run. */
  losses: Float64Array[];
  /** By run, the value of each clue when the gateway was first reached. Runs that never got there are left out. */
  clueValues: Map<number, number[]>;
}

const MAX_CLUES_OF_A_KIND = 24;

export function cluesIn(network: CompiledNetwork, limits: JudgedLimit[], catalog: Catalog): Clue[] {
  const times = limits.map(({ limit, judge }): Clue => ({
    kind: 'time',
    element: limit,
    valueIn: (run) => judge.timeSinceStart(run),
  }));
  const seen = network.unit.choices.flatMap(({ by, branches }) => (by === 'agent' ? [] : branches));
  const drawn = seen.filter(({ element }) => catalog.get(element));
  const branches = [...grouped(drawn, ({ element }) => element)].map(([element, rounds]): Clue => {
    const labels = rounds.map(({ label }) => network.label(label));
    return { kind: 'branch', element, valueIn: (run) => Number(run.holdsAny(labels)) };
  });
  return [...branches.slice(0, MAX_CLUES_OF_A_KIND), ...times.slice(0, MAX_CLUES_OF_A_KIND)];
}

/** The rule with an exception that would have lost least in the trials, if any has two different branches. */
export function bestException(trials: Trials, clues: Clue[]): BranchRule | undefined {
  const splits = clues.flatMap((clue, place) => bestSplit(trials, clue, place) ?? []);
  return splits.sort((a, b) => a.loss - b.loss)[0]?.rule;
}

function bestSplit(
  { branches, losses, clueValues }: Trials,
  clue: Clue,
  place: number,
): { rule: BranchRule; loss: number } | undefined {
  const runs = [...clueValues]
    .map(([run, values]) => ({ run, value: values[place] }))
    .sort((a, b) => a.value - b.value);
  const below = branches.map(() => 0);
  const above = losses.map((byRun) => runs.reduce((sum, { run }) => sum + byRun[run], 0));
  let best: { rule: BranchRule; loss: number } | undefined;
  runs.forEach(({ run, value }, index) => {
    losses.forEach((byRun, branch) => {
      below[branch] += byRun[run];
      above[branch] -= byRun[run];
    });
    const next = runs[index + 1]?.value;
    if (next === undefined || next === value) return;
    const [usual, other] = [indexOfLeast(below), indexOfLeast(above)];
    const loss = below[usual] + above[other];
    if (usual === other || (best && loss >= best.loss)) return;
    const threshold = clue.kind === 'time' ? roundedTime((value + next) / 2) : 0;
    best = { loss, rule: { branch: branches[usual], exception: { clue, threshold, branch: branches[other] } } };
  });
  return best;
}

export const indexOfLeast = (numbers: number[]): number => numbers.indexOf(Math.min(...numbers));
