import { testDeadlines } from '../../support/deadlines.js';
import { call, event, limit, model, on, pool, scope, sub, task } from '../../support/models.js';
import { notesOf, shortestDeadline, verdictOf } from '../../support/verdicts.js';

const TIMES = { A: task(5, 10), B: task(10, 20) };
const around = (Inner) => scope('Start > Inner > Last > End', { Inner, Last: task(5, 5) });
const work = scope('Start1 > A > B > End1', TIMES);

describe('sub-processes', () => {
  testDeadlines([
    ['are their contents', 35, around(sub(work))],
    ['end with their last token', 25, around(sub(scope('A; B', TIMES)))],
    ['keep a limit of their own', 35, around(sub(work, { range: { max: 30 } }))],
    ['or miss it', 'inconsistent', around(sub(work, { range: { max: 29 } }))],
    ['last as long as their range if they are empty', 12, around(sub(undefined, { range: { max: 7 } }))],
    ['let limits in', 42, around(sub(work)), { limits: [limit('Start', 'A', { min: 7 })] }],
  ]);
});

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

    test('do not block where no limit can feel them', () => {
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

describe('ad-hoc sub-processes', () => {
  const adHoc = (paths, more) => around(sub(scope(paths, TIMES), { kind: 'adHoc', ...more }));
  const aFirst = { limits: [limit('A', 'B', { min: 0 })] };
  testDeadlines([
    ['side by side', 25, adHoc('A; B')],
    ['one after another', 35, adHoc('A; B', { sequential: true })],
    ['along their flows', 35, adHoc('A > B')],
    ['of which the agent picks none', 5, adHoc('A; B', { control: 'agent' })],
    ['side by side leave the order to the agent', 35, adHoc('A; B'), aFirst],
    ['one after another, to the environment', 'inconsistent', adHoc('A; B', { sequential: true }), aFirst],
  ]);

  test('of more than four activities in turn name their order as an assumption', () => {
    expect(notesOf(model(adHoc('A; B; C; D', { sequential: true })))).toEqual([]);
    expect(notesOf(model(adHoc('A; B; C; D; E', { sequential: true })))).toEqual(['ad-hoc-order Inner']);
  });
});

test('of processes that nothing joins, the worst counts', () => {
  const beside = (max) => model(scope('Start > End'), { within: { max: 1 }, others: [pool('Lab', work, { max })] });
  expect([30, 29].map((max) => verdictOf(beside(max)))).toEqual(['consistent', 'inconsistent']);
});
