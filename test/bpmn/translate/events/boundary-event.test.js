import { testDeadlines } from '../../../support/deadlines.js';
import { guarded } from './guarded.js';
import { event, limit, model, on, ownTask, scope, sub, task, timer } from '../../../support/models.js';
import { notesOf } from '../../../support/verdicts.js';

const message = (range = {}) => event('catch', 'message', undefined, { range });
const cycle = (wait, repetitions) => timer(wait, { events: [{ kind: 'timer', repetitions }] });
const fixed = (time) => task(time, time);
const TWICE = { repetition: { kind: 'sequential', count: 2 } };

const BESIDE = { interrupting: false };
const inside = (paths, nodes, more) => sub(scope(paths, nodes), more);

describe('boundary timers', () => {
  testDeadlines([
    ['may fire', 50, guarded(task(10, 40), timer(30))],
    ['cannot fire if the task always ends sooner', 34, guarded(task(10, 29), timer(30))],
    ['may fire in the last moment of the task', 50, guarded(task(10, 30), timer(30))],
    ['must fire if the task never ends sooner', 50, guarded(task(30, 40), timer(30), { next: 99 })],
    ['may be just missed', 129, guarded(task(29, 40), timer(30), { next: 99 })],
    ['may catch an untimed task', 50, guarded(task(), timer(30))],
    ['are beaten by the agent', 15, guarded(ownTask(10, 40), timer(30))],
    ['and never awaited by the agent', 109, guarded(ownTask(10, 40), timer(30), { next: 99 })],
    ['count over all instances', 50, guarded(task(10, 20, TWICE), timer(30))],
    ['that do not interrupt start a branch', 50, guarded(task(10, 40), timer(30), BESIDE)],
    ['and leave the task running', 65, guarded(task(10, 60), timer(30), BESIDE)],
    ['fire once for each round of a cycle', 50, guarded(task(10, 40), cycle(10, 3), BESIDE)],
    ['fire for as long as the task runs', 60, guarded(task(10, 44), cycle(10, Infinity), BESIDE)],
    [
      'fire for as long as a sub-process runs',
      50,
      guarded(inside('Start1 > A', { A: task(5, 35) }), cycle(10, Infinity), BESIDE),
    ],
    ['remind of an untimed task', 50, guarded(task(), timer(30), BESIDE)],
    ['cut a sub-process off', 65, guarded(inside('Start1 > A > B', { A: task(10, 30), B: task(10, 30) }), timer(45))],
    ['spare a quick sub-process', 25, guarded(inside('Start1 > A', { A: task(10, 20) }), timer(45))],
    [
      'cut off the timers inside',
      35,
      guarded(inside('Start1 > A; Late > B', { A: fixed(90), Late: on('A', timer(20)), B: fixed(500) }), timer(15)),
    ],
    [
      'of which the earlier cancels the later',
      21,
      scope('Start > Host; Early > A; Late > B', {
        Host: task(0, 90),
        Early: on('Host', timer(20)),
        Late: on('Host', timer(40)),
        A: fixed(1),
        B: fixed(99),
      }),
    ],
    [
      'in a parallel branch, whose join waits for either way out',
      53,
      scope('Start > And > Host > Xor > And2 > C; Alarm > Help > Xor; And > B > And2', {
        Host: task(10, 40),
        Alarm: on('Host', timer(30)),
        Help: fixed(20),
        B: fixed(45),
        C: fixed(3),
      }),
    ],
  ]);

  testDeadlines([
    [
      'a limit to a task that is cut off does not bind',
      50,
      guarded(task(10, 90), timer(30)),
      { limits: [limit('Start', 'Host', { max: 30 }, { toPoint: 'end' })] },
    ],
    [
      'nobody knows beforehand whether a timer will fire',
      'inconsistent',
      scope('Start > And > Host > End; And > Prepare; Alarm > End2', {
        Host: task(10, 40),
        Alarm: on('Host', timer(30)),
        Prepare: fixed(5),
      }),
      { limits: [limit('Prepare', 'Alarm', { min: 0 }), limit('Host', 'Prepare', { min: 0 })] },
    ],
  ]);
});

describe('other boundary events', () => {
  const failing = (kind, reference) =>
    inside('Start1 > A > Xor > B; Xor > Fail', { A: fixed(10), B: fixed(40), Fail: event('end', kind, reference) });
  testDeadlines([
    ['come in the last moment', 60, guarded(task(10, 40), event('catch', 'error'))],
    ['also beside the task', 60, guarded(task(10, 40), message(), BESIDE)],
    [
      'never come after the end of a sub-process',
      70,
      guarded(failing(), message()),
      { limits: [limit('B', 'Alarm', { min: 1 })] },
    ],
    ['and on a sub-process', 70, guarded(failing(), message())],
    ['with a range come only within it', 115, guarded(task(10, 40), message({ min: 5, max: 15 }), { help: 100 })],
    ['with a range need not come at all', 45, guarded(task(20, 40), message({ min: 5, max: 15 }))],
    [
      'come only from the throw, if there is one',
      110,
      guarded(failing('error'), event('catch', 'error'), { help: 100 }),
    ],
    [
      'come at any time if another error is thrown',
      150,
      guarded(failing('error', 'x'), event('catch', 'error', 'y'), { help: 100 }),
    ],
    [
      'catch an escalation',
      110,
      guarded(failing('escalation'), event('catch', 'escalation'), { help: 100, ...BESIDE }),
    ],
    [
      'catch from two levels down',
      110,
      guarded(inside('Start0 > Deep', { Deep: failing('error') }), event('catch', 'error'), { help: 100 }),
    ],
    [
      'cut off the branches beside the throw',
      30,
      guarded(
        inside('Start1 > And > A > Fail; And > B', { A: fixed(10), B: fixed(90), Fail: event('end', 'error') }),
        event('catch', 'error'),
      ),
    ],
  ]);

  test('an error that nothing catches is an assumption', () => {
    expect(notesOf(model(scope('Start > Host > End', { Host: failing('error') })))).toEqual(['uncaught-error Fail']);
  });
});
