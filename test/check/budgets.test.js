/** How checks and queries count their time. */
import { analyse } from '../../src/analysis/analyse.js';
import { checkModel } from '../../src/check/index.js';
import { localChecker } from '../../src/check/local-checker.js';
import { SolverQueries, unlessUnfinished } from '../../src/check/solver-queries.js';
import { model, scope, task } from '../support/models.js';

const late = model(scope('Start > A > End', { A: task(10, 60) }), { within: { max: 45 } });

test('a timeout of 0 refuses every question, even if the clock stands still', async () => {
  const checked = await checkModel(late, localChecker());
  const { network } = checked.units[0].unit;
  performance.now = () => 1000;
  try {
    const none = new SolverQueries(checked, { timeout: 0 });
    for (const queries of [none, none.share(0.5)]) {
      expect(await unlessUnfinished(() => queries.holds(network))).toBeUndefined();
      expect(await unlessUnfinished(() => queries.breakingRun(network))).toBeUndefined();
    }
    expect(analyse(network, { ask: 'breaking-run' }, { timeout: 0 })).toMatchObject({
      found: 'nothing',
      cause: 'time',
    });
    expect(await new SolverQueries(checked, { timeout: 1 }).holds(network)).toBe(false);
  } finally {
    delete performance.now;
  }
});

test('a timeout of 0 puts no bound on the verdict, as in the first release', async () => {
  const timeouts = [];
  const check = (network, options) => {
    timeouts.push(options.timeout);
    return localChecker().check(network, options);
  };
  const { verdict } = await checkModel(late, { check }, { timeout: 0 });
  expect([verdict, timeouts[0]]).toEqual(['inconsistent', undefined]);
});

test('the timeout of a check counts from `since`', async () => {
  const timeouts = [];
  const check = (network, options) => {
    timeouts.push(options.timeout);
    return localChecker().check(network, options);
  };
  await checkModel(late, { check }, { timeout: 100, since: performance.now() - 60_000 });
  expect(timeouts[0]).toBeGreaterThan(30);
  expect(timeouts[0]).toBeLessThanOrEqual(40);
});
