/** The situations in which a strategy is tried: all combinations of the extremes, or seeded samples. */
import { countWhile } from '../common/count-while.js';
import type { Step } from '../network/execution.js';
import { hasCalendars } from '../network/network.js';
import type { Environment, PlayedRun } from './play.js';
import type { ParsedLabel, IndexedLink, IndexedNetwork } from './indexed-network.js';

export interface Situation {
  /** With calendars, the moment at which the case starts. */
  start?: number;
  outcomes: Map<string, boolean>;
  /** By link. */
  durations: number[];
  ranks: number[];
  /** By point: how far its step is put off towards `latest`, from 0 to 1. */
  delays?: number[];
}

/** "Just before" and "just after", in ticks. Binary fractions keep the sums exact. */
const OFFSETS_AROUND_A_STEP = [-1 / 2, -1 / 4096, 0, 0, 1 / 4096, 1 / 2];

/** Sampled durations are multiples of a quarter of a tick. */
const SAMPLES_PER_TICK = 4;
/** Half of the time, only about this many links are moved to a step, so that the rest of the run stays as planned. */
const FEW_LINKS = 4;

export class Situations {
  /** The observed letters, with their points. */
  readonly observations: { letter: string; point: string }[];
  /** A time past every bound of the network, which stands in for "as late as you like". */
  private readonly horizon: number;
  private readonly extremes: number[][];
  private state: number;

  constructor(
    private readonly indexed: IndexedNetwork,
    seed: number,
  ) {
    // The factor spreads the bits of small seeds, and xorshift must not start from 0.
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
    this.observations = indexed.points.flatMap(({ id, observes }) =>
      observes === undefined ? [] : [{ letter: observes, point: id }],
    );
    let longest = 0;
    for (const { bounds } of indexed.requirements)
      for (const { atMost } of bounds) longest = Math.max(longest, Math.abs(atMost));
    for (const { min, max } of indexed.links) longest = Math.max(longest, max < Infinity ? max : min);
    this.horizon = 2 * longest + 1;
    this.extremes = indexed.links.map((link) => [
      ...new Set([link.min, (link.min + this.farthest(link)) / 2, link.max]),
    ]);
  }

  get scenarios(): number {
    return 2 ** this.observations.length;
  }

  /** Every scenario with each link at its shortest, middle and longest, and ties going either way. */
  get combinations(): number {
    return this.extremes.reduce((count, { length }) => count * length, this.scenarios * (this.extremes.length ? 2 : 1));
  }

  /** Bit `i` of `number` is the outcome of observation `i`. */
  combination(number: number): Situation {
    const digit = (base: number): number => {
      const value = number % base;
      number = (number - value) / base;
      return value;
    };
    const outcomes = new Map(this.observations.map(({ letter }) => [letter, digit(2) === 1]));
    const durations = this.extremes.map((options) => options[digit(options.length)]);
    return { outcomes, durations, ranks: durations.map((_, link) => (number === 0 ? -1 - link : link)) };
  }

  /**
   * Samples come in rounds of five: all links at their longest; all at their shortest; each at one of the two; all in
   * between; and each at any of the three.
   */
  sample(turn: number): Situation {
    const durations = this.indexed.links.map((link) => {
      const kind = [0, 1, this.below(2), 2, this.below(3)][turn % 5];
      const between = link.min + this.below(SAMPLES_PER_TICK * (this.farthest(link) - link.min) + 1) / SAMPLES_PER_TICK;
      return [link.max, link.min, between][kind];
    });
    // Links that end in the instant of a step go before or after it by chance, all after it, or all before it.
    const bias = [0.5, 0, 1][turn % 3];
    return { outcomes: this.outcomes(), durations, ranks: durations.map(() => this.random() - bias) };
  }

  /** The same, but some links end just around a step that the strategy planned while they ran. */
  aroundSteps(situation: Situation, { timeline, planned }: PlayedRun): Situation {
    const { indexed } = this;
    const clock = indexed.clockFrom(situation.start);
    const steps = Float64Array.from(planned).sort();
    const durations = [...situation.durations];
    const share = this.below(2) ? 1 / 2 : Math.min(1 / 2, FEW_LINKS / durations.length);
    for (const { point, time, calledOff } of timeline)
      for (const { index, min, max } of calledOff ? [] : indexed.linksFrom[indexed.numbers.get(point)!]) {
        const link = indexed.network.contingentLinks[index];
        const [earliest, latest] = [
          clock?.earliestEnd(link, time) ?? time + min,
          clock?.latestEnd(link, time) ?? time + max,
        ];
        const [first, end] = [countBelow(steps, earliest), countBelow(steps, latest + 1)];
        if (first === end || this.random() > share) continue;
        const step = steps[first + this.below(end - first)];
        const offset = OFFSETS_AROUND_A_STEP[this.below(OFFSETS_AROUND_A_STEP.length)];
        const wanted = clock ? clock.counted(link, 'max', time, step) + Math.sign(offset) : step + offset - time;
        durations[index] = Math.min(max, Math.max(min, wanted));
      }
    return { ...situation, durations };
  }

  /** The same, but steps are put off: all as far as the strategy allows, or each by chance. */
  putOff(situation: Situation): Situation {
    const all = this.below(2) === 0;
    return { ...situation, delays: this.indexed.points.map(() => (all ? 1 : this.below(3) / 2)) };
  }

  /** With calendars, time has no fractions of a tick. */
  environment({ start, outcomes, durations, ranks, delays }: Situation): Environment {
    const isWhole = hasCalendars(this.indexed.network);
    const timeOf = ({ point, at, latest }: Step): number => {
      const room = latest < Infinity ? latest - at : this.horizon;
      const delay = delays?.[this.indexed.numbers.get(point)!] ?? 0;
      return at + (delay === 1 ? room : Math.floor(room * delay));
    };
    return {
      start,
      outcome: (letter) => outcomes.get(letter)!,
      duration: (link) => (isWhole ? Math.round(durations[link]) : durations[link]),
      rank: (link) => ranks[link],
      timeOf,
    };
  }

  /** A whole number from 0 to `count − 1`. */
  below(count: number): number {
    return Math.floor(this.random() * count);
  }

  /**
   * Random outcomes would hardly ever satisfy a long label, so the labels of some random requirements are made true.
   */
  private outcomes(): Map<string, boolean> {
    const { requirements, conditions } = this.indexed;
    const aims = new Map<string, boolean>();
    for (let left = Math.min(requirements.length, this.below(this.observations.length + 1)); left > 0; left--) {
      const labels: ParsedLabel[] = [requirements[this.below(requirements.length)].label];
      for (const { literals } of labels)
        for (const [letter, value] of literals) {
          if (aims.has(letter)) continue;
          aims.set(letter, value);
          const ways = conditions.get(letter);
          if (value && ways?.length) labels.push(ways[this.below(ways.length)]);
        }
    }
    return new Map(this.observations.map(({ letter }) => [letter, aims.get(letter) ?? this.below(2) === 0]));
  }

  private farthest({ min, max }: IndexedLink): number {
    return max < Infinity ? max : min + this.horizon;
  }

  /** Marsaglia's xorshift. */
  private random(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }
}

const countBelow = (sorted: Float64Array, value: number): number =>
  countWhile(sorted.length, (at) => sorted[at] < value);
