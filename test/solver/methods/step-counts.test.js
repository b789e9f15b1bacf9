/** Work is counted in steps, which are the same on every machine. */
import { createNetwork } from '../../../src/network/network.ts';
import { Budget } from '../../../src/solver/budget.ts';
import { checkNetwork } from '../../../src/solver/check.ts';
import { compile } from '../../../src/solver/problem/compile.ts';
import { methods } from '../../../src/solver/method-selection/methods-by-name.ts';
import { flawIn } from '../../support/evidence.js';

function solveWithin(steps, method, network, options) {
  const budget = new Budget();
  return budget.attempt(steps, () => methods[method].solve(compile(network, options).problem, budget));
}

const FAR = 5_000_000_001;

describe('hyper-constraints that push each other up by one', () => {
  const timePoints = ['Z', 'A', 'B', 'Exit'].map((id) => ({ id }));
  const climb = (latest) =>
    createNetwork({
      timePoints,
      constraints: [
        { from: 'Z', to: 'Exit', min: FAR },
        { from: 'A', to: 'B', min: 0 },
        { from: 'Z', to: 'B', max: latest },
        { from: 'Z', to: 'A', max: 2 * FAR },
      ],
      hyperConstraints: [{ tail: 'A', heads: { B: -1, Exit: 0 } }],
    });

  test('jump to their way out', () => {
    expect(solveWithin(2000, 'cycle-cut', climb(FAR)).consistent).toBe(true);
  });

  test('are a generalized negative cycle when that is closed', () => {
    expect(solveWithin(2000, 'cycle-cut', climb(FAR - 1)).core.sort()).toEqual([0, 1, 2, 4]);
  });
});

describe.each(['expansion', 'diagrams'])('%s', (method) => {
  /** Until p is known, A and B each have to wait for the other. */
  const standoff = (latest) =>
    createNetwork({
      timePoints: [{ id: 'Z' }, { id: 'P', observes: 'p' }, { id: 'A' }, { id: 'B' }],
      constraints: [
        { from: 'Z', to: 'P', min: FAR },
        { from: 'A', to: 'B', min: 1, label: 'p' },
        { from: 'B', to: 'A', min: 1, label: '!p' },
        { from: 'Z', to: 'A', max: latest },
        { from: 'Z', to: 'B', max: latest },
      ],
    });

  test.each([
    ['instantaneous', FAR + 1],
    ['standard', FAR + 2],
    [3, FAR + 4],
  ])('jumps to a far observation under reaction %s', (reaction, least) => {
    expect(solveWithin(20_000, method, standoff(least), { reaction }).consistent).toBe(true);
    expect(solveWithin(20_000, method, standoff(least - 1), { reaction }).consistent).toBe(false);
    const result = checkNetwork(standoff(least), { method, reaction });
    expect(flawIn(standoff(least), result, { reaction })).toBeUndefined();
  });
});

describe('a chain of choices, each of which takes 2 or 3', () => {
  function chain(count, deadline) {
    const ids = Array.from({ length: count + 1 }, (_, index) => `X${index}`);
    const choices = ids.slice(1).flatMap((to, index) => [
      { from: ids[index], to, min: 2, max: 2, label: `p${index}` },
      { from: ids[index], to, min: 3, max: 3, label: `!p${index}` },
    ]);
    return createNetwork({
      timePoints: ids.map((id, index) => (index < count ? { id, observes: `p${index}` } : { id })),
      constraints: [...choices, { from: ids[0], to: ids[count], max: deadline }],
    });
  }

  test('costs diagrams nothing like its 2^100 scenarios', () => {
    expect(solveWithin(3_000_000, 'diagrams', chain(100, 300)).consistent).toBe(true);
    expect(solveWithin(3_000_000, 'diagrams', chain(100, 299)).consistent).toBe(false);
  });

  test('is too much for the expansion, which says so before it takes the memory', () => {
    expect(checkNetwork(chain(28, 84), { method: 'expansion' })).toMatchObject({ verdict: 'unknown', cause: 'memory' });
    expect(checkNetwork(chain(31, 93), { method: 'expansion' }).reason).toMatch('no more than 30 observations');
  });

  test('is left open by diagrams when ranks and times do not fit one number', () => {
    const network = chain(20, 2 ** 48);
    network.constraints.push({ from: 'X0', to: 'Late', min: 2 ** 47 });
    network.timePoints.push({ id: 'Late' });
    expect(checkNetwork(network, { method: 'diagrams', reaction: 'instantaneous' }).reason).toMatch(
      'leaves this network open',
    );
  });
});
