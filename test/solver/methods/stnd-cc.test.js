import { jest } from '@jest/globals';
import { createNetwork } from '../../../src/network/network.ts';
import { checkNetwork } from '../../../src/solver/check.ts';
import { prepareCheck } from '../../../src/solver/method-selection/prepare.ts';
import { Minisat } from '../../../src/solver/methods/stnd-cc/minisat.ts';

test('MiniSat is loaded only for the method that needs it', async () => {
  const check = () => checkNetwork(createNetwork(), { method: 'stnd-cc' });
  await prepareCheck({ method: 'cycle-cut' });
  expect(check()).toMatchObject({ verdict: 'unknown', reason: expect.stringContaining('prepareCheck') });
  await prepareCheck({ method: 'stnd-cc' });
  expect(check().verdict).toBe('consistent');
});

test('a full heap ends the method for want of memory, without a word on the console', async () => {
  await prepareCheck({ method: 'stnd-cc' });
  const log = jest.spyOn(console, 'log');
  const formula = new Minisat();
  formula.add([0, 2]);
  // Five million variables fill it far sooner than the hundreds of thousands of clauses that it would take.
  formula.solver._num2name.length = 5_000_000;
  expect(() => formula.solve()).toThrow(expect.objectContaining({ cause: 'memory' }));
  expect(log).not.toHaveBeenCalled();
  log.mockRestore();
});
