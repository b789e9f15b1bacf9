/** Writes what the eliminations have found as a plan that survives JSON. */
import type { CalendarPlan, PlannedBound, PlannedTerm } from '../../strategy/calendar/plan.js';
import { hasFixedLength, type Bound, type Game } from './game.js';
import { EVERYWHERE, type Bdd } from './run-sets.js';
import type { Win } from './starts.js';
import type { Term } from './term.js';

export function calendarPlanOf(game: Game, wins: Win[]): CalendarPlan {
  const { sets, points, calendars } = game;
  const tests: CalendarPlan['tests'] = {};
  const keep = (runs: Bdd): Bdd => {
    const nodes = new Set([runs]);
    for (const node of nodes) {
      const test = node in tests ? undefined : sets.testOf(node);
      if (!test) continue;
      tests[node] = [test.letter, test.low, test.high];
      nodes.add(test.low).add(test.high);
    }
    return runs;
  };
  const plain = (terms: Term[] = []): PlannedTerm[] =>
    terms.map(({ runs, gaps, withins }) => ({ runs: keep(runs), gaps, withins }));
  const plainBound = ({ amount, calendar }: Bound): PlannedBound => ({
    amount,
    calendar: calendars.indexOf(calendar!),
  });
  return {
    kind: 'calendar',
    calendars,
    tests,
    points: points.map(({ waits, endsLink, choice, callOffs, pins, occurs }) => ({
      endsLink,
      races: occurs !== EVERYWHERE,
      decides: choice === 'decides',
      waits: waits.map(({ from, runs, min, max }) => ({
        from,
        runs: keep(runs),
        min: plainBound(min),
        ...(max && { max: plainBound(max) }),
      })),
      callOffs: callOffs.map(({ runs }) => keep(runs)),
      pinned: keep(sets.anyOf([...pins, ...waits.filter(hasFixedLength)])),
    })),
    byStart: wins.map(({ starts, windows, avoided }) => ({
      starts,
      points: windows.map((window, point) => ({
        window,
        byWaiting: plain(avoided.get(point)?.byWaiting),
        byDeciding: plain(avoided.get(point)?.byDeciding),
        byNotWaiting: plain(avoided.get(point)?.byNotWaiting),
      })),
    })),
  };
}
