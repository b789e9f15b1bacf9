/** The oracle against cases that are small enough to work out on paper. */
import { event, limit, model, on, ownTask, scope, sub, task, timer, withDeadline } from '../models.js';
import { canGetStuck, cutOffsOf, winsTokenGame, withPairings } from './token-game.js';

const wins = (drawn, options) => winsTokenGame(withDeadline(drawn, 14), options);
const winsIn = (drawn) => ['free', 'prompt', 'earliest'].filter((play) => wins(drawn, { play }));
const shortestDeadline = (drawn) =>
  [...Array(15).keys()].find((max) => winsTokenGame(withDeadline(drawn, max), { play: 'prompt' }));

/** The pairing of a limit, and the least and the greatest time that it measures in prompt play. */
function measured(contents, from, to, more) {
  const bound = (range) => model(contents, { limits: [limit(from, to, range, more)] });
  const times = [...Array(15).keys()];
  const min = times.findLast((min) => wins(bound({ min }), { play: 'prompt' }));
  const max = times.find((max) => wins(bound({ max }), { play: 'prompt' }));
  return [withPairings(bound({})).limits[0].pairing, min, max];
}

describe('waiting', () => {
  const gap = (flow, range) =>
    model(scope('Start > A > B', { A: task(1, 2), B: task(1, 1) }, { A_B: flow }), {
      limits: [limit('A', 'B', range)],
    });
  const delay = { min: 1, max: 3 };

  test.each([
    ['a flow takes its min', { delay: { min: 2 } }, { min: 2, max: 2 }, ['free', 'prompt', 'earliest']],
    ['any more is holding back', { delay: { min: 1 } }, { min: 2 }, ['free']],
    ["a bounded range is the agent's", { delay }, { min: 2, max: 2 }, ['free', 'prompt']],
    ['an uncertain wait may be long', { delay, control: 'environment' }, { max: 2 }, []],
    ['or short, which only holding back cures', { delay, control: 'environment' }, { min: 2 }, ['free']],
    ['and is untimed without a max', { delay: { min: 1 }, control: 'environment' }, { min: 2 }, ['free']],
  ])('%s', (_, flow, range, plays) => expect(winsIn(gap(flow, range))).toEqual(plays));

  test('a token may wait at a join after an uncertain wait, but not beyond the max of a range', () => {
    const joined = (control) =>
      model(scope('Start > And > A > And2; And > And2', { A: task(4, 4) }, { And_And2: { delay, control } }));
    expect(['environment', 'agent'].map((control) => shortestDeadline(joined(control)))).toEqual([4, undefined]);
  });

  test('a join that waits for ever is found', () => {
    const joined = (split) => model(scope(`Start > ${split} > A > And2; ${split} > B > And2`));
    expect(['Xor', 'And'].map((split) => canGetStuck(joined(split)))).toEqual([true, false]);
  });
});

describe('cut-offs', () => {
  const timed = (A) =>
    model(
      scope('Start > Host > End; Late > End2', {
        Host: sub(scope('Start1 > A > B', { A })),
        Late: on('Host', timer(4)),
      }),
      {
        limits: [limit('Start1', 'B', { max: 0 })],
      },
    );

  test('a timer that only stalling or a stretched range can reach', () => {
    const plays = (A) => ['free', 'prompt', 'earliest'].filter((play) => cutOffsOf(timed(A), play).includes('Late'));
    expect([task(1, 3), ownTask(1, 5), task(1, 4)].map(plays)).toEqual([
      ['free'],
      ['free', 'prompt'],
      ['free', 'prompt', 'earliest'],
    ]);
  });

  test('is a way out of a limit unless it is forbidden', () => {
    expect([[], ['Late']].map((forbidden) => wins(timed(task(1, 3)), { forbidden }))).toEqual([true, false]);
  });

  test('a terminate end is one only beside other work', () => {
    const beside = (B) =>
      model(scope('Start > And > A > Stop; And > B', { A: task(3, 3), B, Stop: event('end', 'terminate') }));
    expect([task(1, 2), task(1, 4)].map((B) => cutOffsOf(beside(B), 'earliest'))).toEqual([[], ['Stop']]);
  });
});

describe('ends that repeat', () => {
  const TWICE = { Xor_A: { maxRepeats: 2, delay: { min: 3 } } };
  const loop = scope('Start > A > Xor > B; Xor > A', { A: task(1, 2), B: task(1, 1) }, TWICE);

  test('each firing of a cycle is paired with its own branch', () => {
    const Every = on('A', { ...timer(2), events: [{ kind: 'timer', repetitions: 2 }] }, false);
    const doses = scope('Start > A; Every > Dose', { A: task(5, 5), Every, Dose: task(3, 3) });
    expect(measured(doses, 'Every', 'Dose', { toPoint: 'end' })).toEqual(['leading', 3, 3]);
  });

  test('the last round is paired with what follows the loop, and the first with what precedes it', () => {
    expect(measured(loop, 'A', 'B', { fromPoint: 'start' })).toEqual(['leading', 1, 2]);
    expect(measured(loop, 'Start', 'A', { toPoint: 'end' })).toEqual(['leading', 1, 2]);
  });

  test('an end is paired with the start in the next round, unless a bound is negative', () => {
    expect(measured(loop, 'A', 'A')).toEqual(['leading', 3, 3]);
    const back = (min) => model(loop, { limits: [limit('A', 'A', { min, max: -1 })] });
    expect([-2, -1].map((min) => wins(back(min), { play: 'prompt' }))).toEqual([true, false]);
  });

  test('parallel branches of a loop are paired within the round', () => {
    const paths = 'Start > Xor0 > And > A > And2 > Xor > End; And > B > And2; Xor > Xor0';
    const both = scope(paths, { A: task(1, 1), B: task(2, 3) }, { Xor_Xor0: { maxRepeats: 1 } });
    expect(measured(both, 'A', 'B', { toPoint: 'end' })).toEqual(['round', 1, 2]);
  });

  test('a branch beside a loop has no pairing with it, but has with a step that is done once', () => {
    const beside = scope('Start > And > A > Xor > B; Xor > A; And > C', {}, TWICE);
    const { limits } = withPairings(model(beside, { limits: [limit('A', 'C', {}), limit('B', 'C', {})] }));
    expect(limits.map(({ pairing }) => pairing)).toEqual(['other', 'once']);
  });
});

test.each([
  ['task', task(1, 5)],
  ['sub-process', sub(scope('Start1 > A', { A: task(1, 5) }))],
])('a %s that is retried after its timer is followed up to the last firing', (_, Host) => {
  const nodes = { Host, Late: on('Host', timer(3)), B: task(0, 0) };
  const retried = scope('Start > Host > B; Late > Host', nodes, { Late_Host: { maxRepeats: 2 } });
  expect(shortestDeadline(model(retried))).toBe(9);
});
