import { event, gateway, model, scope, task } from '../../../support/models.js';
import { notesOf, translated } from '../../../support/verdicts.js';

const TIMES = { A: task(5, 10), B: task(20, 25), C: task(1, 3) };
const block = (split, join, nodes, flows) =>
  scope(`Start > ${split} > A > ${join} > C > End; ${split} > B > ${join}`, { ...TIMES, ...nodes }, flows);
const agent = (kind) => gateway(kind, 'agent');

describe('deadlocks', () => {
  test('an exclusive split into a parallel join is an error that names the choice', () => {
    const [found] = translated(model(block('Xor', 'And'))).diagnostics;
    expect(found).toMatchObject({
      severity: 'error',
      code: 'deadlock',
      elements: ['And', 'Xor', expect.stringMatching(/^Xor_[AB]$/)],
    });
    expect(found.message).toMatch(/^When "Xor" leads to "[AB]", a token waits for ever at the join "And"/);
  });

  test('two starts into a parallel join name the start', () => {
    const [found] = translated(model(scope('Start > And > End; Start2 > And'))).diagnostics;
    expect(found.message).toMatch(/^When the process starts at the (first|second) start event, a token waits/);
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
