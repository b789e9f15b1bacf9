import { Pool } from '../../server/workers/pool.js';

let pool;
beforeAll(() => {
  pool = new Pool(new URL('unruly-worker.js', import.meta.url), { workers: 1, megabytes: 32 });
});
afterAll(() => pool.close());

const run = (kind, seconds = 600, left = new AbortController().signal) => pool.run({ kind }, seconds, left);

test.each([
  ['dies', () => run('die'), { message: expect.stringContaining('exited') }],
  ['runs out of memory', () => run('hoard'), { cause: 'memory' }],
  ['ignores its time limit', () => run('hang', 0.01), { cause: 'time' }],
  ['ignores that its client left', () => run('hang', 600, AbortSignal.timeout(50)), { cause: 'cancelled' }],
])('a worker that %s fails its own job and is replaced', async (_, misbehave, failure) => {
  await expect(misbehave()).rejects.toMatchObject(failure);
  expect((await run('behave')).json).toBe('"done"');
});
