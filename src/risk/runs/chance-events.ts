/**
 * Events that need not come, which are the ends of links without a longest time: errors and messages that may disturb
 * an activity, messages that race a timer, and untimed tasks that do. Each comes with the share of its flow, at some
 * moment before its race is over. That moment is only known afterwards, so a run is played without the event first, and
 * again if the event comes.
 */
import { grouped } from '../../common/grouped.js';
import type { Catalog } from '../../check/words/catalog.js';
import { withEqualRest } from '../chance/branch-odds.js';
import { quantileFunctionOf, uniform } from '../chance/quantile-function.js';
import { timeBetween } from './clocks.js';
import type { CompiledNetwork, CompiledLink } from './compiled-network.js';
import { distributionOf } from './durations.js';
import type { Run } from './run.js';

/** The event comes if the random number of `drawnWith` lies from `from` to `to`. The events of one race share it. */
interface Chance {
  drawnWith: CompiledLink;
  from: number;
  to: number;
  endsRace: boolean;
}

/** Two random numbers for each link: whether it ends, and when. */
export interface LinkNumbers {
  whether(link: CompiledLink): number;
  when(link: CompiledLink): number;
}

export class ChanceEvents {
  /** The events whose shares had to be assumed. */
  readonly assumed = new Set<string>();
  private readonly chances = new Map<CompiledLink, Chance>();
  /** In this run, how long each link takes that has been decided. */
  private readonly decided = new Map<CompiledLink, number>();
  private undecided: CompiledLink[] = [];

  constructor(
    private readonly network: CompiledNetwork,
    links: CompiledLink[],
    private readonly catalog: Catalog,
  ) {
    for (const candidates of grouped(links, (link) => `${link.from} ${this.ownerOf(link.link.element!)}`).values())
      this.addRace(candidates);
  }

  beginRun(): void {
    if (this.decided.size > 0) this.decided.clear();
  }

  /** `Infinity` if it does not come, or if that is still to be decided. */
  durationOf(link: CompiledLink): number {
    const duration = this.decided.get(link);
    if (duration === undefined) this.undecided.push(link);
    return duration ?? Infinity;
  }

  /** Decides on the events of a finished run, the earliest first. Stops at one that comes, and returns whether one does. */
  decideUntilOneComes(run: Run, numbers: LinkNumbers): boolean {
    const { undecided, chances } = this;
    if (undecided.length === 0) return false;
    this.undecided = [];
    const endsRace = (link: CompiledLink): number => Number(chances.get(link)!.endsRace);
    undecided.sort((a, b) => run.times[a.from] - run.times[b.from] || endsRace(b) - endsRace(a));
    return undecided.some((link) => {
      this.decided.set(link, this.draw(link, run, numbers));
      return this.decided.get(link)! < Infinity;
    });
  }

  private draw(compiled: CompiledLink, run: Run, numbers: LinkNumbers): number {
    const { min, element } = compiled.link;
    // Nothing else has ended the race, so this event must.
    if (run.isPending(compiled.to)) return min;
    const { drawnWith, from, to } = this.chances.get(compiled)!;
    const number = numbers.whether(drawnWith);
    const window = timeBetween(compiled.clocks, 'min', run.times[compiled.from], run.times[compiled.to], run.start);
    if (number < from || number >= to || window < min) return Infinity;
    const distribution = distributionOf(element!, this.catalog);
    const timeAt = distribution ? quantileFunctionOf(distribution, min, window) : uniform(min, window);
    return Math.floor(timeAt(numbers.when(compiled)));
  }

  /** The activity or the gateway whose race the element ends. One that ends none stands for itself. */
  private ownerOf(element: string): string {
    const node = this.catalog.node(element);
    if (node?.interrupting === false) return element;
    if (node?.kind === 'start') return 'event sub-processes';
    return node?.attachedTo ?? this.flowFromGateway(element)?.source ?? element;
  }

  private flowFromGateway(element: string): { source: string; share?: number } | undefined {
    const { catalog } = this;
    const flows = [catalog.flow(element) ?? catalog.flowsInto(element)].flat();
    const isHost = this.boundaryEventsOf(element).length > 0;
    return isHost ? undefined : flows.find(({ source }) => catalog.node(source)?.kind === 'eventBased');
  }

  private boundaryEventsOf(host: string): string[] {
    const elements = new Set(this.network.unit.network.timePoints.map(({ element }) => element!));
    return [...elements].filter((element) => this.catalog.node(element)?.attachedTo === host);
  }

  private shareOf(element: string): number | undefined {
    const { catalog } = this;
    if (catalog.node(element)?.kind !== 'boundary') return this.flowFromGateway(element)?.share;
    return catalog.flowsOutOf(element).find(({ share }) => share !== undefined)?.share;
  }

  /** Besides each candidate, a race has one more outcome: that none of them comes, and it ends by time. */
  private addRace(candidates: CompiledLink[]): void {
    const elements = candidates.map(({ link }) => link.element!);
    const shares = [...elements.map((element) => this.shareOf(element)), this.shareOfTimedEnd(elements)];
    if (shares.filter((share) => share === undefined).length > 1)
      for (const element of elements) if (this.shareOf(element) === undefined) this.assumed.add(element);
    const filled = withEqualRest(shares);
    let from = 0;
    candidates.forEach((link, place) => {
      const endsRace = this.catalog.node(elements[place])?.interrupting !== false;
      this.chances.set(link, { drawnWith: candidates[0], from, to: (from += filled[place]), endsRace });
    });
  }

  /** The sum of the shares of the race's other outcomes, if all of them have one. */
  private shareOfTimedEnd(candidates: string[]): number | undefined {
    const { catalog } = this;
    const owner = this.ownerOf(candidates[0]);
    const isOther = (id: string): boolean => !candidates.includes(id) && catalog.node(id)?.interrupting !== false;
    const shares =
      catalog.node(owner)?.kind === 'eventBased'
        ? catalog
            .flowsOutOf(owner)
            .filter(({ id, target }) => isOther(id) && isOther(target))
            .map(({ share }) => share)
        : [owner, ...this.boundaryEventsOf(owner)].filter(isOther).map((element) => this.shareOf(element));
    const isStated = shares.length > 0 && !shares.includes(undefined);
    return isStated ? shares.reduce((sum, share) => sum! + share!) : undefined;
  }
}
