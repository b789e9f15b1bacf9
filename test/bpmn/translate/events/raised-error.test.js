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
const codeless = (kind, reference) => ({
  ...event(kind, 'error'),
  events: [{ kind: 'error', reference, lacksCode: true }],
});
/** Two catchers of errors without a code, each with an end event that throws to it. */
const withoutCodes = (charge, more) =>
  scope('Start > Payment; Other > Note; Catch > Fix', {
    Payment: sub(
      scope(
        `${PATHS}; Xor > Quit`,
        steps(charge, { Fail: codeless('end', 'Declined'), Quit: codeless('end', 'Withdrawn'), ...more }),
      ),
    ),
    Other: on('Payment', codeless('catch', 'Withdrawn')),
    Catch: on('Payment', codeless('catch', 'Declined')),
    Note: task(1, 1),
    Fix: task(20, 20),
  });

testDeadlines([
  ['a plain task raises no error without a code', 40, withoutCodes({})],
  ['code raises into each catcher of an error without a code', 55, withoutCodes({ isAutomated: true })],
  [
    'its own catcher of an error without a code comes first',
    40,
    withoutCodes({ isAutomated: true }, { Own: on('Charge', codeless('catch', 'Down')) }),
  ],
  [
    'a catcher of an error without a code catches one with a code',
    55,
    scope('Start > Payment; Catch > Fix', {
      Payment: sub(scope(PATHS, steps({}))),
      Catch: on('Payment', codeless('catch', 'Any')),
      Fix: task(50, 50),
    }),
  ],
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

test('code that could raise what only an end event is taken to throw is an assumption', () => {
  const notes = (...args) => notesOf(model(payment(...args)));
  const code = { isAutomated: true };
  expect(notes(code, 'DECLINED')).toEqual(['undeclared-error Charge']);
  expect(notes({}, 'DECLINED')).toEqual([]);
  expect(notes({ ...code, declaredErrors: ['DECLINED'] }, 'DECLINED')).toEqual([]);
  expect(notes(code, undefined)).toEqual([]);
  expect(notes(code, 'DECLINED', { Own: on('Charge', event('catch', 'error', 'DECLINED')) })).toEqual([]);
  expect(notes(code, 'DECLINED', { Fail: event('end') })).toEqual([]);
});

test('an error end that nothing catches is named only beside other work', () => {
  expect(notesOf(model(scope('Start > And > A > Fail; And > B', { Fail })))).toEqual(['uncaught-error Fail']);
  expect(notesOf(model(scope('Start > Xor > A > Fail; Xor > B', { Fail })))).toEqual([]);
});
