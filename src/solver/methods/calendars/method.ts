/** The method for networks with calendars. docs/internals/methods.md explains it. */
import { readMoment } from '../../../calendar/moments.js';
import { united, type Period } from '../../../calendar/periods.js';
import type { Network } from '../../../network/network.js';
import { GaveUp, type Budget } from '../../budget.js';
import type { CheckOptions } from '../../result.js';
import type { CalendarPlan } from '../../strategy/calendar/plan.js';
import { narrowCoreOf, wideCoreOf } from './core.js';
import { calendarPlanOf } from './plan.js';
import { prepareGame, sortStarts, type PreparedGame, type SortedStarts } from './starts.js';
import { startsToCheck } from './windows.js';

export type CalendarOutcome =
  | { consistent: true; timePoints: string[]; plan: () => CalendarPlan }
  /** `core` gives the positions of requirements that are inconsistent by themselves. With `few` it solves again for fewer. */
  | { consistent: false; core: (few: boolean) => number[] };

const UNDECIDED =
  'With calendars, no strategy was found, and none could be ruled out. The answer depends on how one branch reacts to another that runs beside it, or on the order of events in one instant.';

export function solveWithCalendars(network: Network, options: CheckOptions, budget: Budget): CalendarOutcome {
  const { prepared, periods } = prepare(network, options, budget);
  const results: SortedStarts[] = [];
  for (const period of periods) {
    const sorted = sortStarts(prepared, period, 'first loss', budget);
    results.push(sorted);
    const [loss] = sorted.losses;
    if (loss)
      return {
        consistent: false,
        core: (few) => (few ? narrowCoreOf(network, prepared, loss, budget) : wideCoreOf(prepared, loss)),
      };
  }
  if (results.some(({ undecided }) => undecided.length > 0)) throw new GaveUp('unsupported', UNDECIDED);
  const wins = results.flatMap((sorted) => sorted.wins);
  const { game } = prepared;
  return { consistent: true, timePoints: game.points.map(({ id }) => id), plan: () => calendarPlanOf(game, wins) };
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
  const prepared = prepareGame(network, budget);
  const given = prepared.isStartGiven ? (readMoment(network.start!.at!) as number) : undefined;
  return { prepared, periods: given === undefined ? startsToCheck(prepared.game) : [{ from: given, to: given + 1 }] };
}
