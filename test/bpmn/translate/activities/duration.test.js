import { testDeadlines } from '../../../support/deadlines.js';
import { gateway, limit, ownTask, scope, task, timer } from '../../../support/models.js';

describe('durations and delays', () => {
  const line = (nodes, flows) => scope('Start > A > B > End', { B: task(1, 1), ...nodes }, flows);
  testDeadlines([
    ['the environment takes the longest', 21, line({ A: task(10, 20) })],
    ['the agent takes the shortest', 11, line({ A: ownTask(10, 20) })],
    ['with only a minimum, a task is taken to fit', 11, line({ A: task(10) })],
    ['a timer waits', 31, line({ A: timer(30) })],
    ['a flow delays', 18, line({ A: task(10, 10) }, { A_B: { delay: { min: 7 } } })],
    [
      'the agent spends the least time in a gateway',
      5,
      line({ A: { ...gateway('exclusive'), range: { min: 4, max: 9 } } }),
    ],
    ['a least gap', 41, line({ A: task(0, 10) }), { limits: [limit('A', 'B', { min: 30 })] }],
    ['a process that has to last', 50, line({ A: task(0, 10) }), { within: { min: 50 } }],
    [
      'an event with a timer and another trigger can come early',
      'inconsistent',
      line({ A: timer(30, { events: [{ kind: 'timer' }, { kind: 'message' }] }) }, { Start_A: { delay: { max: 0 } } }),
      { limits: [limit('Start', 'A', { min: 1 })] },
    ],
  ]);
});
