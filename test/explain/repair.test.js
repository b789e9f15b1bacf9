/** Repairs of several steps, and how a repair is confirmed. */
import { SolverQueries } from '../../src/check/solver-queries.js';
import { findRepairs } from '../../src/explain/index.js';
import { confirmRepair } from '../../src/explain/repair/confirm-repair.js';
import { check, MINUTE, texts } from '../support/minute-models.js';
import { model, scope, task } from '../support/models.js';

test('where no one step is enough, a repair shortens several', async () => {
  const drawn = scope('Start > A > B > C > End', { A: task(10, 60), B: task(10, 60), C: task(10, 60) });
  const { repairs } = await findRepairs(await check(model(drawn, { within: { max: 60 } })));
  expect(texts(repairs.filter(({ kind }) => kind === 'shorten'))).toEqual([
    'Keep "A" within 20 min, keep "B" within 20 min and keep "C" within 20 min',
  ]);
});

describe('confirming a repair', () => {
  const late = () => check(model(scope('Start > A > End', { A: task(10, 60) }), { within: { max: 45 } }));

  test.each([
    [45, 'confirmed'],
    [46, 'rejected'],
  ])('that keeps a task within %i min against a limit of 45 gives %s', async (max, status) => {
    const checked = await late();
    const repair = { kind: 'shorten', text: [], edits: [{ element: 'A', range: { min: 0, max: max * MINUTE } }] };
    expect(await confirmRepair(repair, ['Process'], checked, new SolverQueries(checked))).toEqual({ status });
  });
});
