import { auditOf, inMinutes, MINUTE } from './logs.js';
import { call, event, limit, model, on, pool, scope, sub, task, timer } from '../support/models.js';

const auditFor = (contents, options, cases, more) =>
  auditOf(inMinutes(model(contents, options)), cases, { nameCases: true, ...more });
const limitFor = async (contents, audited, cases) => (await auditFor(contents, { limits: [audited] }, cases)).limits[0];

const CHOICE = scope('Start > A > Xor > B > End1; Xor > C > End2');

test('counts the cases that hold both ends, those that miss, and those that hold only the first', async () => {
  const cases = ['A 0-5, B 15-20', 'A 0-5, B 16-20', 'A 0-5, C 6-7', 'A 0-5', 'B 3-4'];
  const report = await auditFor(CHOICE, { limits: [limit('A', 'B', { max: 10 })] }, cases);
  expect(report).toMatchObject({ cases: 5, fit: { fitting: 3, unfinished: 1, deviating: 1 }, passed: false });
  expect(report.limits[0]).toMatchObject({
    applies: 2,
    missed: 1,
    onlyFrom: 2,
    missedCases: ['case1'],
    gap: { min: 10 * MINUTE, max: 11 * MINUTE },
  });
});

test('names no case unless asked to', async () => {
  const report = await auditFor(CHOICE, { limits: [limit('A', 'B', { max: 1 })] }, ['A 0-5, B 15-20'], {
    nameCases: false,
  });
  expect(JSON.stringify(report)).not.toContain('case0');
});

test('a target is reached by exactly its share', async () => {
  const cases = (late) => Array.from({ length: 20 }, (_, i) => `A 0-5, B ${i < late ? 30 : 6}-40`);
  const targeted = limit('A', 'B', { max: 10 }, { target: 0.85 });
  expect([
    (await limitFor(CHOICE, targeted, cases(3))).passed,
    (await limitFor(CHOICE, targeted, cases(4))).passed,
  ]).toEqual([true, false]);
});

test('unfinished cases that are already late count against a target', async () => {
  const options = { within: { max: 30 } };
  const audited = async (...cases) =>
    (await auditFor({ ...scope('Start > A > B > End'), target: 0.5 }, options, ['A 0-5, B 6-9', ...cases])).limits[0];
  expect(await audited('A 0-40', 'A 0-5')).toMatchObject({ applies: 1, overdue: 1, passed: true });
  expect(await audited('A 0-40', 'A 0-50')).toMatchObject({ applies: 1, overdue: 2, passed: false });
});

test('a case that deviates still counts, even with its ends the wrong way round', async () => {
  const audited = await limitFor(CHOICE, limit('A', 'B', { min: 0, max: 10 }), [
    'A 0-5, C 6-7, B 30-31',
    'B 0-1, A 2-3',
  ]);
  expect(audited).toMatchObject({ applies: 2, missed: 2, gap: { min: -3 * MINUTE } });
});

describe('ends that repeat', () => {
  const LOOP = scope('Start > Xor1 > A > B > Xor2 > End; Xor2 > Xor1');
  const ROUNDS = ['A 0-1, B 2-3, A 50-51, B 58-59'];
  const gapOf = async (...args) => (await limitFor(...args)).gap.max / MINUTE;

  test('pair along the flow', async () => expect(await gapOf(LOOP, limit('A', 'B', { max: 5 }), ROUNDS)).toBe(7));
  test('pair with the next round', async () => expect(await gapOf(LOOP, limit('B', 'A', { max: 5 }), ROUNDS)).toBe(47));
  test('pair an element with its next time', async () =>
    expect(await gapOf(LOOP, limit('A', 'A', { max: 5 }), ROUNDS)).toBe(49));

  test('pair within a round on parallel branches', async () => {
    const parallel = scope('Start > Xor1 > And1 > A > And2 > Xor2 > End; And1 > B > And2; Xor2 > Xor1');
    const audited = await limitFor(parallel, limit('A', 'B', { max: 5 }), ['B 0-1, A 2-3, B 50-51, A 58-59']);
    expect(audited).toMatchObject({ applies: 1, missed: 0, gap: { max: -3 * MINUTE } });
  });

  test('count an activity with a marker from its first start to its last end', async () => {
    const marked = scope('Start > A > B > End', { A: task(0, 9, { repetition: { kind: 'loop', count: 3 } }) });
    const cases = ['A 0-1, A 4-5, A 6-9, B 11-12'];
    expect(await gapOf(marked, limit('A', 'B', { max: 5 }), cases)).toBe(2);
    expect(await gapOf(marked, limit('A', 'A', { max: 5 }), cases)).toBe(3);
  });
});

test('limits on a process, a sub-process and a called process are measured from the events inside', async () => {
  const contents = scope('Start > A > S > K > End', {
    S: sub(scope('Start2 > B > C > End2'), { range: { max: 10 } }),
    K: call('Other'),
  });
  const options = { within: { max: 30 }, others: [pool('Other', scope('Start3 > D > End3'), { max: 5 })] };
  const { limits } = await auditFor(contents, options, ['A 0-5, B 7-8, C 9-16, D 17-20', 'A 0-40']);
  expect(limits.map(({ limit, gap, overdue }) => [limit, gap.max / MINUTE, overdue])).toEqual([
    ['Process', 20, 1],
    ['Other', 4, 0],
    ['S', 11, 0],
  ]);
  expect(limits[0]).toMatchObject({ missed: 0, onlyFrom: 1, passed: false });
});

test('a limit with a condition counts only the cases that take its flow', async () => {
  const contents = scope('Start > A > Xor1 > B > Xor2 > D > End; Xor1 > C > Xor2');
  const cases = ['A 0-1, B 2-3, D 30-31', 'A 0-1, C 2-3, D 30-31', 'A 0-1, D 30-31'];
  const audited = await limitFor(
    contents,
    limit('A', 'D', { max: 5 }, { when: [{ flow: 'Xor1_B', taken: true }] }),
    cases,
  );
  expect(audited).toMatchObject({ applies: 1, missedCases: ['case0'], undecided: 1 });
});

test.each([
  ['a task that it does not hold', CHOICE, 'C', /does not hold "C"/],
  [
    'one of two ends that it cannot tell apart',
    scope('Start > A > B > Xor > End1; Xor > End2'),
    'End2',
    /which cases reach/,
  ],
])('a limit to %s is not measured by a log', async (_, contents, to, note) => {
  expect(await limitFor(contents, limit('A', to, { max: 5 }), ['A 0-1, B 2-3'])).toMatchObject({
    applies: 0,
    note: expect.stringMatching(note),
  });
});

test('the time of late cases is traced along the branch that held them up', async () => {
  const contents = scope('Start > A > And1 > B > And2 > D > End; And1 > C > And2');
  const cases = ['A 0-1, B 1-5, C 1-3, D 5-6', 'A 0-1, B 1-5, C 31-33, D 35-36'];
  const { lost } = await limitFor(contents, limit('A', 'D', { max: 10 }), cases);
  expect(lost.map(({ element, part, late, inTime }) => [element, part, late / MINUTE, inTime])).toEqual([
    ['C', 'wait', 30, 0],
    ['C', 'duration', 2, 0],
    ['D', 'wait', 2, 0],
  ]);
});

test('lists each stated range and loop bound that the log contradicts', async () => {
  const contents = scope(
    'Start > Xor1 > A > B > Xor2 > End; Xor2 > Xor1',
    { A: task(2, 5) },
    { A_B: { delay: { max: 3 } }, Xor2_Xor1: { maxRepeats: 0 } },
  );
  const { contradictions, inside } = await auditFor(contents, {}, [
    'A 0-9, B 9-10, A 10-17, B 17-18',
    'A 0-1, B 5-6',
    'A 0-5, B 8-9',
  ]);
  expect(contradictions.map(({ element, setting, found, cases }) => [element, setting, found, cases])).toEqual([
    ['A', 'max', 9 * MINUTE, 1],
    ['A_B', 'max', 4 * MINUTE, 1],
    ['A', 'min', MINUTE, 1],
    ['Xor2_Xor1', 'repeats', 1, 1],
  ]);
  expect(inside).toBe(1);
});

test('a log of completions alone contradicts no duration that fits between them', async () => {
  const contents = scope('Start > A > B > End', { A: task(2, 5), B: task(2, 5) });
  expect(await auditFor(contents, {}, ['A 0, B 4', 'A 0, B 1'])).toMatchObject({
    inside: 1,
    contradictions: [{ element: 'B', setting: 'min' }],
  });
});

test('events with the same time are taken in the order of the flow, whatever that of the rows', async () => {
  const contents = scope('Start > Xor1 > A > Xor2 > B > C > End; Xor1 > Xor2');
  expect((await auditFor(contents, {}, ['C 0, B 0, A 0'])).fit.fitting).toBe(1);
});

test('a timer that the log does not hold is timed from its task, and a message from its sender', async () => {
  const timed = scope('Start > A > End1; T > B > End2', { T: on('A', timer(30)) });
  expect((await limitFor(timed, limit('T', 'B', { max: 5 }), ['A 0-10', 'A 0-, B 37-38'])).gap.max).toBe(7 * MINUTE);
  const ward = scope('Start > Ask > Result > Treat > End', { Result: event('catch', 'message') });
  const options = { others: [pool('Lab', scope('Start2 > Test > End2'))], messages: ['Ask > Start2', 'Test > Result'] };
  const { steps, fit } = await auditFor(ward, options, ['Ask 0-1, Test 5-20, Treat 22-30']);
  expect([fit.fitting, ...steps.map(({ wait }) => wait && wait.max / MINUTE)]).toEqual([1, undefined, 2, 4]);
});

describe('an activity is matched', () => {
  const contents = scope('Start > A > B > C > D > End', {
    B: task(0, 9, { name: 'Große\nWäsche' }),
    C: task(0, 9, { activity: 'ED triage|Triage 2' }),
    D: task(0, 9, { name: 'Discharge' }),
  });

  test('by id, by name, by ontime:activity and on request', async () => {
    const { fit, log } = await auditFor(contents, {}, ['A 0-1, GROSSE WÄSCHE 1-2, triage 2 2-3, Exit 3-4'], {
      match: { Exit: 'discharge' },
    });
    expect([fit.fitting, log.unmatched, log.unlogged]).toEqual([1, [], []]);
  });

  test('or else listed, with the element that it nearly spells', async () => {
    const { log } = await auditFor(contents, {}, ['A 0-1, Dischrage 3-4, Coffee 1-2, Coffee 2-3']);
    expect(log.unmatched).toEqual([
      { activity: 'Coffee', events: 2 },
      { activity: 'Dischrage', events: 1, likely: 'D' },
    ]);
  });

  test('and if none is, the log is refused with examples', async () => {
    await expect(auditFor(contents, {}, ['Invoice 0-1'])).rejects.toThrow(/log has "Invoice"; the model has "A"/);
  });

  test('to the one of two tasks with its name that the flow has reached', async () => {
    const twice = scope('Start > A1 > B > A2 > End', { A1: task(0, 9, { name: 'A' }), A2: task(0, 9, { name: 'A' }) });
    expect((await limitFor(twice, limit('A1', 'A2', { max: 5 }), ['A 0-1, B 2-3, A 9-10'])).gap.max).toBe(8 * MINUTE);
  });
});
