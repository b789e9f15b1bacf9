/** The method for calendars on random processes, against three judges that share nothing with it. */
import { analyse } from '../../../src/analysis/analyse.ts';
import { ORDINARY_WEEK } from '../../../src/calendar/calendar.ts';
import { includes } from '../../../src/calendar/periods.ts';
import { withPrompt } from '../../../src/check/holds/prompt-game.ts';
import { checkNetwork } from '../../../src/solver/check.ts';
import { follow } from '../../../src/solver/strategy/follow.ts';
import { verify } from '../../../src/verifier/verify.ts';
import { DAY, WEEKDAYS, withCalendars } from '../../support/generators/calendar-models.js';
import { partOf } from '../../support/evidence.js';
import { TooManyPositions } from '../../support/oracles/grid-game.js';
import { withDeadline } from '../../support/models.js';
import { ENGINE_MIXES, MIXES, randomProcess } from '../../support/generators/random-processes.js';
import { seeded } from '../../support/random.js';
import { HOUR, seedsUpTo, Tally } from '../../support/seeds.js';
import { shortestDeadline, translated } from '../../support/verdicts.js';
import { winsFromStart } from '../../support/oracles/week-game.js';

const ALL_MIXES = Object.keys({ ...MIXES, ...ENGINE_MIXES });
const isPlainFlow = (owner, kind) => kind === 'delay' && !('min' in owner.delay);

/** The network of the free game or of prompt play, if the model has just one and that has at most so many points. */
function networkOf(model, isPrompt, mostPoints) {
  const { units, diagnostics } = translated(model);
  if (units.length !== 1 || diagnostics.some(({ blocking, severity }) => blocking || severity === 'error')) return;
  const { network } = isPrompt ? withPrompt(units[0], units[0].holds) : units[0];
  return network.timePoints.length <= mostPoints ? network : undefined;
}

/** Processes whose times are whole days, on two calendars that are open on four to six days of the week. */
function* processesInDays(seeds, mostPoints) {
  for (const seed of seeds)
    for (const mix of ALL_MIXES) {
      const random = seeded(seed);
      const drawn = withDeadline(randomProcess(random, mix, 3), random.int(4, 14));
      const days = Object.fromEntries(
        ['a', 'b'].map((id) => [id, random.shuffle(WEEKDAYS).slice(0, random.int(4, 6))]),
      );
      const calendars = Object.entries(days).map(([id, open]) => ({ id, open: `${open} 00:00-24:00` }));
      const calendarOf = (owner, kind) =>
        !isPlainFlow(owner, kind) && random.chance(kind === 'limit' ? 0.25 : 0.6) ? random.pick(calendars) : undefined;
      // Some gaps are longer than the week of starts.
      if (random.chance(0.2)) for (const limit of drawn.limits) if ('min' in limit && !('max' in limit)) limit.min += 8;
      const network = networkOf(withCalendars(drawn, DAY, calendarOf), random.chance(0.3), mostPoints);
      const isOpen = (id, day) => days[id].includes(WEEKDAYS[day % 7]);
      if (network?.calendars) yield { name: `${mix} ${seed}`, network, isOpen, random };
    }
}

test(
  'sorts the starts as an oracle does that steps through the week',
  () => {
    const seeds = seedsUpTo(8);
    const tally = new Tally();
    for (const { name, network, isOpen, random } of processesInDays(seeds, 16)) {
      const { safe, unsafe, undecided } = analyse(network, { ask: 'starts' });
      if (!safe) continue;
      tally.add(safe.length > 0 && unsafe.length > 0 && 'depends on the start');
      // The starts just before and after a change are the hardest.
      const changes = [...safe, ...unsafe].map(({ from }) => Math.round(((from - ORDINARY_WEEK) / DAY) * 2) / 2);
      const starts = new Set([...changes, ...changes.map((day) => day - 0.5), random.int(0, 13) / 2]);
      for (const start of random.shuffle([...starts].filter((day) => day >= 0 && day < 7)).slice(0, 2)) {
        const moment = ORDINARY_WEEK + start * DAY;
        if (includes(undecided, moment)) continue;
        const isSafe = includes(safe, moment);
        const agrees = (grid) =>
          winsFromStart(network, start, isOpen, { grid, days: 15, mostPositions: 5000 * grid }) === isSafe;
        try {
          expect([name, start, agrees(2) || agrees(6)]).toEqual([name, start, true]);
          tally.add(isSafe ? 'safe' : 'unsafe');
        } catch (error) {
          if (!(error instanceof TooManyPositions)) throw error;
        }
      }
    }
    expect(tally.shortOf({ safe: 2, unsafe: 2, 'depends on the start': 0.4 }, seeds.length)).toEqual([]);
  },
  HOUR,
);

test(
  'gives strategies that the verifier cannot beat, and conflicts that are not consistent by themselves',
  () => {
    const seeds = seedsUpTo(8);
    const tally = new Tally();
    for (const { name, network } of processesInDays(seeds, 30)) {
      const { verdict, strategy, conflict } = checkNetwork(network);
      tally.add(verdict);
      if (conflict) {
        const alone = checkNetwork(partOf(network, conflict), { strategy: false, conflict: false });
        expect([name, alone.verdict]).not.toEqual([name, 'consistent']);
      } else if (strategy) {
        const stored = JSON.parse(JSON.stringify(strategy));
        const { failure } = verify(network, (start) => follow(stored, start), { runs: 60 });
        expect([name, failure?.message]).toEqual([name, undefined]);
      }
    }
    expect(tally.shortOf({ consistent: 2, inconsistent: 2 }, seeds.length)).toEqual([]);
  },
  HOUR,
);

test(
  'a calendar that never closes changes no verdict of prompt play, and makes no model consistent',
  () => {
    const always = { id: 'Always', open: 'Mon-Sun 00:00-24:00' };
    const seeds = seedsUpTo(4);
    const tally = new Tally();
    for (const seed of seeds)
      for (const mix of ALL_MIXES) {
        const drawn = randomProcess(seeded(seed), mix, 3);
        if (!networkOf(drawn, false, 25)) continue;
        const shortest = shortestDeadline(drawn, { most: 15 });
        for (const deadline of typeof shortest === 'string' ? [15] : [shortest, Math.max(0, shortest - 1)])
          for (const isPrompt of [true, false]) {
            const [plain, onCalendar] = [undefined, always].map((calendar) => {
              const model = withCalendars(withDeadline(drawn, deadline), 1000, (owner, kind) =>
                isPlainFlow(owner, kind) ? undefined : calendar,
              );
              return checkNetwork(networkOf(model, isPrompt, Infinity), { strategy: false, conflict: false }).verdict;
            });
            tally.add(onCalendar);
            // With a calendar, no step may be held back ahead of a timer that can fire.
            if (onCalendar === 'unknown' || (onCalendar === 'inconsistent' && !isPrompt)) continue;
            expect([mix, seed, deadline, isPrompt, onCalendar]).toEqual([mix, seed, deadline, isPrompt, plain]);
          }
      }
    expect(tally.shortOf({ consistent: 8, inconsistent: 8 }, seeds.length)).toEqual([]);
    expect(tally.counts.unknown ?? 0).toBeLessThan(tally.counts.consistent / 10);
  },
  HOUR,
);
