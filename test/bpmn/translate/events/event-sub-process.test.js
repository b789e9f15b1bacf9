import { testDeadlines } from '../../../support/deadlines.js';
import { guarded } from './guarded.js';
import { event, handler, limit, scope, startOn, sub, task, timer } from '../../../support/models.js';

const message = (range = {}) => event('catch', 'message', undefined, { range });
const cycle = (wait, repetitions) => timer(wait, { events: [{ kind: 'timer', repetitions }] });
const fixed = (time) => task(time, time);

describe('event sub-processes', () => {
  const handling = (trigger, interrupting) =>
    handler(scope('Trigger > Help', { Trigger: startOn(trigger, interrupting), Help: fixed(15) }));
  const watched = (trigger, interrupting) =>
    scope('Start > A > End', { A: task(10, 40), Handler: handling(trigger, interrupting) });
  const failing = scope('Start > Xor > A; Xor > Fail', {
    A: fixed(12),
    Fail: event('end', 'error'),
    Handler: handling(event('catch', 'error')),
  });
  testDeadlines([
    ['a timer interrupts', 25, watched(timer(10))],
    ['or does not', 40, watched(timer(10), false)],
    ['or comes too late', 40, watched(timer(41))],
    ['a cycle', 45, watched(cycle(10, 3), false)],
    ['a cycle without a count', 55, watched(cycle(10, Infinity), false)],
    ['a message comes in the last moment', 55, watched(message())],
    ['a message with a range need not come', 40, watched(message({ max: 5 }))],
    ['nothing is set off after the end', 55, watched(message(), false), { limits: [limit('Help', 'End', { min: 0 })] }],
    ['an error comes only from its throw', 15, failing],
    [
      'the flow goes on behind a sub-process that is interrupted',
      28,
      scope('Start0 > Sub > B', { Sub: sub(watched(timer(10))), B: fixed(3) }),
    ],
    ['the handler can be cut off in turn', 40, guarded(sub(watched(timer(10))), timer(20))],
  ]);
});
