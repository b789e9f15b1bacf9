/**
 * Plays a strategy against its network, for viability and dynamicity (Cairo et al., TIME 2017, Definitions 6 to 8).
 * A failure is a proof that the strategy is wrong. No failure is a proof only of the runs that were played.
 */
import type { Controller } from '../network/execution.js';
import type { Network, Reaction } from '../network/network.js';
import { changedDecision, foresightIn } from './dynamicity.js';
import type { PlayedOccurrence } from './history.js';
import { playIndexed, type VerificationFailure, type PlayedRun } from './play.js';
import { IndexedNetwork } from './indexed-network.js';
import { Situations, type Situation } from './situations.js';

export interface VerifyOptions {
  decisions?: 'online' | 'offline';
  /** Overrides the network's own reading. */
  reaction?: Reaction;
  /** The most runs to play. By default, the larger the network, the fewer. */
  runs?: number;
  seed?: number;
  /** Polled before each run; once it returns true, the runs so far are reported. */
  cancelled?: () => boolean;
}

export interface Verification {
  runs: number;
  /** Every scenario was played, with every combination of each link's shortest, middle and longest duration. */
  exhaustive: boolean;
  failure?: VerificationFailure & { timeline: PlayedOccurrence[] };
}

/** By default the runs together place about this many points. */
const POINTS_TO_PLACE = 500_000;
const MIN_RUNS = 20;
const MAX_RUNS = 5_000;
/** The samples that are played after all combinations have been. */
const EXTRA_SAMPLES_PER_COMBINATION = 4;
const MAX_EXTRA_SAMPLES = 200;

/** `start` begins a fresh run of the strategy. */
export function verify(network: Network, start: () => Controller, options: VerifyOptions = {}): Verification {
  const affordable = Math.round(POINTS_TO_PLACE / (network.timePoints.length + 1));
  const runs = options.runs ?? Math.min(MAX_RUNS, Math.max(MIN_RUNS, affordable));
  const trial = new Trial(new IndexedNetwork(network, start().scale, options.reaction), start, { ...options, runs });
  try {
    trial.playAll();
  } catch (error) {
    if (!(error instanceof TrialEnded)) throw error;
  }
  return trial.result;
}

/** Thrown at the first failure, or when no run is left. */
class TrialEnded extends Error {}

class Trial {
  readonly result: Verification = { runs: 0, exhaustive: false };
  private readonly situations: Situations;
  private readonly decisions = new Map<string, boolean>();

  constructor(
    private readonly indexed: IndexedNetwork,
    private readonly start: () => Controller,
    private readonly options: VerifyOptions & { runs: number },
  ) {
    this.situations = new Situations(indexed, options.seed ?? 0);
  }

  playAll(): void {
    const { combinations } = this.situations;
    if (combinations > this.options.runs) return this.playSamples(Infinity);
    this.playCombinations();
    this.result.exhaustive = true;
    // What is left to try: durations between the extremes, and steps that are put off.
    this.playSamples(Math.min(MAX_EXTRA_SAMPLES, EXTRA_SAMPLES_PER_COMBINATION * combinations));
  }

  private playCombinations(): void {
    const { combinations, scenarios, observations } = this.situations;
    const runs: PlayedRun[] = [];
    for (let number = 0; number < combinations; number++) {
      const scenario = number % scenarios;
      const run = (runs[scenario] = this.play(this.situations.combination(number)));
      observations.forEach(({ point }, bit) => {
        if (scenario & (1 << bit)) this.note(foresightIn(this.indexed, point, run, runs[scenario ^ (1 << bit)]), run);
      });
    }
  }

  private playSamples(count: number): void {
    const { situations, indexed } = this;
    for (let turn = 0; turn < count; turn++) {
      const situation = situations.sample(turn);
      const run = this.play(situation);
      if (indexed.links.length > 0) this.play(situations.aroundSteps(situation, run));
      const late = situations.putOff(situation);
      const lateRun = this.play(late);
      if (indexed.links.length > 0) this.play(situations.aroundSteps(late, lateRun));
      if (situations.observations.length === 0 || this.result.exhaustive) continue;

      const { letter, point } = situations.observations[situations.below(situations.observations.length)];
      const outcomes = new Map(situation.outcomes).set(letter, !situation.outcomes.get(letter));
      this.note(foresightIn(indexed, point, run, this.play({ ...situation, outcomes })), run);
    }
  }

  private play(situation: Situation): PlayedRun {
    const { options, result, indexed } = this;
    if (result.runs >= options.runs || options.cancelled?.()) throw new TrialEnded();
    result.runs++;
    const run = playIndexed(indexed, this.start(), this.situations.environment(situation));
    this.note(run.failure, run);
    if (options.decisions === 'offline') this.note(changedDecision(indexed, run, this.decisions), run);
    return run;
  }

  private note(failure: VerificationFailure | undefined, { timeline }: PlayedRun): void {
    if (!failure) return;
    this.result.failure = { ...failure, timeline };
    throw new TrialEnded();
  }
}
