/** The method for networks with calendars. docs/internals/calendars.md explains it. */
import { readMoment } from '../../../calendar/moments.js';
import { united, type Period } from '../../../calendar/periods.js';
import type { Network } from '../../../network/network.js';
import { GaveUp, type Budget } from '../../budget.js';
import type { CheckOptions } from '../../result.js';
import type { CalendarPlan } from '../../strategy/calendar/plan.js';
import { Ancestry } from './ancestry.js';
import { compileGame } from './compile.js';
import type { Sources } from './game.js';
import { precedenceOf } from './order.js';
import { planOf } from './plan.js';
import { sortStarts, type PreparedGame, type SortedStarts } from './starts.js';
import { startsToCheck } from './windows.js';

export type CalendarOutcome =
  | { consistent: true; timePoints: string[]; plan: () => CalendarPlan }
  /** `core` gives requirements that are inconsistent by themselves, by their numbers. If `few`, it takes longer. */
  | { consistent: false; core: (few: boolean) => number[] };

const UNDECIDED =
  'With calendars, no strategy was found, and none could be ruled out: it depends on how a choice or a held step reacts to a branch that runs beside it.';

export function solveWithCalendars(network: Network, options: CheckOptions, budget: Budget): CalendarOutcome {
  const { prepared, periods } = prepare(network, options, budget);
  const results: SortedStarts[] = [];
  for (const period of periods) {
    const sorted = sortStarts(prepared, period, 'first loss', budget);
    results.push(sorted);
    const [loss] = sorted.losses;
    if (!loss) continue;
    // From a single start one branch of each choice is the worst, so far fewer requirements are needed.
    const { from } = loss.starts[0];
    const fromOneStart = (): Sources | undefined =>
      sortStarts(prepared, { from, to: from + 1 }, 'first loss', budget).losses[0]?.term.sources;
    const isOneStart = period.to === period.from + 1;
    return {
      consistent: false,
      core: (few) => numbersIn((few && !isOneStart ? fromOneStart() : undefined) ?? loss.term.sources),
    };
  }
  if (results.some(({ undecided }) => undecided.length > 0)) throw new GaveUp('unsupported', UNDECIDED);
  return {
    consistent: true,
    timePoints: prepared.game.points.map(({ id }) => id),
    plan: () =>
      planOf(
        prepared.game,
        results.flatMap(({ wins }) => wins),
      ),
  };
}

/** The starts that were looked at, and among them those of each result. */
type StartsByResult = Record<'checked' | 'safe' | 'unsafe' | 'undecided', Period[]>;

export function startsByResult(network: Network, options: CheckOptions, budget: Budget): StartsByResult {
  const { prepared, periods } = prepare(network, options, budget);
  const results = periods.map((period) => sortStarts(prepared, period, 'all', budget));
  return {
    checked: periods,
    safe: united(results.flatMap(({ wins }) => wins).flatMap(({ starts }) => starts)),
    unsafe: united(results.flatMap(({ losses }) => losses).flatMap(({ starts }) => starts)),
    undecided: results.flatMap(({ undecided }) => undecided),
  };
}

function prepare(
  network: Network,
  options: CheckOptions,
  budget: Budget,
): { prepared: PreparedGame; periods: Period[] } {
  if (options.decisions === 'offline')
    throw new GaveUp(
      'unsupported',
      'With calendars, decisions are made as the run unfolds. Check it with online decisions.',
    );
  if ((options.reaction || 'instantaneous') !== 'instantaneous')
    throw new GaveUp('unsupported', 'Calendars are defined for instantaneous reaction only.');
  const game = compileGame(network, budget);
  const given = network.start?.at === undefined ? undefined : (readMoment(network.start.at) as number);
  return {
    prepared: { game, ancestry: new Ancestry(game), precedence: precedenceOf(game), isStartGiven: given !== undefined },
    periods: given === undefined ? startsToCheck(game) : [{ from: given, to: given + 1 }],
  };
}

const numbersIn = (sources: Sources): number[] =>
  [...sources.toString(2)].reverse().flatMap((bit, number) => (bit === '1' ? number : []));
