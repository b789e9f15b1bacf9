/** Finds the steps and branches that matter most to a limit, by comparing the runs in which they go one way and the other. */
import { grouped } from '../common/grouped.js';
import type { RiskFactor } from './findings.js';
import type { Run } from './runs/run.js';
import type { Simulator } from './runs/simulator.js';

/** Only this many runs are remembered, one bit each. */
export const RUNS_FOR_FACTORS = 16_384;
const MAX_FACTORS = 5;
/** A difference counts only if it is this many standard errors, since many are looked at, and gains this much. */
const STANDARD_ERRORS = 4;
const MIN_GAIN = 0.005;

export type Contrast = Omit<RiskFactor, 'text'>;

/** Two sets of runs that have none in common. */
interface Split {
  so: Uint32Array;
  otherwise: Uint32Array;
}

interface Candidate extends Split {
  element: string;
  isStep: boolean;
  /** Whether the step is slow or the branch taken, or nothing if the run does not get there. */
  isSoIn(run: Run): boolean | undefined;
}

const newSplit = (): Split => ({
  so: new Uint32Array(RUNS_FOR_FACTORS / 32),
  otherwise: new Uint32Array(RUNS_FOR_FACTORS / 32),
});

function note(split: Split, run: number, isSo: boolean): void {
  (isSo ? split.so : split.otherwise)[run >> 5] |= 1 << (run & 31);
}

export class Factors {
  private readonly candidates: Candidate[];
  /** By limit, the runs that miss it and those that meet it. */
  private readonly misses: Split[];

  constructor(simulator: Simulator, limits: number) {
    this.candidates = [...stepsOf(simulator), ...branchesOf(simulator)];
    this.misses = Array.from({ length: limits }, newSplit);
  }

  noteRun(number: number, run: Run): void {
    for (const candidate of this.candidates) {
      const isSo = candidate.isSoIn(run);
      if (isSo !== undefined) note(candidate, number, isSo);
    }
  }

  noteLimit(number: number, limit: number, isMissed: boolean): void {
    note(this.misses[limit], number, isMissed);
  }

  of(limit: number): Contrast[] {
    const { so: missed, otherwise: met } = this.misses[limit];
    const applies = sizeOfBoth(missed, missed) + sizeOfBoth(met, met);
    const groupOf = (runs: Uint32Array): Group => {
      const meeting = sizeOfBoth(runs, met);
      const size = meeting + sizeOfBoth(runs, missed);
      return { size, met: meeting / size };
    };
    const contrasts = this.candidates.flatMap(({ element, isStep, so, otherwise }): Contrast[] => {
      const groups = [groupOf(so), groupOf(otherwise)];
      const isQuickWorse = isStep && groups[0].met > groups[1].met;
      const [worse, better] = isQuickWorse ? groups.toReversed() : groups;
      const gain = ((better.met - worse.met) * worse.size) / applies;
      if (!(gain >= MIN_GAIN) || !differ(worse, better)) return [];
      const kind = isQuickWorse ? 'quick' : isStep ? 'slow' : 'branch';
      return [{ element, kind, metIfSo: worse.met, metOtherwise: better.met, gain }];
    });
    return contrasts.sort((a, b) => b.gain - a.gain).slice(0, MAX_FACTORS);
  }
}

interface Group {
  size: number;
  met: number;
}

function differ(a: Group, b: Group): boolean {
  const pooled = (a.met * a.size + b.met * b.size) / (a.size + b.size);
  return Math.abs(a.met - b.met) > STANDARD_ERRORS * Math.sqrt(pooled * (1 - pooled) * (1 / a.size + 1 / b.size));
}

function sizeOfBoth(a: Uint32Array, b: Uint32Array): number {
  let size = 0;
  for (let word = 0; word < a.length; word++) for (let bits = a[word] & b[word]; bits; bits &= bits - 1) size++;
  return size;
}

/** A step that repeats is slow if its rounds are so on average. */
function stepsOf({ environment }: Simulator): Candidate[] {
  return [...grouped(environment.durations.varying, ({ link }) => link.element!)].map(([element, links]) => ({
    ...newSplit(),
    element,
    isStep: true,
    isSoIn(run) {
      let excess: number | undefined;
      for (const link of links) if (run.isPassed(link.from)) excess = (excess ?? 0) + environment.when(link) - 0.5;
      return excess === undefined ? undefined : excess > 0;
    },
  }));
}

function branchesOf({ network }: Simulator): Candidate[] {
  const choices = network.unit.choices.filter(({ by }) => by !== 'agent');
  return [...grouped(choices, ({ element }) => element).values()].flatMap((rounds) => {
    const branches = rounds.flatMap((choice) => choice.branches);
    const all = branches.map(({ label }) => network.label(label));
    return [...grouped(branches, ({ element }) => element)].map(([element, own]): Candidate => {
      const labels = own.map(({ label }) => network.label(label));
      const isSoIn = (run: Run): boolean | undefined => run.holdsAny(labels) || (run.holdsAny(all) ? false : undefined);
      return { ...newSplit(), element, isStep: false, isSoIn };
    });
  });
}
