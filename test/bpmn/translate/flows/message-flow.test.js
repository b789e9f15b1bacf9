import { testDeadlines } from '../../../support/deadlines.js';
import { call, event, limit, model, on, pool, scope, task, timer } from '../../../support/models.js';
import { notesOf, verdictOf } from '../../../support/verdicts.js';

const [send, receive] = [event('throw', 'message'), event('catch', 'message')];
const ward = (paths, nodes, flows) => scope(paths, { A: task(10, 20), Order: send, Result: receive, ...nodes }, flows);
const lab = (paths, messages, nodes, more) => ({
  others: [pool('Lab', scope(paths, { Test: task(15, 30), ...nodes }))],
  messages,
  ...more,
});
const ASKS = 'Start > A > Order > Result > End';
const THERE_AND_BACK = ['Order > StartLab', 'EndLab > Result'];
const testing = (more) => lab('StartLab > Test > EndLab', THERE_AND_BACK, {}, more);
const judging = lab('StartLab > Test > XorLab > EndGood; XorLab > EndBad', [
  'Order > StartLab',
  'EndGood > Good',
  'EndBad > Bad',
]);
const VERDICTS = { Good: receive, Bad: receive };
const again = ward('Start > A > Order > Result > Xor > End; Xor > Order', {}, { Xor_Order: { maxRepeats: 2 } });

describe('pools that are checked as one', () => {
  testDeadlines([
    ['the receiver waits for the send', 50, ward(ASKS), testing()],
    ['and works meanwhile', 60, ward('Start > A > Order > B > Result', { B: task(40, 40) }), testing()],
    ['only in the runs that ask', 50, ward('Start > A > Xor > Order > Result > End; Xor > End'), testing()],
    [
      'a task that asks and awaits the answer',
      50,
      ward('Start > A > End'),
      lab('StartLab > Test > EndLab', ['A > StartLab', 'EndLab > A']),
    ],
    [
      'the answer picks the branch',
      57,
      ward('Start > A > Order > Race > Good; Race > Bad > B', { ...VERDICTS, B: task(7, 7) }),
      judging,
    ],
    [
      'an answer may be under way until the timer fires',
      87,
      ward('Start > A > Order > Race > Result; Race > Late > B', { Late: timer(60), B: task(7, 7) }),
      testing(),
    ],
    [
      'an answer cannot come before it is sent',
      30,
      ward('Start > A > Order > Race > Result > B; Race > Late', { Late: timer(10), B: task(7, 7) }),
      testing(),
    ],
    ['a limit reaches across', 55, ward(ASKS), testing({ limits: [limit('Order', 'Test', { min: 5 })] })],
    ['each round starts the other pool again', 110, again, testing()],
    ['and a limit across binds in each round', 125, again, testing({ limits: [limit('Order', 'Test', { min: 5 })] })],
    [
      'until the answer is good',
      110,
      ward('Start > A > Order > Race > Good; Race > Bad > Order', VERDICTS, { Race_Bad: { maxRepeats: 2 } }),
      judging,
    ],
    [
      'two sends start it twice',
      80,
      ward('Start > A > Order > Result > Order2 > Result2', { Order2: send, Result2: receive }),
      lab(
        'StartLab > Test > EndLab; StartLab2 > Test2 > EndLab2',
        [...THERE_AND_BACK, 'Order2 > StartLab2', 'EndLab2 > Result2'],
        { Test2: task(15, 30) },
      ),
    ],
    [
      'three pools',
      57,
      ward(ASKS),
      {
        others: [
          pool('Lab', scope('StartLab > Test > EndLab', { Test: task(15, 30) })),
          pool('Post', scope('StartPost > Ride > EndPost', { Ride: task(7, 7) })),
        ],
        messages: ['Order > StartLab', 'EndLab > StartPost', 'EndPost > Result'],
      },
    ],
  ]);

  test('need no assumption', () => {
    expect(notesOf(model(again, testing()), { untimed: true })).toEqual([]);
  });

  test('start together, as an assumption, if no message starts them', () => {
    const both = model(
      scope('Start > Result', { Result: receive }),
      lab('StartLab > Test > EndLab', ['EndLab > Result'], {}, { within: { max: 29 } }),
    );
    expect(notesOf(both)).toEqual(['pools-start-together Lab']);
    expect(verdictOf(both)).toBe('inconsistent');
  });

  test('name the tasks that are taken to send before they wait', () => {
    const talking = model(ward('Start > A'), lab('StartLab > Test', ['A > Test', 'Test > A']));
    expect(notesOf(talking)).toContain('sends-first Test');
  });
});

describe('pools that are checked alone', () => {
  const sometimes = (more) => lab('StartLab > Test > XorLab > EndLab; XorLab > EndSilent', THERE_AND_BACK, {}, more);
  test.each([
    ['the answer may not be sent', ward(ASKS), sometimes()],
    [
      'the answer may be cut off',
      ward(ASKS),
      lab('StartLab > Test > EndLab; Late > EndLate', THERE_AND_BACK, { Late: on('Test', timer(20)) }),
    ],
    ['each waits for the other', ward('Start > A > Result > Order'), testing()],
    [
      'the other pool can start by itself',
      ward(ASKS),
      lab('StartLab > Test > EndLab; StartOwn > Test', THERE_AND_BACK),
    ],
  ])('say so when %s', (_, drawing, more) => {
    const alone = (max) => model(drawing, { ...more, within: { max } });
    expect(notesOf(alone(20))).toEqual(['messages-unpaired EndLab_Result']);
    expect([20, 19].map((max) => verdictOf(alone(max)))).toEqual(['consistent', 'inconsistent']);
  });

  test('say so when a process that is called waits for a message', () => {
    const { others, messages } = testing();
    const calling = model(scope('Call', { Call: call('Ward') }), {
      others: [pool('Ward', ward(ASKS)), ...others],
      messages,
    });
    expect(notesOf(calling)).toEqual(['messages-unpaired EndLab_Result']);
  });

  test('leave a limit across them unknown', () => {
    const across = model(ward(ASKS), sometimes({ limits: [limit('Order', 'Test', { max: 5 })] }));
    expect(verdictOf(across)).toBe('unknown');
    expect(notesOf(across)).toContain('limit-across-pools Order_to_Test');
  });
});
