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

  describe('to another file with a limit between two elements', () => {
    const calling = (contents, limits, drawing = around(call('Lab'))) => ({
      ...model(drawing),
      elsewhere: [{ ...pool('Lab', contents), limits }, pool('Again', scope('Back', { Back: call('Again') }))],
    });

    test('name it if it never applies, but not the limits of processes that are not called', () => {
      const branches = scope('Start1 > Xor > A; Xor > B', TIMES);
      const limits = [limit('A', 'B', { max: 5 }), limit('Start1', 'B', { max: 5 }), limit('X', 'Y', { max: 5 })];
      expect(notesOf(calling(branches, limits))).toEqual(['never-applies A_to_B']);
    });

    test.each([
      [10, 'consistent'],
      [9, 'inconsistent'],
    ])('check it at %d, though a later part is left unchecked', (max, verdict) => {
      const drawing = scope('Start > Call > Recurse', { Call: call('Lab'), Recurse: call('Again') });
      expect(verdictOf(calling(work, [limit('Start1', 'B', { max })], drawing))).toBe(verdict);
    });

    test('name an event whose further rounds could break it', () => {
      const noted = scope('Start1 > A > B; Query > Note', {
        ...TIMES,
        Query: on('A', event('catch', 'message'), false),
      });
      expect(notesOf(calling(noted, [limit('Note', 'B', { max: 100 })]))).toEqual(['loop-bound Query']);
    });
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
