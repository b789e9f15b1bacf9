import { testDeadlines } from '../../../support/deadlines.js';
import { gateway, scope, task, timer } from '../../../support/models.js';

const TIMES = { A: task(5, 10), B: task(20, 25), C: task(1, 3) };
const agent = (kind) => gateway(kind, 'agent');
const message = (min, max) => ({ ...task(min, max), kind: 'catch', events: [{ kind: 'message' }] });

describe('event-based gateways', () => {
  const race = (nodes) =>
    scope('Start > Race > One > A > End; Race > Two > B > End', { ...TIMES, One: timer(30), ...nodes });
  testDeadlines([
    ['a message can come in the moment of the timer', 55, race({ Two: message() })],
    ['a message that always comes sooner', 45, race({ Two: message(5, 20) })],
    ['a message that always comes later', 40, race({ Two: message(31, 60) })],
    ['a receive task', 55, race({ Two: { ...task(), kind: 'receive' } })],
    ['the earlier timer', 40, race({ Two: timer(31) })],
    [
      'without a timer, the environment picks and the wait is taken to fit',
      25,
      race({ One: message(), Two: message() }),
    ],
    ['the agent picks', 25, race({ Race: agent('eventBased'), Two: message() })],
  ]);
});
