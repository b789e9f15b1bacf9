import { winsOnGrid } from './grid-game.js';
import { CLASSES, randomNetwork, SHAPES } from '../generators/random-networks.js';
import { seeded } from '../random.js';

const A = { id: 'A' };
const exactly = (from, to, time, label) => ({ from, to, min: time, max: time, label });

test('the readings of reaction time differ on an act in the instant of its observation', () => {
  const network = (gap) => ({
    timePoints: [{ id: 'P', observes: 'p' }, A],
    constraints: [exactly('P', 'A', gap, 'p'), exactly('P', 'A', 5, '!p')],
  });
  const readings = ['instantaneous', 'standard', 1, 2];
  expect(readings.map((reaction) => winsOnGrid(network(0), { reaction }))).toEqual([true, false, false, false]);
  expect(readings.map((reaction) => winsOnGrid(network(1), { reaction }))).toEqual([true, true, true, false]);
});

test('a decision can follow an observation, unless it is offline or ordered before it', () => {
  const network = {
    reaction: 'instantaneous',
    timePoints: [
      { id: 'P', observes: 'p' },
      { id: 'D', decides: 'd' },
    ],
    conditions: [{ letter: 'wrong', anyOf: ['p !d', '!p d'] }],
    constraints: [exactly('D', 'P', 0), exactly('D', 'P', 1, 'wrong')],
  };
  expect(winsOnGrid(network)).toBe(true);
  expect(winsOnGrid(network, { decisions: 'offline' })).toBe(false);
  network.constraints.push({ from: 'D', to: 'P', ordered: true });
  expect(winsOnGrid(network)).toBe(false);
});

test('a duration between two grid points can be the one that fails', () => {
  const network = {
    timePoints: [A, { id: 'C' }, { id: 'D', decides: 'd' }],
    contingentLinks: [{ from: 'A', to: 'C', min: 1, max: 2 }],
    constraints: [exactly('A', 'C', 1, 'd'), exactly('A', 'C', 2, '!d')],
  };
  expect([1, 2].map((grid) => winsOnGrid(network, { grid }))).toEqual([true, false]);
});

test('the agent cannot get in front of a link that ends in the same instant', () => {
  const network = (from, to) => ({
    timePoints: [A, { id: 'C' }, { id: 'X' }],
    contingentLinks: [{ from: 'A', to: 'C', min: 2, max: 2 }],
    constraints: [exactly('A', 'X', 2), { from, to, ordered: true }],
  });
  expect([network('C', 'X'), network('X', 'C')].map((its) => winsOnGrid(its))).toEqual([true, false]);
});

test('waiting for a link that may never end loses, unless a timer calls it off in time', () => {
  const network = (unless, max) => ({
    timePoints: [A, { id: 'C', unless }, { id: 'T', marks: 't' }],
    contingentLinks: [{ from: 'A', to: 'C', min: 0 }],
    constraints: [exactly('A', 'T', 3), { from: 'A', to: 'C', max }],
  });
  expect([network([], 9), network(['t'], 3), network(['t'], 2)].map((its) => winsOnGrid(its))).toEqual([
    false,
    true,
    false,
  ]);
});

test.each(CLASSES)('random networks of the class %s are often consistent, and often not', (kind) => {
  for (const shape of SHAPES) {
    const networks = Array.from({ length: 40 }, (_, seed) => randomNetwork(seeded(seed), kind, { shape, size: 4 }));
    const consistent = networks.filter((network) => winsOnGrid(network, { reaction: 'instantaneous' })).length;
    expect(Math.abs(consistent - 20)).toBeLessThan(15);
  }
});
