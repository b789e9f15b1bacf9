import { testDeadlines } from '../../../support/deadlines.js';
import { event, handler, model, on, scope, startOn, sub, task } from '../../../support/models.js';
import { notesOf } from '../../../support/verdicts.js';

const Fail = event('end', 'error', 'DECLINED');
const steps = (charge, more) => ({
  Validate: task(5, 5),
  Charge: task(10, 30, charge),
  Ship: task(5, 5),
  Fail,
  ...more,
});
const PATHS = 'Start2 > Validate > Xor > Charge > Ship; Xor > Fail';
const payment = (charge, code, inside = {}) =>
  scope('Start > Payment; Catch > Fix', {
    Payment: sub(scope(PATHS, steps(charge, inside))),
    Catch: on('Payment', event('catch', 'error', code)),
    Fix: task(20, 20),
  });
const fixing = handler(scope('Catch > Fix', { Catch: startOn(event('catch', 'error')), Fix: task(20, 20) }));

testDeadlines([
  ['a plain task raises nothing', 40, payment({}, 'DECLINED')],
  ['a declared error comes until its task ends', 55, payment({ declaredErrors: ['DECLINED'] }, 'DECLINED')],
  ['an error with any code', 55, payment({ declaredErrors: 'any' }, 'DECLINED')],
  ['code raises into a catch-all', 55, payment({ isAutomated: true }, undefined)],
  ['code raises into no other catcher', 40, payment({ isAutomated: true }, 'DECLINED')],
  [
    'its own boundary event catches it first',
    40,
    payment({ isAutomated: true }, undefined, { Own: on('Charge', event('catch', 'error')) }),
  ],
  ['an event sub-process catches it too', 55, scope(PATHS, steps({ isAutomated: true }, { Fixing: fixing }))],
]);

test('a declared error that nothing catches is named', () => {
  expect(notesOf(model(payment({ declaredErrors: ['OTHER'] }, 'DECLINED')))).toEqual(['uncaught-error Charge']);
});

test('an error end that nothing catches is named only beside other work', () => {
  expect(notesOf(model(scope('Start > And > A > Fail; And > B', { Fail })))).toEqual(['uncaught-error Fail']);
  expect(notesOf(model(scope('Start > Xor > A > Fail; Xor > B', { Fail })))).toEqual([]);
});
