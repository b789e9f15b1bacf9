import { ThreadPool } from '../../src/workers/thread-pool.js';

const entry = new URL('unruly-thread.js', import.meta.url);

describe.each([
  ['piscina', true],
  ['a single thread', false],
])('on %s', (_, keepWarm) => {
  let pool;
  beforeAll(() => {
    pool = new ThreadPool({ entry, size: 1, megabytes: 32, keepWarm });
  });
  afterAll(() => pool.close());

  const run = (job, seconds = 600, cancel) => pool.run(job, { seconds, cancel });

  test.each([
    ['dies', () => run('die'), { message: expect.stringContaining('exited') }],
    ['runs out of memory', () => run('hoard'), { cause: 'memory', message: 'The check needs more than 32 MB.' }],
    [
      'ignores its time budget',
      () => run('hang', 0.01),
      { cause: 'time', message: 'The check needs more than 0.01 s.' },
    ],
    ['ignores that it is cancelled', () => run('hang', 600, AbortSignal.timeout(50)), { cause: 'cancelled' }],
  ])('a thread that %s fails its own job and is replaced', async (_, misbehave, failure) => {
    await expect(misbehave()).rejects.toMatchObject(failure);
    expect(await run('behave')).toBe('done');
  });

  test('a job that stops when it is cancelled gives its own answer', async () => {
    expect(await run('await cancel', 600, AbortSignal.timeout(50))).toBe('done');
  });
});
