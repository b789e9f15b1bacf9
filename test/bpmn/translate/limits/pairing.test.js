/** Limits whose ends repeat. */
import { event, limit, model, on, scope, sub, task, timer } from '../../../support/models.js';
import { notesOf, translated, verdictOf } from '../../../support/verdicts.js';

const cycle = (period, repetitions) => timer(period, { events: [{ kind: 'timer', repetitions }] });
const dosing = (repetitions, Stay = task(130, 130)) =>
  scope('Start > Stay > End; Due > Fetch > Dose', {
    Stay,
    Due: on('Stay', cycle(60, repetitions), false),
    Fetch: task(5, 45),
    Dose: task(5, 5),
  });
const rounds = (paths, nodes, back) => scope(paths, nodes, { [back]: { maxRepeats: 3 } });
const infusions = rounds(
  'Start > Infuse > Xor > End; Xor > Rest > Infuse',
  { Infuse: task(1, 2), Rest: task(21, 28) },
  'Rest_Infuse',
);
const twice = scope('Start > And > A > X > W > Y; And > B > X', {
  A: task(10, 10),
  B: task(100, 100),
  X: task(5, 5),
  W: task(50, 50),
  Y: task(5, 5),
});

/** The least `max` that holds is `gap`, with no assumption about the pairing. */
test.each([
  ['each firing with its own dose', 45, dosing(2), ['Due', 'Dose']],
  ['the same for 28 doses', 45, dosing(Infinity, task(1, 28 * 60)), ['Due', 'Dose']],
  ['each token with itself', 50, twice, ['X', 'Y']],
  ['one round with the next', 28, infusions, ['Infuse', 'Infuse']],
  ['one start with the next', 30, infusions, ['Infuse', 'Infuse', { fromPoint: 'start' }]],
  ['the start with the first round', 0, infusions, ['Start', 'Infuse']],
  ['the last round with the end', 0, infusions, ['Infuse', 'End']],
  [
    'one run of a loop marker with the next',
    7,
    scope('Start > A', { A: task(5, 7, { repetition: { kind: 'loop', count: 3 } }) }),
    ['A', 'A', { fromPoint: 'start' }],
  ],
  [
    'a timer with the try that follows it',
    3,
    rounds(
      'Start > Host > End; Late > Host',
      { Host: sub(scope('Start1 > A > End1', { A: task(2, 4) })), Late: on('Host', timer(3)) },
      'Late_Host',
    ),
    ['Late', 'End1'],
  ],
])('pairs %s', (_, gap, drawn, [from, to, more]) => {
  const within = (max) => model(drawn, { limits: [limit(from, to, { max }, { id: 'L', ...more })] });
  expect(verdictOf(within(gap))).toBe('consistent');
  expect(verdictOf(within(gap - 1))).toBe('inconsistent');
  expect(notesOf(within(gap))).not.toContain('limit-pairing L');
});

test('ends on parallel branches of a loop pair within the round', () => {
  const paths = 'Start > XorIn > And > A > AndJoin > Xor > End; And > B > AndJoin; Xor > Rest > XorIn';
  const drawn = rounds(paths, { A: task(1, 1), B: task(1, 1), Rest: task(50, 50) }, 'Rest_XorIn');
  const paired = model(drawn, { limits: [limit('A', 'B', { max: 0 }, { toPoint: 'end' })] });
  expect([verdictOf(paired), notesOf(paired)]).toEqual(['consistent', []]);
});

test('a negative bound stays within the round', () => {
  const within = (min) => verdictOf(model(infusions, { limits: [limit('Infuse', 'Infuse', { min })] }));
  expect([within(-2), within(-1)]).toEqual(['consistent', 'inconsistent']);
});

test.each([
  ['the doses of a cycle with each other', limit('Dose', 'Dose', { max: 95 }, { id: 'L' })],
  ['the doses with the end of the stay', limit('Dose', 'End', { max: 200 }, { id: 'L' })],
])('pairing %s is an assumption', (_, drawn) => {
  const whole = model(dosing(2), { limits: [drawn] });
  expect([verdictOf(whole), notesOf(whole)]).toEqual(['consistent', ['limit-pairing L']]);
});

test.each([
  ['swapped ends', 'cannot-be-missed', limit('B', 'A', { max: 60 })],
  ['an order that the flow gives', 'cannot-be-missed', limit('A', 'B', { min: 0 })],
  ['rounds of what never repeats', 'never-applies', limit('A', 'A', { min: 21 })],
])('a limit with %s gets %s', (_, code, drawn) => {
  expect(notesOf(model(scope('Start > A > B'), { limits: [{ ...drawn, id: 'L' }] }))).toEqual([`${code} L`]);
});

describe('a sub-process that is retried after its timer', () => {
  const retried = (Host, max) =>
    model(
      scope(
        'Start > Host > Next; Late > Host',
        { Host, Late: on('Host', timer(30)), Next: task(7, 7) },
        { Late_Host: { maxRepeats: 2 } },
      ),
      { within: { max } },
    );
  const wrapped = (X) => sub(scope('Start1 > X > End1', { X, End1: event('end') }));

  test.each([96, 97])('has the verdict of a task at a deadline of %i', (max) => {
    const verdict = max === 97 ? 'consistent' : 'inconsistent';
    expect([task(10, 100), wrapped(task(10, 100))].map((Host) => verdictOf(retried(Host, max)))).toEqual([
      verdict,
      verdict,
    ]);
    expect(notesOf(retried(wrapped(task(10, 100)), max))).toEqual([]);
  });

  test('and never fits is an endless loop', () => {
    expect(notesOf(retried(wrapped(task(50, 50)), 200))).toEqual(['endless-loop Late']);
  });
});

test('each of 300 rounds that a timer can interrupt is paired with the next, and with no later one', () => {
  const nodes = { Infuse: task(1, 3), Slow: on('Infuse', timer(2)), Call: task(9, 9), Rest: task(21, 28) };
  const paths = 'Start > Infuse > Xor > End; Slow > Call > Xor > Rest > Infuse';
  const contents = scope(paths, nodes, { Rest_Infuse: { maxRepeats: 299 } });
  const drawn = (max) => model(contents, { limits: [limit('Infuse', 'Infuse', { max })] });
  const [{ roles }] = translated(drawn(28)).units;
  expect(roles.constraints.filter((role) => role === 'limit')).toHaveLength(299);
  expect(verdictOf(drawn(28))).toBe('consistent');
});
