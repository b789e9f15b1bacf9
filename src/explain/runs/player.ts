/** Playing a strategy against an environment that is given in advance. */
import type { BreakingRun } from '../../analysis/question.js';
import { needsInstantReaction, type Constraint, type Network, type Reaction } from '../../network/network.js';
import { follow } from '../../solver/strategy/follow.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import { play } from '../../verifier/play.js';
import { LabelEvaluator } from './label-evaluator.js';

/** What the environment does: letters by name, links by their ends. By default, false and as long as possible. */
export interface Moves {
  outcomes: Map<string, boolean>;
  durations: Map<string, number | null>;
  /** Whether the end of a link is to win or to lose a dead heat. */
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
}

/** The place of a link's end within its instant. */
type TieOrder = (link: number, links: number) => number;

const TIE_ORDERS: TieOrder[] = [(link, links) => link - links, (link) => -1 - link, (link) => link];
const MAX_HIDDEN = 8;

export class Player {
  private readonly evaluator: LabelEvaluator;

  constructor(
    private readonly network: Network,
    private readonly strategy: Strategy,
    private readonly reaction?: Reaction,
  ) {
    this.evaluator = new LabelEvaluator(network);
  }

  play(moves: Moves, tieOrder: TieOrder = TIE_ORDERS[0]): Played {
    const { network, strategy } = this;
    const { scale } = strategy;
    const links = network.contingentLinks;
    const controller = follow(strategy);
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
    return { times, calledOff, latest, values, durations: moves.durations, holds: (label) => holds(label) === true };
  }

  /** The run with the highest score, over the extremes of what is hidden and the orders within an instant. */
  worst(moves: Moves, hidden: BreakingRun['hidden'], score: (run: Played) => number): Played {
    const shortest = new Map(this.network.contingentLinks.map(({ to, min }) => [to, min]));
    const switches = [
      ...hidden.letters.map((letter) => (other: Moves) => other.outcomes.set(letter, true)),
      ...hidden.ends.map((end) => (other: Moves) => other.durations.set(end, shortest.get(end)!)),
    ].slice(0, MAX_HIDDEN);
    const races = needsInstantReaction({ ...this.network, contingentLinks: [] });
    const links = this.network.contingentLinks;
    const requested: TieOrder = (link, count) => {
      const wins = moves.wins?.get(links[link].to);
      return link - count * (wins === undefined ? 2 : wins ? 3 : 1);
    };
    const orders = races ? [requested, ...TIE_ORDERS.slice(moves.wins?.size ? 0 : 1)] : TIE_ORDERS.slice(0, 1);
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
}

/** When a constraint's two ends came, if it binds in the run. An end that is called off counts against `max` only. */
export function spanIn(run: Played, { from, to, label, max }: Constraint): { from: number; to: number } | undefined {
  const start = run.times.get(from);
  const end = run.times.get(to) ?? (max === undefined ? undefined : run.calledOff.get(to));
  if (start === undefined || end === undefined || !run.holds(label)) return undefined;
  return run.times.has(to) || end - start > max! ? { from: start, to: end } : undefined;
}

/** By how much the run passes that side of the constraint: below 0 if it keeps it. */
export function excessIn(run: Played, constraint: Constraint, side: 'min' | 'max'): number {
  const span = spanIn(run, constraint);
  if (!span || constraint[side] === undefined) return -Infinity;
  return (span.to - span.from - constraint[side]) * (side === 'max' ? 1 : -1);
}
