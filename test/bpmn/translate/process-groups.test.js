import { model, pool, scope, task } from '../../support/models.js';
import { verdictOf } from '../../support/verdicts.js';

const TIMES = { A: task(5, 10), B: task(10, 20) };
const work = scope('Start1 > A > B > End1', TIMES);

test('of processes that nothing joins, the worst counts', () => {
  const beside = (max) => model(scope('Start > End'), { within: { max: 1 }, others: [pool('Lab', work, { max })] });
  expect([30, 29].map((max) => verdictOf(beside(max)))).toEqual(['consistent', 'inconsistent']);
});
