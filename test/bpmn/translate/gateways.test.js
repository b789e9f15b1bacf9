import { testDeadlines } from '../../support/deadlines.js';
import { event, gateway, limit, model, ownTask, scope, task, timer } from '../../support/models.js';
import { notesOf, translated } from '../../support/verdicts.js';

const TIMES = { A: task(5, 10), B: task(20, 25), C: task(1, 3) };
const block = (split, join, nodes, flows) =>
  scope(`Start > ${split} > A > ${join} > C > End; ${split} > B > ${join}`, { ...TIMES, ...nodes }, flows);
const agent = (kind) => gateway(kind, 'agent');
const message = (min, max) => ({ ...task(min, max), kind: 'catch', events: [{ kind: 'message' }] });
const IF = { conditional: true };

describe('durations and delays', () => {
  const line = (nodes, flows) => scope('Start > A > B > End', { B: task(1, 1), ...nodes }, flows);
  testDeadlines([
    ['the environment takes the longest', 21, line({ A: task(10, 20) })],
    ['the agent takes the shortest', 11, line({ A: ownTask(10, 20) })],
    ['with only a minimum, a task is taken to fit', 11, line({ A: task(10) })],
    ['a timer waits', 31, line({ A: timer(30) })],
    ['a flow delays', 18, line({ A: task(10, 10) }, { A_B: { delay: { min: 7 } } })],
    [
      'the agent spends the least time in a gateway',
      5,
      line({ A: { ...gateway('exclusive'), range: { min: 4, max: 9 } } }),
    ],
    ['a least gap', 41, line({ A: task(0, 10) }), { limits: [limit('A', 'B', { min: 30 })] }],
    ['a process that has to last', 50, line({ A: task(0, 10) }), { within: { min: 50 } }],
    [
      'an event with a timer and another trigger can come early',
      'inconsistent',
      line({ A: timer(30, { events: [{ kind: 'timer' }, { kind: 'message' }] }) }, { Start_A: { delay: { max: 0 } } }),
      { limits: [limit('Start', 'A', { min: 1 })] },
    ],
  ]);
});

describe('splits and joins', () => {
  const implied = (flows) => scope('Start > C > A; C > B', TIMES, flows);
  testDeadlines([
    ['an observed branch', 28, block('Xor', 'Xor2')],
    ['a decided branch', 13, block('Xor', 'Xor2', { Xor: agent('exclusive') })],
    ['parallel branches', 28, block('And', 'And2')],
    ['an observed set of branches', 28, block('Or', 'Or2')],
    ['a decided set of branches is not empty', 13, block('Or', 'Or2', { Or: agent('inclusive') })],
    ['a complex gateway', 28, block('G', 'H', { G: gateway('complex'), H: gateway('complex') })],
    ['an inclusive join behind an exclusive split', 28, block('Xor', 'Or')],
    ['plain flows out of a task', 28, implied()],
    [
      'a jump from one branch into the other',
      35,
      scope('Start > Xor > A > Xor2 > End; Xor > B > End2; Xor2 > B', TIMES),
    ],
    ['several starts', 25, scope('Start > A > End; Start2 > B > End', TIMES)],
    ['no start', 28, scope('A; B > C', TIMES)],
    ['a node that nothing reaches', 10, scope('Start > A > End; B > End', TIMES)],
    [
      'links',
      35,
      scope('Start > A > Out; In > B > End', {
        ...TIMES,
        Out: event('throw', 'link', 'x'),
        In: event('catch', 'link', 'x'),
      }),
    ],
  ]);

  // No run that holds both can keep this limit.
  const apart = { limits: [limit('A', 'B', { min: 1 }), limit('B', 'A', { min: 1 })] };
  testDeadlines([
    ['an inclusive split may take both', 'inconsistent', block('Or', 'Or2'), apart],
    ['but its default flow only alone', 28, block('Or', 'Or2', {}, { Or_B: { isDefault: true } }), apart],
    ['conditional flows may both be taken', 'inconsistent', implied({ C_A: IF, C_B: IF }), apart],
    ['but not with the default flow', 28, implied({ C_A: IF, C_B: { isDefault: true } }), apart],
    ['a conditional flow goes with a plain one', 'inconsistent', implied({ C_A: IF }), apart],
  ]);

  const gap = (when) => ({ limits: [limit('Start', 'C', { max: 10 }, { when })] });
  testDeadlines([
    ['a limit when a flow is taken', 28, block('Xor', 'Xor2'), gap([{ flow: 'Xor_A', taken: true }])],
    ['a limit when it is not', 'inconsistent', block('Xor', 'Xor2'), gap([{ flow: 'Xor_A', taken: false }])],
    [
      'a join must not keep a token waiting',
      'inconsistent',
      block('And', 'And2', {}, { A_And2: { delay: { max: 4 } }, B_And2: { delay: { max: 0 } } }),
    ],
  ]);
});

describe('parallel branches into an exclusive merge', () => {
  testDeadlines([
    ['the first token counts for a limit to', 28, block('And', 'Xor'), { limits: [limit('Start', 'C', { max: 10 })] }],
    [
      'and the last for a limit from',
      'inconsistent',
      block('And', 'Xor'),
      { limits: [limit('C', 'Start', { min: -27 })] },
    ],
  ]);
  test('are pointed out', () => expect(notesOf(model(block('And', 'Xor')))).toEqual(['multiple-tokens Xor']));
});

describe('event-based gateways', () => {
  const race = (nodes) =>
    scope('Start > Race > One > A > End; Race > Two > B > End', { ...TIMES, One: timer(30), ...nodes });
  testDeadlines([
    ['a message can come in the moment of the timer', 55, race({ Two: message() })],
    ['a message that always comes sooner', 45, race({ Two: message(5, 20) })],
    ['a message that always comes later', 40, race({ Two: message(31, 60) })],
    ['a receive task', 55, race({ Two: { ...task(), kind: 'receive' } })],
    ['the earlier timer', 40, race({ Two: timer(31) })],
    [
      'without a timer, the environment picks and the wait is taken to fit',
      25,
      race({ One: message(), Two: message() }),
    ],
    ['the agent picks', 25, race({ Race: agent('eventBased'), Two: message() })],
  ]);
});

describe('deadlocks', () => {
  test('an exclusive split into a parallel join is an error that names the choice', () => {
    const [found] = translated(model(block('Xor', 'And'))).diagnostics;
    expect(found).toMatchObject({
      severity: 'error',
      code: 'deadlock',
      elements: ['And', 'Xor', expect.stringMatching(/^Xor_[AB]$/)],
    });
    expect(found.message).toMatch(/^When "Xor" takes "Xor_[AB]", a token waits for ever at the join "And"/);
  });

  test('two starts into a parallel join name the start', () => {
    const [found] = translated(model(scope('Start > And > End; Start2 > And'))).diagnostics;
    expect(found.message).toMatch(/^When "Process" starts at "Start2?", a token waits/);
  });

  test.each([
    ['the agent could avoid it', block('Or', 'And', { Or: agent('inclusive') }), ['deadlock And']],
    [
      'a branch can leave before the join',
      scope('Start > And > Xor > And2 > End; And > And2; Xor > End2'),
      ['deadlock And2'],
    ],
    [
      'a loop leads back behind the split',
      scope('Start > And > A > And2 > Xor > End; And > And2; Xor > A', {}, { Xor_A: { maxRepeats: 1 } }),
      ['deadlock And2'],
    ],
    [
      'only the first of two joins is at fault',
      scope('Start > And0 > Xor > A > And > And2; Xor > And; And0 > And2'),
      ['deadlock And'],
    ],
    [
      'a terminate end clears the join',
      scope('Start > And > Xor > And2 > End; And > And2; Xor > Stop', { Stop: event('end', 'terminate') }),
      [],
    ],
    ['the missing flow comes from nowhere', scope('Start > And > End; A > And'), ['unreachable A']],
  ])('%s', (_, drawing, notes) => expect(notesOf(model(drawing))).toEqual(notes));
});

test('a limit between exclusive branches never applies', () => {
  const drawn = model(block('Xor', 'Xor2'), { limits: [limit('A', 'B', { max: 1 })] });
  expect(notesOf(drawn)).toEqual(['never-applies A_to_B']);
});

test('an untimed task and a complex gateway are assumptions', () => {
  const { diagnostics } = translated(model(scope('Start > A > G > End', { G: gateway('complex') })));
  expect(diagnostics).toMatchObject([
    { code: 'untimed', elements: ['A'], assumption: true },
    { code: 'complex-gateway', elements: ['G'], assumption: true },
  ]);
});
