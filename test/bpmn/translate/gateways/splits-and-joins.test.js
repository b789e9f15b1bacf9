import { testDeadlines } from '../../../support/deadlines.js';
import { event, gateway, limit, model, scope, task } from '../../../support/models.js';
import { notesOf, translated } from '../../../support/verdicts.js';

const TIMES = { A: task(5, 10), B: task(20, 25), C: task(1, 3) };
const block = (split, join, nodes, flows) =>
  scope(`Start > ${split} > A > ${join} > C > End; ${split} > B > ${join}`, { ...TIMES, ...nodes }, flows);
const agent = (kind) => gateway(kind, 'agent');
const IF = { conditional: true };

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
