import { analyse } from '../../src/analysis/analyse.js';
import { withDurations, withOutcomes } from '../../src/analysis/outcomes.js';
import { createNetwork } from '../../src/network/network.js';
import { parseNetwork } from '../../src/formats/json/parse.js';
import { checkNetwork } from '../../src/solver/check.js';
import { winsOnGrid } from '../support/oracles/grid-game.js';
import { randomNetwork } from '../support/generators/random-networks.js';
import { seeded } from '../support/random.js';

const runOf = (parts) => analyse(createNetwork({ reaction: 'instantaneous', ...parts }), { ask: 'breaking-run' });
const NOTHING_HIDDEN = { letters: [], ends: [] };

test('the outcome and the duration that break a limit are named', () => {
  const run = runOf({
    timePoints: [{ id: 'A', observes: 'p' }, { id: 'C' }],
    contingentLinks: [{ from: 'A', to: 'C', min: 10, max: 30 }],
    constraints: [{ from: 'A', to: 'C', max: 20, label: '!p' }],
  });
  expect(run).toEqual({ found: 'run', outcomes: [['p', false]], durations: [['C', 30]], hidden: NOTHING_HIDDEN });
});

test('a duration in the middle is found when both ends can be met', () => {
  const run = runOf({
    timePoints: [{ id: 'A' }, { id: 'C' }, { id: 'D', decides: 'd' }],
    contingentLinks: [{ from: 'A', to: 'C', min: 10, max: 90 }],
    constraints: [
      { from: 'C', to: 'D', ordered: true },
      { from: 'A', to: 'C', max: 50, label: 'd' },
      { from: 'A', to: 'C', min: 60, label: '!d' },
    ],
  });
  expect(run).toMatchObject({ durations: [['C', 55]], hidden: NOTHING_HIDDEN });
});

test('what the agent would have to know beforehand stays hidden', () => {
  const run = runOf({
    timePoints: [{ id: 'A' }, { id: 'C' }, { id: 'X' }],
    contingentLinks: [{ from: 'A', to: 'C', min: 10, max: 30 }],
    constraints: [{ from: 'X', to: 'C', min: 5, max: 10 }],
  });
  expect(run).toMatchObject({ durations: [], hidden: { letters: [], ends: ['C'] } });
});

test('a consistent network has no breaking run', () => {
  expect(runOf({ timePoints: [{ id: 'A' }] })).toMatchObject({ found: 'nothing', cause: 'unsupported' });
});

test.each(['cstn', 'cstnd', 'cstnud'])(
  'in exhaustive play of a %s the run wins, and needs each hidden letter',
  (kind) => {
    let runs = 0;
    for (let seed = 0; seed < 60; seed++) {
      const network = { ...randomNetwork(seeded(seed), kind, { shape: 'process' }), reaction: 'instantaneous' };
      if (checkNetwork(network, { strategy: false, conflict: false }).verdict !== 'inconsistent') continue;
      runs++;
      const { outcomes, durations, hidden } = analyse(network, { ask: 'breaking-run' });
      const told = withDurations(withOutcomes(network, new Map(outcomes)), new Map(durations));
      parseNetwork(told);
      expect([seed, winsOnGrid(told, { grid: 2 })]).toEqual([seed, false]);
      for (const letter of hidden.letters)
        for (const value of [true, false])
          expect([seed, winsOnGrid(withOutcomes(told, new Map([[letter, value]])), { grid: 2 })]).toEqual([seed, true]);
    }
    expect(runs).toBeGreaterThan(10);
  },
);
