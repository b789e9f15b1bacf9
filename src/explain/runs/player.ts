/** Playing a strategy against an environment that is given in advance. */
import type { BreakingRun } from '../../analysis/question.js';
import type { Period } from '../../calendar/periods.js';
import { givenStartOf } from '../../network/case-start.js';
import {
  needsInstantReaction,
  type Constraint,
  type ContingentLink,
  type Network,
  type Reaction,
} from '../../network/network.js';
import { follow } from '../../solver/strategy/follow.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import { play } from '../../verifier/play.js';
import { WallClock } from '../../verifier/wall-clock.js';
import { LabelEvaluator } from './label-evaluator.js';

/** What the environment does: letters by name, links by their ends. By default, false and as long as possible. */
export interface Moves {
  outcomes: Map<string, boolean>;
  durations: Map<string, number | null>;
  /** Whether the end of a link is to win or to lose a tie with another time-point. */
  wins?: Map<string, boolean>;
}

/** One run, in the network's units of time. */
export interface Played {
  /** The points that occurred, in order. */
  times: Map<string, number>;
  calledOff: Map<string, number>;
  /** For the agent's points, how late the strategy would have allowed each. */
  latest: Map<string, number>;
  values: Map<string, boolean>;
  /** As the environment was told, also for links that were called off. */
  durations: Moves['durations'];
  holds(label: string | undefined): boolean;
  /** With calendars, what the bounds mean from this run's start. */
  clock?: WallClock;
}

/**
 * The rank of a link's end among all that happens in the same instant. Lower ranks come first, and those below 0 come
 * before the agent's time-points.
 */
type TieOrder = (link: number, links: number) => number;

const LINKS_FIRST: TieOrder = (link, links) => link - links;
const LINKS_FIRST_REVERSED: TieOrder = (link) => -1 - link;
const AGENT_FIRST: TieOrder = (link) => link;

/** Every combination of the hidden outcomes and durations is played, so only this many of them are varied. */
const MAX_HIDDEN = 8;

/** Ends come before the agent's time-points, in three blocks: those that are to win a tie, the rest, and the losers. */
function requestedOrder(links: ContingentLink[], wins: Moves['wins']): TieOrder {
  const blocksAhead = { winner: 3, other: 2, loser: 1 };
  return (link, count) => {
    const isWinner = wins?.get(links[link].to);
    return link - count * blocksAhead[isWinner === undefined ? 'other' : isWinner ? 'winner' : 'loser'];
  };
}

/** A network with calendars must name its start. */
export class Player {
  private readonly evaluator: LabelEvaluator;

  constructor(
    private readonly network: Network,
    private readonly strategy: Strategy,
    private readonly reaction?: Reaction,
  ) {
    this.evaluator = new LabelEvaluator(network);
  }

  play(moves: Moves, tieOrder: TieOrder = LINKS_FIRST): Played {
    const { network, strategy } = this;
    const { scale } = strategy;
    const links = network.contingentLinks;
    const start = givenStartOf(network);
    const controller = follow(strategy, start);
    const latest = new Map<string, number>();
    const { timeline, failure } = play(
      network,
      controller,
      {
        outcome: (letter) => moves.outcomes.get(letter) ?? false,
        duration(link) {
          const { to, max } = links[link];
          return Math.round(((moves.durations.has(to) ? moves.durations.get(to) : max) ?? Infinity) * scale);
        },
        rank: (link) => tieOrder(link, links.length),
        timeOf(step) {
          latest.set(step.point, step.latest / scale);
          return step.at;
        },
      },
      { reaction: this.reaction },
    );
    if (failure) throw new Error(`The strategy fails its own network. ${failure.message}`);
    const clock = start === undefined ? undefined : new WallClock(network, start);
    return { ...this.read(timeline), latest, durations: moves.durations, clock };
  }

  /** The times and the values of letters in a timeline, which counts in the strategy's ticks. */
  private read(timeline: ReturnType<typeof play>['timeline']): Omit<Played, 'latest' | 'durations'> {
    const { network } = this;
    const { scale } = this.strategy;
    const points = new Map(network.timePoints.map((point) => [point.id, point]));
    const [times, calledOff, values] = [
      new Map<string, number>(),
      new Map<string, number>(),
      new Map<string, boolean>(),
    ];
    for (const event of timeline) {
      (event.calledOff ? calledOff : times).set(event.point, event.time / scale);
      const { observes, decides = observes, marks } = points.get(event.point)!;
      if (decides !== undefined) values.set(decides, event.value === true);
      if (marks !== undefined) values.set(marks, !event.calledOff);
    }
    const holds = this.evaluator.given(values);
    return { times, calledOff, values, holds: (label) => holds(label) === true };
  }

  /** The run with the highest score, over the extremes of what is hidden and the orders within an instant. */
  worst(moves: Moves, hidden: BreakingRun['hidden'], score: (run: Played) => number): Played {
    const shortest = new Map(this.network.contingentLinks.map(({ to, min }) => [to, min]));
    const switches = [
      ...hidden.letters.map((letter) => (other: Moves) => other.outcomes.set(letter, true)),
      ...hidden.ends.map((end) => (other: Moves) => other.durations.set(end, shortest.get(end)!)),
    ].slice(0, MAX_HIDDEN);
    const orders = this.tieOrdersFor(moves);
    let best: { run: Played; score: number } | undefined;
    for (let bits = 0; bits < 2 ** switches.length; bits++) {
      const other = { outcomes: new Map(moves.outcomes), durations: new Map(moves.durations) };
      switches.forEach((flip, bit) => (bits >> bit) & 1 && flip(other));
      for (const tieOrder of orders) {
        const run = this.play(other, tieOrder);
        if (!best || score(run) > best.score) best = { run, score: score(run) };
      }
    }
    return best!.run;
  }

  /** The order within an instant matters only in a network with races. */
  private tieOrdersFor({ wins }: Moves): TieOrder[] {
    const hasRaces = needsInstantReaction({ ...this.network, contingentLinks: [] });
    if (!hasRaces) return [LINKS_FIRST];
    const requested = requestedOrder(this.network.contingentLinks, wins);
    // If nothing is requested, that order is the same as LINKS_FIRST.
    return [requested, ...(wins?.size ? [LINKS_FIRST] : []), LINKS_FIRST_REVERSED, AGENT_FIRST];
  }
}

/** When a constraint's two ends came, if it binds in the run. An end that is called off counts against `max` only. */
export function spanIn(run: Played, constraint: Constraint): Period | undefined {
  const { from, to, label, max } = constraint;
  const start = run.times.get(from);
  const end = run.times.get(to) ?? (max === undefined ? undefined : run.calledOff.get(to));
  if (start === undefined || end === undefined || !run.holds(label)) return undefined;
  const span = { from: start, to: end };
  return run.times.has(to) || countedIn(run, constraint, 'max', span) > max! ? span : undefined;
}

/** The length of a span of the run, as that side of the constraint counts it. */
export function countedIn(
  { clock }: Played,
  constraint: Constraint,
  side: 'min' | 'max',
  { from, to }: Period,
): number {
  return clock ? clock.counted(constraint, side, from, to) : to - from;
}

/** By how much the run passes that side of the constraint: below 0 if it keeps it. */
export function excessIn(run: Played, constraint: Constraint, side: 'min' | 'max'): number {
  const span = spanIn(run, constraint);
  if (!span || constraint[side] === undefined) return -Infinity;
  return (countedIn(run, constraint, side, span) - constraint[side]) * (side === 'max' ? 1 : -1);
}
