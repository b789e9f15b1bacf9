import { createNetwork } from '../../../src/network/network.js';
import { checkNetwork } from '../../../src/solver/check.js';
import { flawIn } from '../../support/evidence.js';
import { racingNetwork } from '../../support/generators/racing-networks.js';
import { randomNetwork } from '../../support/generators/random-networks.js';
import { reactingNetworks } from '../../support/generators/reacting-networks.js';
import { seeded } from '../../support/random.js';
import { HOUR, seedsUpTo, Tally } from '../../support/seeds.js';

test('agrees with the general game on both sides of a limit, with evidence that stands', () => {
  const seen = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const random = seeded(seed);
    const options = { decisions: random.chance(0.2) ? 'offline' : 'online', conflict: false };
    const byGame = (network) => checkNetwork(network, { ...options, method: 'zones', strategy: false }).verdict;
    for (const network of reactingNetworks(random, byGame)) {
      const result = checkNetwork(network, { ...options, method: 'extremes' });
      seen.add(result.strategy?.plan.kind ?? result.verdict);
      if (result.reason?.includes('leaves this network open')) continue;
      expect([seed, result.verdict]).toEqual([seed, byGame(network)]);
      expect([seed, flawIn(network, result, options, 'zones')]).toEqual([seed, undefined]);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['patient', 'composed', 'inconsistent']));
});

test.each([
  ['tasks that race timers and events', racingNetwork, { patient: 0.2, inconsistent: 0.2 }],
  ['any races', (random) => randomNetwork(random, 'races'), { patient: 0.03, inconsistent: 0.03 }],
])(
  'agrees with the general game on %s, with evidence that stands',
  (_, generate, shares) => {
    const [seeds, tally] = [seedsUpTo(250), new Tally()];
    for (const seed of seeds) {
      const random = seeded(seed);
      const network = generate(random);
      const options = { decisions: random.chance(0.2) ? 'offline' : 'online', conflict: false };
      const result = checkNetwork(network, { ...options, method: 'extremes' });
      tally.add(result.strategy?.plan.kind ?? result.verdict);
      if (result.cause === 'unsupported') continue;
      const { verdict } = checkNetwork(network, { ...options, method: 'zones', strategy: false });
      expect([seed, result.verdict]).toEqual([seed, verdict]);
      expect([seed, flawIn(network, result, options, 'zones')]).toEqual([seed, undefined]);
    }
    expect(tally.shortOf(shares, seeds.length)).toEqual([]);
  },
  HOUR,
);

test('leaves a network open in which only a duration in the middle fails', () => {
  const network = createNetwork({
    timePoints: [{ id: 'A' }, { id: 'C' }, { id: 'D', decides: 'short' }],
    contingentLinks: [{ from: 'A', to: 'C', min: 1, max: 5 }],
    constraints: [
      { from: 'A', to: 'C', max: 2, label: 'short' },
      { from: 'A', to: 'C', min: 4, label: '!short' },
    ],
  });
  expect(checkNetwork(network, { method: 'extremes' }).reason).toMatch('leaves this network open');
});

describe('24 links side by side, each of which must end near the next', () => {
  const numbers = Array.from({ length: 24 }, (_, number) => number);
  const within = (gap) =>
    createNetwork({
      timePoints: numbers.flatMap((number) => [{ id: `A${number}` }, { id: `C${number}` }]),
      contingentLinks: numbers.map((number) => ({ from: `A${number}`, to: `C${number}`, min: 1, max: 9 })),
      constraints: numbers.slice(1).map((last) => ({ from: `C${last - 1}`, to: `C${last}`, min: -gap, max: gap })),
    });

  test('are answered by default, though the general game cannot', () => {
    expect(checkNetwork(within(8), { strategy: false }).verdict).toBe('consistent');
    expect(checkNetwork(within(7)).conflict).toMatchObject({ constraints: [expect.anything()], minimal: true });
  });

  test('have a strategy that wins', () => {
    expect(flawIn(within(8), checkNetwork(within(8), { method: 'extremes' }), {})).toBeUndefined();
  });
});
