/** Pairs the ends of a limit within one case, by the table "Limits whose ends repeat" in docs/constructs.md. */
import { hasNegativeBound, isBetweenRounds } from '../../bpmn/between-rounds.js';
import type { Limit } from '../../bpmn/model.js';
import { grouped } from '../../common/grouped.js';
import { closure, isBackArc, type Container, type Net, type Place } from '../replay/net.js';
import type { CaseTimeline } from '../replay/timeline.js';
import type { ReplayedHappening } from '../replay/tokens.js';

export type End = Pick<ReplayedHappening, 'time' | 'at' | 'cause'>;

export type PairOfEnds = [from: End, to: End];

export class CasePairing {
  /** The loops and scopes around both ends. */
  private readonly shared: Container[];
  private readonly isInLoop: boolean;
  private readonly laterFlows: Set<string | undefined>;
  private readonly rule: 'along the flow' | 'within rounds' | 'to the next round';

  constructor(
    private readonly limit: Limit,
    private readonly net: Net,
  ) {
    const around = (id: string): Container[] => net.containers.get(id) ?? [];
    this.shared = around(limit.from).filter((container) => around(limit.to).includes(container));
    const placesOf = (id: string, point: 'start' | 'end'): Place[] => net.points.get(id)?.[point] ?? [];
    const [from, to] = [placesOf(limit.from, limit.fromPoint), placesOf(limit.to, limit.toPoint)];
    const earlier = ({ arc, producers }: Place): Place[] =>
      isBackArc(net, arc) ? [] : producers.flatMap(({ kind, inputs }) => (kind === 'repeat' ? [] : inputs));
    const [beforeFrom, beforeTo] = [closure(from, earlier), closure(to, earlier)];
    const leadsOnlyTo = (one: Set<Place>, other: Set<Place>) => (place: Place) =>
      one.has(place) && !other.has(place) && !isOfRunningScope(place);
    const areParallel = net.transitions.some(
      ({ outputs }) =>
        outputs.some(leadsOnlyTo(beforeFrom, beforeTo)) && outputs.some(leadsOnlyTo(beforeTo, beforeFrom)),
    );
    this.isInLoop = this.shared.some((container) => 'backArcs' in container);
    const later = ({ arc, consumers }: Place): Place[] =>
      isBackArc(net, arc) ? [] : consumers.flatMap(({ outputs }) => outputs);
    const forks = net.transitions.filter(({ outputs }) => outputs.some((place) => beforeTo.has(place)));
    const beside = forks.flatMap(({ outputs }) => outputs.filter((place) => place.arc && !beforeTo.has(place)));
    this.laterFlows = new Set([...closure([...to, ...beside], later)].map(({ arc }) => arc?.flow?.id));
    const isEndToOwnStart = limit.from === limit.to && limit.fromPoint === 'end' && limit.toPoint === 'start';

    if (isBetweenRounds(limit)) this.rule = 'to the next round';
    else if (from.some((place) => beforeTo.has(place)) && !isEndToOwnStart) this.rule = 'along the flow';
    else if (hasNegativeBound(limit)) this.rule = 'within rounds';
    else this.rule = this.isInLoop && !areParallel ? 'to the next round' : 'within rounds';
  }

  pairs(froms: End[], tos: End[], timeline: CaseTimeline): PairOfEnds[] {
    const roundOf = roundsOf(timeline, this.shared);
    if (this.rule === 'within rounds') {
      const tosByRound = grouped(tos, ({ at }) => roundOf(at));
      return [...grouped(froms, ({ at }) => roundOf(at))].flatMap(([round, own]) =>
        tosByRound.has(round) ? lastToFirst(own, tosByRound.get(round)!) : [],
      );
    }
    const pairs = leadingPairs(froms, tos, timeline.happenings);
    // The branches that a timer cycle starts do not lead to each other.
    if (pairs.length === 0 && isBetweenRounds(this.limit)) return eachWithLatest(froms, tos);
    return hasNegativeBound(this.limit) ? pairs.filter(([from, to]) => roundOf(from.at) === roundOf(to.at)) : pairs;
  }

  /** For a case that deviates, whose replay cannot be trusted. It may hold the ends in an order that the model forbids. */
  pairsByOrder(froms: End[], tos: End[]): PairOfEnds[] {
    if (this.rule === 'within rounds')
      return this.isInLoop && froms.length === tos.length
        ? froms.map((from, i) => [from, tos[i]])
        : lastToFirst(froms, tos);
    const pairs = eachWithLatest(froms, tos);
    return pairs.length === 0 && this.rule === 'along the flow' ? lastToFirst(froms, tos) : pairs;
  }

  /** Whether the flow can be taken after the second end or beside it, in the same round. */
  canFollow(flow: string): boolean {
    return this.laterFlows.has(flow);
  }

  /**
   * The times that a flow of the limit's `when` was taken which count for the pair. In a loop with both ends it has to
   * be taken in their round, or between them if they lie in two rounds.
   */
  passings(flow: string, [from, to]: PairOfEnds, timeline: CaseTimeline): ReplayedHappening[] {
    const around = this.net.containers.get(flow) ?? [];
    const roundOf = roundsOf(
      timeline,
      this.shared.filter((container) => around.includes(container)),
    );
    const isOneRound = roundOf(from.at) === roundOf(to.at);
    return timeline.happenings.filter(
      ({ element }, at) =>
        element === flow && (isOneRound ? roundOf(at) === roundOf(to.at) : at > from.at && at < to.at),
    );
  }
}

/** What takes that token interrupts the scope, and does not run beside its contents. */
const isOfRunningScope = ({ consumers }: Place): boolean => consumers.some(({ kind }) => kind === 'close');

/** For the position of a happening, how many rounds of these containers have started by then. */
function roundsOf({ rounds }: CaseTimeline, containers: Container[]): (at: number) => number {
  const starts = rounds.filter(({ container }) => containers.includes(container));
  return (at) => starts.findLastIndex((start) => start.at <= at);
}

const lastToFirst = (froms: End[], tos: End[]): PairOfEnds[] => [
  [
    froms.reduce((last, end) => (end.time >= last.time ? end : last)),
    tos.reduce((first, end) => (end.time < first.time ? end : first)),
  ],
];

/** Each `to` with the latest `from` that leads to it, and of those each `from` with its first `to`. */
function leadingPairs(froms: End[], tos: End[], happenings: ReplayedHappening[]): PairOfEnds[] {
  const fromAt = new Map(froms.map((from) => [from.at, from]));
  const first = froms[0].at;
  const latest: (End | undefined)[] = [];
  const latestBefore = (at: number): End | undefined => {
    let found: End | undefined;
    for (const earlier of happenings[at].past) {
      const from = earlier < first ? undefined : latest[earlier - first];
      if (from && (!found || from.time > found.time)) found = from;
    }
    return found;
  };
  for (let at = first; at <= tos.at(-1)!.at; at++) latest.push(fromAt.get(at) ?? latestBefore(at));
  const firstTos = new Map<End, End>();
  for (const to of tos) {
    const from = latestBefore(to.at);
    if (from && to.time < (firstTos.get(from)?.time ?? Infinity)) firstTos.set(from, to);
  }
  return [...firstTos];
}

/** The same by the order in which the steps start. */
function eachWithLatest(froms: End[], tos: End[]): PairOfEnds[] {
  const pairs: PairOfEnds[] = [];
  let next = 0;
  for (const to of tos) {
    const unpaired = next;
    while (next < froms.length && froms[next].at < to.at) next++;
    if (next > unpaired) pairs.push([froms[next - 1], to]);
  }
  return pairs;
}
