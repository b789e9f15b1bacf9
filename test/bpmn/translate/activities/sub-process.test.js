import { testDeadlines } from '../../../support/deadlines.js';
import { limit, scope, sub, task } from '../../../support/models.js';

const TIMES = { A: task(5, 10), B: task(10, 20) };
const around = (Inner) => scope('Start > Inner > Last > End', { Inner, Last: task(5, 5) });
const work = scope('Start1 > A > B > End1', TIMES);

describe('sub-processes', () => {
  testDeadlines([
    ['are their contents', 35, around(sub(work))],
    ['end with their last token', 25, around(sub(scope('A; B', TIMES)))],
    ['keep a limit of their own', 35, around(sub(work, { range: { max: 30 } }))],
    ['or miss it', 'inconsistent', around(sub(work, { range: { max: 29 } }))],
    ['last as long as their range if they are empty', 12, around(sub(undefined, { range: { max: 7 } }))],
    ['let limits in', 42, around(sub(work)), { limits: [limit('Start', 'A', { min: 7 })] }],
  ]);
});
