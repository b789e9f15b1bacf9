import { testDeadlines } from '../../../support/deadlines.js';
import { event, gateway, limit, model, on, scope, sub, task, timer } from '../../../support/models.js';
import { notesOf, shortestDeadline } from '../../../support/verdicts.js';

const TIMES = { A: task(5, 10), B: task(1, 1) };
const times = (maxRepeats) => ({ maxRepeats });
const loop = (flows, nodes) => scope('Start > A > B > Xor > End; Xor > A', { ...TIMES, ...nodes }, flows);
const THRICE = { Xor_A: times(2) };

describe('loops', () => {
  const retry = (Host) =>
    scope('Start > Host > End; Late > Host', { Host, Late: on('Host', timer(30)) }, { Late_Host: times(2) });
  const failing = sub(scope('Start1 > A > Xor > End1; Xor > Fail', { A: TIMES.A, Fail: event('end', 'error') }));
  testDeadlines([
    ['three rounds', 33, loop(THRICE)],
    ['no repeat', 11, loop({ Xor_A: times(0) })],
    ['one repeat is assumed', 22, loop()],
    ['the agent leaves at once', 11, loop(THRICE, { Xor: gateway('exclusive', 'agent') })],
    ['with the test in front', 31, scope('Start > Xor > A > Xor; Xor > B', TIMES, { Xor_A: times(3) })],
    ['with work on the way back', 32, scope('Start > A > Xor > End; Xor > B > A', TIMES, { Xor_B: times(2) })],
    [
      'around parallel branches',
      30,
      scope('Start > Xor0 > And > A > And2 > Xor > End; And > B > And2; Xor > Xor0', TIMES, { Xor_Xor0: times(2) }),
    ],
    [
      'entered in two places',
      22,
      scope('Start > Xor0 > A > B > Xor > End; Xor0 > B; Xor > A', TIMES, { Xor_A: times(1) }),
    ],
    ['through a boundary timer', 90, retry(task(10, 40))],
    [
      'through an error',
      30,
      scope(
        'Start > Host > End; Failed > Host',
        { Host: failing, Failed: on('Host', event('catch', 'error')) },
        { Failed_Host: times(2) },
      ),
    ],
    [
      'through an event-based gateway',
      92,
      scope(
        'Start > Race > Reply > End; Race > Late > B > Race',
        { B: TIMES.B, Reply: event('catch', 'message'), Late: timer(30) },
        { Race_Late: times(2) },
      ),
    ],
  ]);

  testDeadlines([
    [
      'an inner loop counts anew each time it is entered',
      62,
      scope('Start > Xor0 > A > Xor > B > Xor2 > End; Xor > A; Xor2 > Xor0', TIMES, { ...THRICE, Xor2_Xor0: times(1) }),
    ],
    [
      'also if both lead back to one node',
      62,
      scope('Start > A > Xor > B > Xor2 > End; Xor > A; Xor2 > A', TIMES, { ...THRICE, Xor2_A: times(1) }),
    ],
    [
      'or share the way back',
      62,
      scope('Start > A > Xor > B > Xor2 > End; Xor > Back > A; Xor2 > Back', TIMES, {
        Xor_Back: times(2),
        Xor2_Back: times(1),
      }),
    ],
    [
      'two ways back from one choice add up',
      41,
      scope('Start > A > Xor > End; Xor > A; Xor > B > A', TIMES, { ...THRICE, Xor_B: times(1) }),
    ],
  ]);

  const limited = (...limits) => ({ limits });
  testDeadlines([
    ['a limit inside binds in each round', 45, loop(THRICE), limited(limit('A', 'B', { min: 4, max: 4 }))],
    ['a limit into it binds the first round', 33, loop(THRICE), limited(limit('Start', 'B', { max: 10 }))],
    ['a limit out of it binds the last', 40, loop(THRICE), limited(limit('B', 'End', { min: 7, max: 7 }))],
    ['a limit around it binds them all', 'inconsistent', loop(THRICE), limited(limit('Start', 'End', { max: 32 }))],
  ]);

  test('an assumed bound is named, and can be raised', () => {
    expect(notesOf(model(loop()))).toEqual(['loop-bound Xor_A']);
    expect(notesOf(model(loop(THRICE)))).toEqual([]);
    expect(shortestDeadline(model(loop()), { maxRepeats: 4 })).toBe(55);
  });

  test('a bound outside any loop, and a loop with no way out, are pointed out', () => {
    expect(notesOf(model(scope('Start > A > End', {}, { A_End: times(2) })))).toEqual(['no-effect A_End']);
    expect(notesOf(model(scope('Start > A > B > A')))).toEqual(['loop-bound B_A', 'endless-loop B_A']);
  });
});
