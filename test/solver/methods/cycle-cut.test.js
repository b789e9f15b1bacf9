import { createNetwork } from '../../../src/network/network.ts';
import { Budget } from '../../../src/solver/budget.ts';
import { checkNetwork } from '../../../src/solver/check.ts';
import { compile } from '../../../src/solver/problem/compile.ts';
import { shortcutsOf } from '../../../src/solver/methods/cycle-cut/shortcuts.ts';
import { methods } from '../../../src/solver/method-selection/methods-by-name.ts';
import { restricted } from '../../../src/solver/problem/subproblem.ts';
import { controlledNetwork } from '../../support/generators/conditional-networks.js';
import { flawIn } from '../../support/evidence.js';
import { seeded } from '../../support/random.js';

test('each shortcut follows from its premises, in every scenario of its label', () => {
  let count = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = seeded(seed);
    const { problem } = compile(controlledNetwork(random, 'stnd', random.int(6, 25)));
    const shortcuts = shortcutsOf(problem, new Budget());
    for (const [{ tail, head, weight, label }, premises] of shortcuts) {
      const { edges } = restricted({ ...problem, edges: [...problem.edges, ...shortcuts.keys()] }, premises);
      const edge = { tail: head, head: tail, weight: -weight - 1, ordered: false, label: [], source: 0 };
      const insisted = label.map((literal) => ({ ...edge, tail, weight: -1, label: [literal ^ 1] }));
      const denial = { ...problem, edges: [...edges, edge, ...insisted] };
      expect([seed, methods.expansion.solve(denial, new Budget()).consistent]).toEqual([seed, false]);
      count++;
    }
  }
  expect(count).toBeGreaterThan(100);
});

test.each([
  [120, 'consistent'],
  [119, 'inconsistent'],
])('a chain of 60 choices of 2 or 3 within %i is %s', (max, verdict) => {
  const ids = Array.from({ length: 61 }, (_, index) => `X${index}`);
  const network = createNetwork({
    timePoints: ids.map((id, index) => ({ id, decides: `d${index}` })),
    constraints: [
      ...ids.slice(1).flatMap((to, index) => [
        { from: ids[index], to, min: 2, label: `d${index}` },
        { from: ids[index], to, min: 3, label: `!d${index}` },
      ]),
      { from: 'X0', to: 'X60', max },
    ],
  });
  for (const method of ['cycle-cut', 'diagrams']) {
    const result = checkNetwork(network, { method, conflict: false, timeout: 10 });
    expect(result.verdict).toBe(verdict);
    expect(flawIn(network, result, {}, 'cycle-cut')).toBeUndefined();
  }
});
