/**
 * Plays a strategy against its network, for viability and dynamicity (Cairo et al., TIME 2017, Definitions 6 to 8).
 * A failure is a proof that the strategy is wrong. No failure is a proof only of the runs that were played.
 */
import { clockOf } from '../calendar/clock.js';
import { writeMoment } from '../calendar/moments.js';
import { givenStartOf, hasOpenStart } from '../network/case-start.js';
import type { Controller } from '../network/execution.js';
import type { Network, Reaction } from '../network/network.js';
import { changedDecision, foresightIn } from './dynamicity.js';
import type { PlayedOccurrence } from './history.js';
import { playIndexed, type VerificationFailure, type PlayedRun } from './play.js';
import { IndexedNetwork } from './indexed-network.js';
import { Situations, type Situation } from './situations.js';
import { StartPicker } from './starts.js';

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
  /** Every scenario was played, with every combination of each link's shortest, middle and longest duration. Never so if the start is open. */
  exhaustive: boolean;
  /** With calendars, `start` is when the case of that run starts, like `Fri 14:00`. */
  failure?: VerificationFailure & { timeline: PlayedOccurrence[]; start?: string };
}

/** By default the runs together place about this many points. */
const POINTS_TO_PLACE = 500_000;
const MIN_RUNS = 20;
const MAX_RUNS = 5_000;
/** The samples that are played after all combinations have been. */
const EXTRA_SAMPLES_PER_COMBINATION = 4;
const MAX_EXTRA_SAMPLES = 200;

/** Begins a fresh run of the strategy. With calendars it is told the moment at which the case starts. */
type BeginRun = (start?: number) => Controller;

export function verify(network: Network, beginRun: BeginRun, options: VerifyOptions = {}): Verification {
  const affordable = Math.round(POINTS_TO_PLACE / (network.timePoints.length + 1));
  const runs = options.runs ?? Math.min(MAX_RUNS, Math.max(MIN_RUNS, affordable));
  const trial = new Trial(new IndexedNetwork(network, beginRun().scale, options.reaction), beginRun, {
    ...options,
    runs,
  });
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
  private readonly starts?: StartPicker;
  /** The moment at which the cases start that are being played. */
  private moment?: number;
  private readonly decisions = new Map<string, boolean>();

  constructor(
    private readonly indexed: IndexedNetwork,
    private readonly beginRun: BeginRun,
    private readonly options: VerifyOptions & { runs: number },
  ) {
    this.situations = new Situations(indexed, options.seed ?? 0);
    this.moment = givenStartOf(indexed.network);
    if (hasOpenStart(indexed.network))
      this.starts = new StartPicker(indexed.network, (count) => this.situations.below(count));
  }

  playAll(): void {
    const { combinations } = this.situations;
    if (this.starts || combinations > this.options.runs) return this.playSamples(Infinity);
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
      if (this.starts) this.moment = this.nextStart(this.starts);
      const situation = { ...situations.sample(turn), start: this.moment };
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

  /** A moment at which a case can start. One at which its calendar is closed gives way to the next opening. */
  private nextStart(starts: StartPicker): number {
    const { network, startCalendars } = this.indexed;
    const start = starts.next();
    if (startCalendars.length === 0) return start;
    const { calendar } = startCalendars[this.situations.below(startCalendars.length)];
    return clockOf(network.calendars!.find(({ id }) => id === calendar)).after(start, 0);
  }

  private play(situation: Situation): PlayedRun {
    const { options, result, indexed } = this;
    if (result.runs >= options.runs || options.cancelled?.()) throw new TrialEnded();
    result.runs++;
    const run = playIndexed(indexed, this.begin(), this.situations.environment(situation));
    this.note(run.failure, run);
    if (options.decisions === 'offline') this.note(changedDecision(indexed, run, this.decisions), run);
    return run;
  }

  /** A strategy that has no plan for the start fails at its first step. */
  private begin(): Controller {
    try {
      return this.beginRun(this.moment);
    } catch (error) {
      const fail = (): never => {
        throw error;
      };
      return { scale: this.indexed.scale, record: fail, next: fail };
    }
  }

  private note(failure: VerificationFailure | undefined, { timeline }: PlayedRun): void {
    if (!failure) return;
    this.result.failure = {
      ...failure,
      timeline,
      ...(this.moment !== undefined && { start: writeMoment(this.moment) }),
    };
    throw new TrialEnded();
  }
}
