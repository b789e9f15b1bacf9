import { createNetwork } from '../../../src/network/network.js';
import { checkNetwork } from '../../../src/solver/check.js';
import { follow } from '../../../src/solver/strategy/follow.js';
import { verify } from '../../../src/verifier/verify.js';
import { LISTS, partOf } from '../../support/evidence.js';
import { winsOnGrid } from '../../support/oracles/grid-game.js';
import { CLASSES, randomNetwork } from '../../support/generators/random-networks.js';
import { seeded } from '../../support/random.js';

function randomCase(seed, kind) {
  const random = seeded(seed);
  const network = randomNetwork(random, kind, { size: random.int(4, 6) });
  const reaction = network.reaction ?? random.pick(['instantaneous', 'instantaneous', 1, 2]);
  return { network, options: { reaction, decisions: random.chance(0.25) ? 'offline' : 'online' } };
}

/** A coarse grid may miss a time between two of its points, so only a fine one counts. */
const playedVerdict = (network, options) =>
  winsOnGrid(network, { ...options, grid: 4 }) ? 'consistent' : 'inconsistent';

describe.each(CLASSES)('random networks of the class %s', (kind) => {
  const methods = kind.startsWith('hytn') ? [undefined] : [undefined, 'zones'];
  test('the default method and the zone game agree with exhaustive play, and their strategies win', () => {
    const verdicts = new Set();
    for (let seed = 0; seed < 40; seed++) {
      const { network, options } = randomCase(seed, kind);
      const played = playedVerdict(network, options);
      verdicts.add(played);
      for (const method of methods) {
        const { verdict, strategy } = checkNetwork(network, { ...options, method, conflict: false });
        expect([seed, method, verdict]).toEqual([seed, method, played]);
        if (verdict !== 'consistent') continue;
        const stored = JSON.parse(JSON.stringify(strategy));
        const { failure } = verify(network, () => follow(stored), { ...options, runs: 40 });
        expect([seed, method, failure]).toEqual([seed, method, undefined]);
      }
    }
    expect(verdicts).toEqual(new Set(['consistent', 'inconsistent']));
  });

  test('a conflict is inconsistent by itself, and consistent without any one of its members', () => {
    let conflicts = 0;
    for (let seed = 100; seed < 125; seed++) {
      const { network, options } = randomCase(seed, kind);
      const { conflict } = checkNetwork(network, { ...options, conflict: 'minimal', strategy: false });
      if (!conflict) continue;
      conflicts++;
      expect([seed, conflict.minimal, playedVerdict(partOf(network, conflict), options)]).toEqual([
        seed,
        true,
        'inconsistent',
      ]);
      for (const list of LISTS)
        for (const index of conflict[list].keys()) {
          const less = partOf(network, { ...conflict, [list]: conflict[list].toSpliced(index, 1) });
          expect([seed, list, index, playedVerdict(less, options)]).toEqual([seed, list, index, 'consistent']);
        }
    }
    expect(conflicts).toBeGreaterThan(0);
  });
});

describe('a duration in the middle', () => {
  // The agent has to say, when the link starts to matter, whether it is short or long; `gap` lies between the two.
  const network = (gap) =>
    createNetwork({
      timePoints: [{ id: 'A' }, { id: 'C' }, { id: 'D', decides: 'short' }],
      contingentLinks: [{ from: 'A', to: 'C', min: 1, max: 5 }],
      constraints: [
        { from: 'A', to: 'C', max: 3, label: 'short' },
        { from: 'A', to: 'C', min: 3 + gap, label: '!short' },
      ],
    });

  test('fails, however narrow the gap, though both extremes can be met', () => {
    expect(checkNetwork(network(0)).verdict).toBe('consistent');
    expect(checkNetwork(network(0.001)).verdict).toBe('inconsistent');
  });
});

describe('a link that need not end', () => {
  const parts = {
    timePoints: [{ id: 'A' }, { id: 'C' }, { id: 'X' }],
    contingentLinks: [{ from: 'A', to: 'C', min: 2 }],
  };
  const verdictWith = (constraint) => checkNetwork(createNetwork({ ...parts, constraints: [constraint] })).verdict;

  test('does no harm unless something waits for it', () => {
    expect(verdictWith({ from: 'X', to: 'C', min: 3 })).toBe('consistent');
    expect(verdictWith({ from: 'C', to: 'X', min: 0 })).toBe('inconsistent');
    expect(verdictWith({ from: 'A', to: 'C', max: 100 })).toBe('inconsistent');
  });

  test('may be waited for by a point that something else calls off', () => {
    const network = createNetwork({
      ...parts,
      timePoints: [{ id: 'A' }, { id: 'C' }, { id: 'X', unless: ['stopped'] }, { id: 'Stop', marks: 'stopped' }],
      constraints: [{ from: 'C', to: 'X', ordered: true }],
    });
    expect(checkNetwork(network).verdict).toBe('consistent');
  });
});

describe('budgets', () => {
  /** Many links side by side, each tied to the next. */
  const coupledLinks = () => {
    const numbers = Array.from({ length: 24 }, (_, number) => number);
    return createNetwork({
      timePoints: numbers.flatMap((number) => [{ id: `A${number}` }, { id: `C${number}` }]),
      contingentLinks: numbers.map((number) => ({ from: `A${number}`, to: `C${number}`, min: 1, max: 9 })),
      constraints: numbers.slice(1).map((number) => ({ from: `C${number - 1}`, to: `C${number}`, min: -20, max: 20 })),
    });
  };

  test.each([
    ['time', { timeout: 0.05 }],
    ['memory', { memory: 1 }],
    ['cancelled', { cancelled: () => true }],
  ])('end in unknown, with the cause %s', (cause, options) => {
    expect(checkNetwork(coupledLinks(), { ...options, method: 'zones' })).toMatchObject({ verdict: 'unknown', cause });
  });

  test('a method that cannot take a network says why', () => {
    const result = checkNetwork(coupledLinks(), { method: 'cycle-cut' });
    expect(result).toMatchObject({
      verdict: 'unknown',
      cause: 'unsupported',
      reason: expect.stringContaining('cycle-cut'),
    });
  });

  test('a method that does not exist is a wrong call', () => {
    expect(() => checkNetwork(coupledLinks(), { method: 'toString' })).toThrow(/no method "toString"/);
  });
});
