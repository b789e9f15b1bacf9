import { createNetwork } from '../../../src/network/network.ts';
import { checkNetwork } from '../../../src/solver/check.ts';
import { prepareCheck } from '../../../src/solver/method-selection/prepare.ts';
import { follow } from '../../../src/solver/strategy/follow.ts';
import {
  controlledNetwork,
  guessingNetwork,
  magnified,
  randomOptions,
} from '../../support/generators/conditional-networks.js';
import { startZ3 } from '../../support/oracles/definitions.js';
import { flawIn } from '../../support/evidence.js';
import { seeded } from '../../support/random.js';

const WITHOUT_OBSERVATIONS = ['cycle-cut', 'stnd-cc', 'expansion'];

const check = (network, options) => checkNetwork(network, { conflict: false, ...options });

/** Each method gives the verdict of `oracle`, with evidence that stands. Both verdicts have to come up often. */
async function compare({ count, methods, networkFor, optionsFor = randomOptions, oracle }) {
  const verdicts = { consistent: 0, inconsistent: 0 };
  for (let seed = 0; seed < count; seed++) {
    const random = seeded(seed);
    const [network, options] = [networkFor(random), optionsFor(random)];
    const verdict = await oracle(network, options);
    verdicts[verdict]++;
    for (const method of methods) {
      const result = check(network, { ...options, method });
      const flaw = result.verdict === verdict ? flawIn(network, result, options, 'expansion') : result.verdict;
      expect({ seed, method, flaw }).toEqual({ seed, method, flaw: undefined });
    }
  }
  expect(Math.min(verdicts.consistent, verdicts.inconsistent)).toBeGreaterThan(count / 8);
}

beforeAll(() => prepareCheck({ method: 'stnd-cc' }));

describe('against the definitions, given to Z3', () => {
  let z3;
  const oracle = async (network, options) =>
    (await z3.isConsistent(network, options)) ? 'consistent' : 'inconsistent';
  beforeAll(async () => (z3 = await startZ3()));
  afterAll(() => z3.stop());

  test('STNDs', () =>
    compare({
      count: 30,
      methods: [...WITHOUT_OBSERVATIONS, 'diagrams'],
      networkFor: (random) => controlledNetwork(random, 'stnd', random.int(4, 8)),
      oracle,
    }));

  test('HyTNDs with weights in the millions', () =>
    compare({
      count: 30,
      methods: WITHOUT_OBSERVATIONS,
      networkFor: (random) => magnified(random, controlledNetwork(random, 'hytnd', random.int(4, 8))),
      oracle,
    }));

  test('CSTNs and CSTNDs', () =>
    compare({
      count: 60,
      methods: ['expansion', 'diagrams'],
      networkFor: (random) => controlledNetwork(random, random.pick(['cstn', 'cstnd']), random.int(4, 5)),
      oracle,
    }));

  test('decisions that have to match observations', () =>
    compare({
      count: 80,
      methods: ['expansion', 'diagrams'],
      networkFor: (random) => guessingNetwork(random, { observations: random.int(1, 2), decisions: random.int(1, 2) }),
      oracle,
    }));

  test('the game, on tiny networks', () =>
    compare({
      count: 80,
      methods: ['game'],
      networkFor: (random) =>
        random.chance(0.5)
          ? guessingNetwork(random, { observations: 1, decisions: 1 })
          : controlledNetwork(random, random.pick(['cstnd', 'hytnd']), 3),
      oracle,
    }));
});

describe('against each other', () => {
  const by = (method) => (network, options) => check(network, { ...options, method, strategy: false }).verdict;
  const sometimesMagnified = (random, network) => (random.chance(0.3) ? magnified(random, network) : network);

  test('processes and loose networks', () =>
    compare({
      count: 150,
      methods: ['diagrams'],
      networkFor: (random) =>
        sometimesMagnified(random, controlledNetwork(random, random.pick(['cstn', 'cstnd']), random.int(6, 24))),
      oracle: by('expansion'),
    }));

  test('decisions that have to match observations', () =>
    compare({
      count: 300,
      methods: ['diagrams'],
      networkFor: (random) =>
        sometimesMagnified(
          random,
          guessingNetwork(random, { observations: random.int(2, 5), decisions: random.int(1, 3) }),
        ),
      oracle: by('expansion'),
    }));

  test('observations together with hyper-constraints and conditions', () =>
    compare({
      count: 100,
      methods: ['expansion'],
      networkFor: (random) => controlledNetwork(random, 'mixed', random.int(4, 5)),
      oracle: by('zones'),
    }));
});

describe.each(['cycle-cut', 'stnd-cc', 'expansion', 'diagrams', 'game'])('%s', (method) => {
  const points = (...ids) => ids.map((id) => ({ id }));

  test('takes a network with no points', () => {
    expect(check(createNetwork(), { method }).verdict).toBe('consistent');
  });

  test('says why it does not take links or races', () => {
    const link = createNetwork({
      timePoints: points('A', 'C'),
      contingentLinks: [{ from: 'A', to: 'C', min: 1, max: 2 }],
    });
    const race = createNetwork({
      timePoints: [
        { id: 'A', marks: 'a' },
        { id: 'B', unless: ['a'] },
      ],
    });
    expect(check(link, { method }).reason).toMatch('takes no contingent links');
    expect(check(race, { method }).reason).toMatch('takes no races');
  });

  test('lets a step be put off as far as its limit allows', () => {
    const network = createNetwork({
      timePoints: points('A', 'B'),
      constraints: [{ from: 'A', to: 'B', min: 2, max: 7 }],
    });
    const run = follow(check(network, { method }).strategy);
    expect(run.next()).toEqual({ point: 'A', at: 0, latest: Infinity });
    run.record({ point: 'A', time: 10 });
    expect(run.next()).toEqual({ point: 'B', at: 12, latest: 17 });
  });

  test('finds a circle of orders within one instant, which no other reading has', () => {
    const constraints = [
      { from: 'A', to: 'B', ordered: true },
      { from: 'B', to: 'A', ordered: true },
    ];
    const network = createNetwork({ timePoints: points('A', 'B'), constraints });
    expect(check(network, { method, reaction: 'instantaneous' }).verdict).toBe('inconsistent');
    expect(check(network, { method, reaction: 'standard' }).verdict).toBe('consistent');
  });

  test('stops when it is cancelled', () => {
    const network = createNetwork({ timePoints: points('A', 'B'), constraints: [{ from: 'A', to: 'B', min: 1 }] });
    expect(check(network, { method, cancelled: () => true })).toMatchObject({ verdict: 'unknown', cause: 'cancelled' });
  });
});
