import { testDeadlines } from '../../../support/deadlines.js';
import { event, model, on, scope, sub, task, timer } from '../../../support/models.js';
import { notesOf } from '../../../support/verdicts.js';

const [Throw, Wait] = [event('throw', 'signal', 'ready'), event('catch', 'signal', 'ready')];
const beside = (paths, nodes) =>
  scope(`Start > And > Prepare > Throw; ${paths}`, { Prepare: task(20, 30), Throw, Use: task(30, 30), ...nodes });

testDeadlines([
  ['a catcher waits for the throw', 60, beside('And > Wait > Use', { Wait })],
  ['every catcher gets it', 70, beside('And > Wait > Use; And > Too > Long', { Wait, Too: Wait, Long: task(40, 40) })],
  ['also inside a sub-process', 60, beside('And > Inner > Use', { Inner: sub(scope('Start2 > Wait', { Wait })) })],
  [
    'the first of two throws counts',
    40,
    beside('And > Quick > Early; And > Wait > Use', { Wait, Quick: task(5, 10), Early: Throw }),
  ],
  [
    'it cuts off a task beside it',
    60,
    beside('And > Slow; Stop > Use', { Slow: task(100, 100), Stop: on('Slow', Wait) }),
  ],
  [
    'it wins a race against a later timer',
    60,
    beside('And > Race > Wait > Use; Race > Late > Use', { Wait, Late: timer(45) }),
  ],
  ['another signal is no concern of it', 30, beside('And > Wait > Use', { Wait: event('catch', 'signal', 'other') })],
]);

test.each([
  [task(0, 19), []],
  [task(0, 25), ['signal-order Wait']],
  [task(31, 40), ['untimed Wait']],
])('a catcher behind a task of %j gives %j', (Before, notes) => {
  const drawn = scope('Start > And > Prepare > Throw; And > Before > Wait', {
    Prepare: task(20, 30),
    Throw,
    Before,
    Wait,
  });
  expect(notesOf(model(drawn), { untimed: true })).toEqual(notes);
});

test('in runs without a throw, the catcher waits for a signal from outside', () => {
  const drawn = scope('Start > And > Prepare > Xor > Throw; Xor > End; And > Wait', {
    Prepare: task(20, 30),
    Throw,
    Wait,
  });
  expect(notesOf(model(drawn), { untimed: true })).toEqual(['untimed Wait']);
});
