/** All that is left to chance in the runs of one unit. */
import { hasCalendars } from '../../network/network.js';
import { RandomNumbers } from '../chance/random.js';
import type { EstimatedModel } from '../model/estimated-model.js';
import { CaseStarts } from './case-starts.js';
import { ChanceEvents, type LinkNumbers } from './chance-events.js';
import type { CompiledNetwork, CompiledLink } from './compiled-network.js';
import { Durations } from './durations.js';
import { Outcomes } from './outcomes.js';
import type { Run } from './run.js';

/** Each time-point has this many random numbers: for its letter, and for whether and when it ends a link. */
const NUMBERS_PER_POINT = 3;
const NUMBER_OF_START = -1;

export class RandomEnvironment implements LinkNumbers {
  readonly durations: Durations;
  readonly outcomes: Outcomes;
  readonly chanceEvents: ChanceEvents;
  /** The links in the order in which their ends come within one instant. */
  readonly linksByRank: CompiledLink[];
  private readonly starts?: CaseStarts;
  private readonly random: RandomNumbers;

  constructor(network: CompiledNetwork, estimated: EstimatedModel, seed: number) {
    const { catalog } = estimated;
    this.random = new RandomNumbers(seed);
    if (hasCalendars(network.unit.network)) this.starts = new CaseStarts(network);
    this.durations = new Durations(network, estimated);
    this.outcomes = new Outcomes(network, catalog);
    const isChanceEvent = ({ number }: CompiledLink): boolean => !this.durations.quantileFunctions[number];
    this.chanceEvents = new ChanceEvents(network, network.links.filter(isChanceEvent), catalog);
    // A chance event has been drawn to come in time. A task has to end strictly sooner than its timer.
    const rankOf = (link: CompiledLink): number =>
      isChanceEvent(link) ? 0 : catalog.isTimer(link.link.element!) ? 1 : 2;
    this.linksByRank = network.links.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  /** Calls `playOnce` until the run of this number has all its chance events. */
  play(number: number, run: Run, playOnce: () => void): void {
    this.random.select(number);
    this.chanceEvents.beginRun();
    if (this.starts)
      run.start = this.starts.draw(this.random.at(NUMBER_OF_START), run, (point) => this.outcomeAt(point, run));
    do playOnce();
    while (this.chanceEvents.decideUntilOneComes(run, this));
  }

  /** The value of the point's letter. For a decision of the agent's, that is the toss of a coin. */
  outcomeAt(point: number, run: Run): boolean {
    return this.random.at(NUMBERS_PER_POINT * point) < this.outcomes.chanceAt(point, run);
  }

  /** In whole milliseconds on the link's clock, or `Infinity` if the link does not end. */
  durationOf(link: CompiledLink): number {
    const timeAt = this.durations.quantileFunctions[link.number];
    return timeAt ? Math.round(timeAt(this.when(link))) : this.chanceEvents.durationOf(link);
  }

  whether(link: CompiledLink): number {
    return this.random.at(NUMBERS_PER_POINT * link.to + 1);
  }

  when(link: CompiledLink): number {
    return this.random.at(NUMBERS_PER_POINT * link.to + 2);
  }
}
