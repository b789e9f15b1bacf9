/** What the agent does in an estimate, and what targets make of a verdict. Times are minutes. */
import { estimated, inMinutes, judged } from './estimates.js';
import { call, event, gateway, limit, model, on, ownTask, pool, scope, sub, task } from '../support/models.js';

const OWN = gateway('exclusive', 'agent');
const CHOICE = 'Start > A > Xor > B > End; Xor > C > End';
const toEnd = (id, range, more) => limit('Start', 'End', range, { id, ...more });
const near = (share) => expect.closeTo(share, 1.6);

describe('the agent', () => {
  test('takes the branch that does best', async () => {
    const nodes = { Xor: OWN, A: task(0, 10), B: task(8, 8), C: task(4, 4) };
    const { of, play, said } = await estimated(model(scope(CHOICE, nodes), { within: { max: 10 } }));
    expect([of.Process.met, play, said]).toEqual([near(0.6), 'rules', ['At "Xor", take "C".']]);
  });

  test('takes the sure branch while there is time, and gambles when there is not', async () => {
    const nodes = { Xor: OWN, A: task(0, 20), B: task(30, 30), C: task(0, 100) };
    const { of, said } = await estimated(model(scope(CHOICE, nodes), { within: { max: 40 } }));
    expect(of.Process.met).toEqual(near(0.5 + 0.5 * 0.25));
    expect(said).toEqual([
      expect.stringMatching(/take "C" if more than (9 min 5\d s|10 min( \d s)?) of .* and otherwise "B"/),
    ]);
  });

  test('finds two choices that help only together', async () => {
    const paths = 'Start > Xor > B > Xor2; Xor > C > Xor2 > D > End; Xor2 > E > End';
    const nodes = { Xor: OWN, Xor2: OWN, B: task(50, 50), C: task(0, 10), D: task(50, 50), E: task(0, 10) };
    expect((await estimated(model(scope(paths, nodes), { within: { max: 10 } }))).of.Process.met).toEqual(near(0.5));
  });

  test('picks the best time in a range of its own', async () => {
    const limits = [limit('Start', 'B', { min: 30, max: 35 }, { id: 'L', toPoint: 'end' })];
    const { of, said } = await estimated(
      model(scope('Start > A > B > End', { A: ownTask(0, 60), B: task(0, 10) }), { limits }),
    );
    expect([of.L.met, said]).toEqual([near(0.5), [expect.stringMatching(/^Take (25|30) min for "A"\.$/)]]);
  });

  test('follows a strategy where no simple rule does as well', async () => {
    const limits = [toEnd('L', { min: 30, max: 31 })];
    const { of, play, codes } = await estimated(
      model(scope('Start > A > B > End', { A: task(0, 20), B: ownTask(0, 60) }), { limits }),
    );
    expect([of.L.met, of.L.gap.p10 >= 30 * 60_000, play]).toEqual([1, true, 'strategy']);
    expect(codes).not.toContain('must-wait');
  });

  test('holds a step back only with a strategy, and that is an assumption', async () => {
    const drawn = (max) =>
      model(scope('Start > A > B > End', { A: task(0, 20), B: task(0, 1) }), {
        limits: [toEnd('L', { min: 15, max })],
      });
    const [held, prompt] = [await estimated(drawn(30)), await estimated(drawn(18))];
    expect([held.of.L.met, held.codes]).toEqual([1, expect.arrayContaining(['must-wait'])]);
    expect([prompt.of.L.met, prompt.play]).toEqual([near(0.15), 'prompt']);
  });

  test('does not set off an event of its own to escape a limit', async () => {
    const nodes = { A: task(0, 10), Stop: on('A', event('catch', 'message', undefined, { control: 'agent' })) };
    const limits = [toEnd('L', { max: 6 }, { target: 0.9 })];
    const { of, said } = await estimated(model(scope('Start > A > End; Stop > End2', nodes), { limits }));
    expect([of.L.met, of.L.avoided, said]).toEqual([near(0.6), undefined, [expect.stringMatching(/^Do not set off/)]]);
  });

  test('does not reach a target by sending the late cases away', async () => {
    const nodes = { Xor: OWN, A: task(0, 10), B: task(1, 1), C: task(1, 1) };
    const limits = [limit('Start', 'B', { max: 6 }, { id: 'L', target: 0.9 })];
    const { verdict, estimate } = await judged(model(scope(CHOICE, nodes), { limits }));
    expect([verdict, estimate.limits[0].met]).toEqual(['inconsistent', near(0.6)]);
  });
});

describe('a target', () => {
  const uniform = (target, ...limits) =>
    model(scope('Start > A > End', { A: task(0, 10) }), { limits: [toEnd('L', { max: 8 }, { target }), ...limits] });

  test.each([
    [
      0.78,
      'consistent',
      /met in an estimated 80% of cases \(.*\), which reaches its target of 78%, given 2 assumptions\.$/,
    ],
    [0.82, 'inconsistent', /which is below its target of 82%/],
    [0.8, 'unknown', /too close to tell from its target of 80%/],
  ])('of %d for a limit that is met in 80%% is %s', async (target, expected, words) => {
    const { verdict, summary, codes } = await judged(uniform(target));
    expect([verdict, summary, codes]).toEqual([
      expected,
      expect.stringMatching(words),
      expect.arrayContaining(['estimated']),
    ]);
    expect(summary).not.toMatch(/whatever happens/);
  });

  test('is no guarantee even if no case misses it', async () => {
    const drawn = model(scope('Start > A > End', { A: task(0, 10) }), {
      limits: [toEnd('L', { max: 20 }, { target: 0.9 })],
    });
    expect((await judged(drawn)).summary).toMatch(/met in over 99% of simulated cases \(at least 99\.9%\)/);
  });

  test('leaves the other limits exact', async () => {
    const [kept, missed] = [
      await judged(uniform(0.7, toEnd('M', { max: 10 }, { name: 'M' }))),
      await judged(uniform(0.7, toEnd('M', { max: 9.99 }))),
    ];
    expect([kept.verdict, missed.verdict]).toEqual(['consistent', 'inconsistent']);
    expect(kept.summary).toMatch(/reaches its target of 70%\. "M" can be met whatever happens, given 2 assumptions\.$/);
  });

  test('can stand on a process, a sub-process and a process in another file', async () => {
    const lab = { ...pool('Lab', scope('StartLab > C', { C: task(0, 10) }), { max: 5 }), target: 0.47 };
    const A = sub(scope('StartIn > D', { D: task(0, 10) }), { range: { max: 7 }, target: 0.6 });
    const drawn = model(scope('Start > A > B > End', { A, B: call('Lab') }), { within: { max: 10 } });
    drawn.processes[0].target = 0.45;
    const { verdict, estimate, summary } = await judged(drawn, {
      findProcess: () => ({ process: inMinutes(lab), limits: [] }),
    });
    expect(summary).toMatch(
      /^The time limit of "Lab" \(5 min\) is met in an estimated (49|50)%.* 2 other targets are reached too/,
    );
    expect([verdict, estimate.limits.map(({ limit, met }) => [limit, met])]).toEqual([
      'consistent',
      [
        ['Process', near(0.5)],
        ['A', near(0.7)],
        ['Lab', near(0.5)],
      ],
    ]);
  });

  describe('beside a limit that must always hold', () => {
    // "B" is mostly quick but can take an hour. "C" is sure, and reaches the target only in a half of the cases.
    const B = task(0, 60, {
      distribution: {
        kind: 'quantiles',
        quantiles: [
          { share: 0, time: 0 },
          { share: 0.99999, time: 5 },
          { share: 1, time: 60 },
        ],
      },
    });
    const drawn = (max) =>
      model(scope(CHOICE, { Xor: OWN, A: task(0, 0), B, C: task(0, 20) }), {
        limits: [toEnd('Goal', { max: 10 }, { target: 0.9 }), toEnd('Hard', { max })],
      });

    test('is not reached by a branch that could break that limit, however seldom', async () => {
      const { verdict, exact, estimate } = await judged(drawn(30));
      expect([exact, verdict, estimate.limits[0].met]).toEqual(['consistent', 'inconsistent', near(0.5)]);
    });

    test('is not reached by it either if only its range, and none of its quantiles, could', async () => {
      const quick = drawn(30);
      const { distribution } = quick.processes[0].nodes.find(({ id }) => id === 'B');
      const narrowed = JSON.parse(
        JSON.stringify(quick).replace(JSON.stringify(distribution), (text) => text.replace('60', '5')),
      );
      expect((await judged(narrowed)).verdict).toBe('inconsistent');
    });

    test('is reached by it if it cannot', async () => {
      const { verdict, estimate } = await judged(drawn(60));
      expect([verdict, estimate.play]).toEqual(['consistent', 'rules']);
    });
  });

  test('is undecided if no simulated case gets to its limit', async () => {
    const limits = [limit('Start', 'B', { max: 6 }, { id: 'L', target: 0.9 })];
    const drawn = model(scope(CHOICE, { A: task(1, 1), B: task(1, 1), C: task(1, 1) }, { Xor_B: { share: 0 } }), {
      limits,
    });
    expect(await judged(drawn)).toMatchObject({
      verdict: 'unknown',
      summary: expect.stringMatching(/applies to none of/),
    });
  });
});

test('an estimate pauses as it goes, and ends when its pause rejects', async () => {
  const drawn = model(scope('Start > A > End', { A: task(0, 10) }), { within: { max: 5 } });
  await expect(estimated(drawn, { runs: 1e9, pause: () => Promise.reject(new Error('cancelled')) })).rejects.toThrow(
    'cancelled',
  );
});

test('an estimate that runs out of time says so, with a wider interval', async () => {
  const drawn = model(scope('Start > A > End', { A: task(0, 10) }), { within: { max: 5 } });
  const { complete, of } = await estimated(drawn, { timeout: 1e-6 });
  expect([complete, of.Process.interval.high - of.Process.interval.low > 0.02]).toEqual([false, true]);
});
