/** Sorts the starts of a case into those from which the agent wins, those from which it loses, and the rest. */
import { WEEK } from '../../../calendar/calendar.js';
import { clockOf } from '../../../calendar/clock.js';
import { difference, intersection, united, type Period } from '../../../calendar/periods.js';
import type { Network } from '../../../network/network.js';
import type { Budget } from '../../budget.js';
import { Ancestry, bitOf, membersOf, type PointSet } from './ancestry.js';
import { compileGame } from './compile.js';
import { Elimination, type Attempt, type Avoided } from './elimination.js';
import type { Game } from './game.js';
import { precedenceOf, type Precedence } from './order.js';
import { EVERYWHERE } from './run-sets.js';
import { TermAlgebra, type Term } from './term.js';
import { Timeline } from './timeline.js';
import { violationsOf } from './violations.js';

const MAX_SINGLE_WATCHERS = 4;

export interface PreparedGame {
  game: Game;
  ancestry: Ancestry;
  precedence: Precedence;
  /** Whether the caller has named the start, so that the calendars of the starts do not count. */
  isStartGiven: boolean;
}

export function prepareGame(network: Network, budget: Budget): PreparedGame {
  const game = compileGame(network, budget);
  return {
    game,
    ancestry: new Ancestry(game),
    precedence: precedenceOf(game),
    isStartGiven: network.start?.at !== undefined,
  };
}

/** A strategy, and the starts from which it wins. */
export interface Win {
  starts: Period[];
  windows: Period[];
  avoided: Map<number, Avoided>;
}

/** A way to lose, and the starts at which it applies. */
export interface Loss {
  starts: Period[];
  term: Term;
}

export interface SortedStarts {
  wins: Win[];
  losses: Loss[];
  undecided: Period[];
}

/**
 * Tries ever more able strategies on the starts that are still undecided. With `until` set to `first loss`, it stops
 * as soon as one start is lost.
 */
export function sortStarts(
  prepared: PreparedGame,
  period: Period,
  until: 'first loss' | 'all',
  budget: Budget,
): SortedStarts {
  const { game, ancestry, precedence, isStartGiven } = prepared;
  const sorted: SortedStarts = {
    wins: [],
    losses: [],
    undecided: isStartGiven ? [period] : possibleStarts(game, period),
  };

  /** Windows that leave no room for holding back are much cheaper, but a loss within them proves nothing. */
  const attempt = (kind: Attempt, hasRoom = true): Elimination | undefined => {
    if (sorted.undecided.length === 0 || (until === 'first loss' && sorted.losses.length > 0)) return undefined;
    const timeline = new Timeline(game, period, hasRoom, budget);
    const algebra = new TermAlgebra(game.sets, timeline.windows, budget);
    const stage = { game, timeline, algebra };
    const elimination = new Elimination(stage, ancestry, kind);
    const lost = elimination
      .run(violationsOf(stage, isStartGiven, kind.mayHoldBack), precedence)
      .map((term) => ({ term, starts: intersection(algebra.timesOf(term, 0), sorted.undecided) }));
    const won =
      kind.unseen === 'knows' ? [] : difference(sorted.undecided, united(lost.flatMap(({ starts }) => starts)));
    const losses = lost.filter(({ term, starts }) => hasRoom && term.isExact && starts.length > 0);
    if (won.length > 0) sorted.wins.push({ starts: won, windows: timeline.windows, avoided: elimination.avoided });
    sorted.losses.push(...losses);
    sorted.undecided = difference(sorted.undecided, united([...won, ...losses.flatMap(({ starts }) => starts)]));
    return elimination;
  };

  const promptly: Attempt = { mayHoldBack: false, unseen: 'assumes the worst', watchful: 0n };
  if (period.to - period.from > WEEK) attempt(promptly, false);
  const prompt = attempt(promptly);
  const holding = prompt?.couldHoldBack ? attempt({ ...promptly, mayHoldBack: true }) : prompt;
  for (const watchful of watchersAmong(holding?.couldWatch ?? 0n))
    for (const unseen of ['knows', 'waits'] as const) attempt({ mayHoldBack: true, unseen, watchful });
  return sorted;
}

/** All of the points, and then the last few alone: of two choices beside each other, only one can watch the other. */
function watchersAmong(all: PointSet): PointSet[] {
  const each = membersOf(all).map(bitOf);
  return each.length > 1 ? [all, ...each.slice(-MAX_SINGLE_WATCHERS).reverse()] : each;
}

/** The moments of the period at which a case of some kind can start. */
function possibleStarts({ sets, starts }: Game, period: Period): Period[] {
  if (sets.anyOf(starts) !== EVERYWHERE) return [period];
  return united(starts.flatMap(({ calendar }) => clockOf(calendar).openings(period)));
}
