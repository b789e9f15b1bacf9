import { analyse } from '../../src/analysis/analyse.js';
import { eased, stepOf } from '../../src/analysis/bounds.js';
import { subnetwork } from '../../src/analysis/subnetwork.js';
import { createNetwork } from '../../src/network/network.js';
import { checkNetwork } from '../../src/solver/check.js';
import { winsOnGrid } from '../support/oracles/grid-game.js';
import { randomNetwork } from '../support/generators/random-networks.js';
import { seeded } from '../support/random.js';

const MINUTE = 60_000;
const points = (...ids) => ids.map((id) => ({ id }));
const last = (network, side = 'max') => [{ list: 'constraints', index: network.constraints.length - 1, side }];
const thresholdOf = (network, question) => analyse(network, { ask: 'edge', bounds: last(network), ...question });

/** Tasks of 10 to 20 minutes in a row, within a limit. */
function row(tasks, limit) {
  const at = (index) => `P${index}`;
  return createNetwork({
    timePoints: points(...Array.from({ length: tasks + 1 }, (_, index) => at(index))),
    contingentLinks: Array.from({ length: tasks }, (_, i) => ({
      from: at(i),
      to: at(i + 1),
      min: 10 * MINUTE,
      max: 20 * MINUTE,
    })),
    constraints: [{ from: at(0), to: at(tasks), max: limit }],
  });
}

test('with calendars, the step comes from the times and the opening hours, not from ticks or ruled-out runs', () => {
  const network = {
    format: 'ontime-network/2',
    calendars: [
      { id: 'Lab', open: 'Mon 08:30-16:00' },
      { id: 'Board', ticks: [0] },
    ],
    constraints: [
      { from: 'A', to: 'B', max: 3_600_000 },
      { from: 'B', to: 'B', min: 1 },
    ],
    contingentLinks: [{ from: 'A', to: 'B', min: 1, max: 1, minCalendar: 'Board', maxCalendar: 'Board' }],
    hyperConstraints: [],
  };
  expect(stepOf(network)).toBe(1_800_000);
});

test('a limit that is missed needs the miss, and one that is met has its slack', () => {
  expect(thresholdOf(row(3, 45 * MINUTE))).toEqual({ found: 'edge', amount: 15 * MINUTE, open: false });
  expect(thresholdOf(row(3, 60 * MINUTE))).toEqual({ found: 'edge', amount: 0, open: false });
  expect(thresholdOf(row(3, 9999 * MINUTE)).amount).toBe(-9939 * MINUTE);
});

test('a threshold between two steps is found to the tick', () => {
  const bounds = [0, 1, 2, 3, 4, 5, 6].map((index) => ({ list: 'contingentLinks', index, side: 'max' }));
  expect(thresholdOf(row(7, 130 * MINUTE), { bounds }).amount).toBe(Math.ceil((10 * MINUTE) / 7));
});

test('a threshold that is excluded is open', () => {
  const network = createNetwork({
    reaction: 'standard',
    timePoints: [{ id: 'P', observes: 'p' }, { id: 'X' }],
    constraints: [
      { from: 'P', to: 'X', min: 5000, label: '!p' },
      { from: 'P', to: 'X', min: -9000, max: -1000, label: 'p' },
    ],
  });
  expect(thresholdOf(network)).toEqual({ found: 'edge', amount: 1001, open: true });
});

test('the range that is asked for bounds the search', () => {
  expect(thresholdOf(row(3, 45 * MINUTE), { most: 14 * MINUTE })).toEqual({ found: 'never' });
  expect(thresholdOf(row(3, 90 * MINUTE), { least: -30 * MINUTE })).toEqual({ found: 'always' });
});

test('no amount helps against a conflict that the bound has no part in', () => {
  const network = row(2, 10 * MINUTE);
  network.constraints.unshift({ from: 'P0', to: 'P1', max: MINUTE });
  expect(thresholdOf(network)).toEqual({ found: 'never' });
});

test('in a large network the worst of many conflicts decides', () => {
  const random = seeded(5);
  const lengths = Array.from({ length: 150 }, () => random.int(10, 500) * MINUTE);
  const network = createNetwork({
    timePoints: points('Start', 'End', ...lengths.flatMap((_, i) => [`A${i}`, `C${i}`])),
    contingentLinks: lengths.map((max, i) => ({ from: `A${i}`, to: `C${i}`, min: 0, max })),
    constraints: [
      ...lengths.flatMap((_, i) => [
        { from: 'Start', to: `A${i}`, ordered: true },
        { from: `C${i}`, to: 'End', ordered: true },
      ]),
      { from: 'Start', to: 'End', max: 5 * MINUTE },
    ],
  });
  expect(thresholdOf(network).amount).toBe(Math.max(...lengths) - 5 * MINUTE);
});

test('a budget that ends gives no answer', () => {
  expect(analyse(row(3, 0), { ask: 'edge', bounds: last(row(3, 0)) }, { cancelled: () => true })).toMatchObject({
    found: 'nothing',
    cause: 'cancelled',
  });
});

describe.each(['stnd', 'cstnd', 'stnu', 'cstnud'])('on random networks of class %s', (kind) => {
  test('exhaustive play wins at the threshold and loses one short of it', () => {
    let thresholds = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = seeded(seed);
      const network = { ...randomNetwork(random, kind, { shape: 'process' }), reaction: 'instantaneous' };
      const sides = network.constraints.flatMap((item, index) =>
        ['min', 'max'].filter((side) => item[side] !== undefined).map((side) => ({ list: 'constraints', index, side })),
      );
      const bounds = [random.pick(sides)];
      const answer = analyse(network, { ask: 'edge', bounds, least: -6, most: 6, conflict: true });
      const wins = (amount) => winsOnGrid(eased(network, bounds, amount), { grid: 2 });
      if (answer.found === 'always') expect([seed, wins(-6)]).toEqual([seed, true]);
      else if (answer.found === 'never') expect([seed, wins(6)]).toEqual([seed, false]);
      else {
        thresholds++;
        expect([seed, wins(answer.amount), wins(answer.amount - 1)]).toEqual([seed, true, false]);
        const part = subnetwork(eased(network, bounds, answer.amount - 1), answer.conflict);
        expect(checkNetwork(part).verdict).toBe('inconsistent');
      }
    }
    expect(thresholds).toBeGreaterThan(5);
  });
});
