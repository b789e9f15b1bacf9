import { testDeadlines } from '../../../support/deadlines.js';
import { call, event, limit, model, on, pool, scope, task } from '../../../support/models.js';
import { notesOf, shortestDeadline, verdictOf } from '../../../support/verdicts.js';

const TIMES = { A: task(5, 10), B: task(10, 20) };
const around = (Inner) => scope('Start > Inner > Last > End', { Inner, Last: task(5, 5) });
const work = scope('Start1 > A > B > End1', TIMES);

describe('calls', () => {
  const others = [pool('Lab', work)];
  const failing = pool('Lab', scope('Start1 > A > Fail', { A: TIMES.A, Fail: event('end', 'error', 'x') }));
  testDeadlines([
    ['run the process', 35, around(call('Lab')), { others }],
    ['each by itself', 60, scope('Start > One > Two', { One: call('Lab'), Two: call('Lab') }), { others }],
    ['keep its limit', 'inconsistent', around(call('Lab')), { others: [pool('Lab', work, { max: 29 })] }],
    ['last as long as their range if it is not found', 12, around(call('Lab', { range: { max: 7 } }))],
    [
      'catch its errors',
      50,
      scope('Start > Call > End; Failed > Help', {
        Call: call('Lab'),
        Failed: on('Call', event('catch', 'error', 'x')),
        Help: task(40, 40),
      }),
      { others: [failing] },
    ],
  ]);

  test('reach into other files', () => {
    expect(shortestDeadline({ ...model(around(call('Lab'))), elsewhere: others })).toBe(35);
  });

  describe('that recurse', () => {
    const drawing = scope('Start > A > B > Call > End', { ...TIMES, Call: call('Lab') });
    const recursive = (more) =>
      model(drawing, { others: [pool('Lab', scope('Back', { Back: call('Process') }))], ...more });

    test('leave a limit unknown, and say why', () => {
      expect(verdictOf(recursive({ within: { max: 999 } }))).toBe('unknown');
      expect(notesOf(recursive({ within: { max: 999 } }))).toContain('recursive-call Back');
    });

    test('do not block where no limit depends on them', () => {
      const calling = (limits) => ({
        ...model(drawing, { limits }),
        elsewhere: [pool('Lab', scope('Back', { Back: call('Lab') }))],
      });
      expect(verdictOf(calling([]))).toBe('consistent');
      expect(verdictOf(calling([limit('Start', 'B', { max: 10 })]))).toBe('consistent');
      expect(verdictOf(calling([limit('Start', 'B', { max: 9 })]))).toBe('inconsistent');
      expect(notesOf(calling([]))).toEqual(['recursive-call Back']);
    });
  });
});
