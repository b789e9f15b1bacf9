/** Models whose share of cases in time can be worked out by hand. Times are minutes. */
import { estimated, MINUTE } from './estimates.js';
import { call, event, handler, limit, model, on, pool, scope, startOn, sub, task, timer } from '../support/models.js';

const within = (max, paths, nodes, flows, more) => model(scope(paths, nodes, flows), { within: { max }, ...more });
const one = (max, A) => within(max, 'Start > A > End', { A });
const spread = (distribution, min, max) => task(min, max, { distribution });
const quantiles = (...pairs) => ({ kind: 'quantiles', quantiles: pairs.map(([share, time]) => ({ share, time })) });
const [U, FIXED] = [task(0, 10), task(10, 10)];
const message = (more) => event('catch', 'message', undefined, more);
const SPLIT = 'Start > Xor > A > End; Xor > B > End; Xor > C > End';
const BRANCHES = { A: task(1, 1), B: task(2, 2), C: task(3, 3) };
const OR = 'Start > Or > A > OrJoin > End; Or > B > OrJoin; Or > C > OrJoin';
const LOOP = 'Start > XorIn > A > Xor > End; Xor > XorIn';
const ERROR = 'Start > A > End; Fails > B > End2';
const RACE = 'Start > Race > Reply > End; Race > Late > B > End2';
const shares = (from, byTarget) =>
  Object.fromEntries(Object.entries(byTarget).map(([target, share]) => [`${from}_${target}`, { share }]));

const CASES = [
  ['one uniform time', one(3, U), 0.3],
  ['a sum', within(5, 'Start > A > B > End', { A: U, B: U }), 0.125],
  ['the later of two', within(5, 'Start > And > A > AndJoin > End; And > B > AndJoin', { A: U, B: U }), 0.25],
  ['a triangle, before its peak', one(2, spread({ kind: 'triangular', min: 0, peak: 4, max: 10 }, 0, 10)), 0.1],
  ['a triangle, after its peak', one(7, spread({ kind: 'triangular', min: 0, peak: 4, max: 10 }, 0, 10)), 0.85],
  ['quantiles beyond the range', one(30, spread(quantiles([0, 0], [0.8, 10], [1, 50]), 0, 10)), 0.9],
  ['quantiles with an atom', one(0, spread(quantiles([0, 0], [0.4, 0], [1, 50]), 0, 50)), 0.4],
  ['an exponential time without a range', one(10, spread({ kind: 'exponential', mean: 10 })), 1 - Math.exp(-1)],
  [
    'one cut off by its range',
    one(10, spread({ kind: 'exponential', mean: 10 }, 0, 20)),
    (1 - Math.exp(-1)) / (1 - Math.exp(-2)),
  ],
  ['a normal time', one(35, spread({ kind: 'normal', mean: 30, standardDeviation: 5 })), 0.8413],
  [
    'a log-normal time, at its median',
    one(10 / Math.SQRT2, spread({ kind: 'logNormal', mean: 10, standardDeviation: 10 })),
    0.5,
  ],
  [
    'a gamma time of shape 4',
    one(8, spread({ kind: 'gamma', mean: 8, standardDeviation: 4 })),
    1 - (71 / 3) * Math.exp(-4),
  ],
  [
    'a wait with a distribution',
    within(5, 'Start > End', {}, { Start_End: { distribution: quantiles([0, 0], [1, 20]) } }),
    0.25,
  ],
  ['equal shares', within(1, SPLIT, BRANCHES), 1 / 3],
  ['the rest of the shares', within(2, SPLIT, BRANCHES, shares('Xor', { A: 0.6 })), 0.8],
  ['a share on the last flow', within(2, SPLIT, BRANCHES, shares('Xor', { C: 0.1 })), 0.9],
  ['an inclusive gateway without shares', within(2, OR, BRANCHES), 3 / 7],
  ['an inclusive gateway with shares', within(2, OR, BRANCHES, shares('Or', { A: 0.5, B: 0.6, C: 0.3 })), 0.7],
  [
    'its default flow',
    within(2, OR, BRANCHES, { ...shares('Or', { A: 0.5, B: 0.4 }), Or_C: { isDefault: true } }),
    0.7,
  ],
  ['a share on its default flow', within(2, OR, BRANCHES, { Or_C: { isDefault: true, share: 0.1 } }), 0.9],
  [
    'a gateway that repeats an earlier answer',
    within(
      15,
      'Start > Xor > A > Xor2 > B > End; Xor > Xor2 > End',
      { A: FIXED, B: FIXED },
      {
        Xor_A: { share: 0.3 },
        Xor2_B: { when: [{ flow: 'Xor_A', taken: true }] },
        Xor2_End: { when: [{ flow: 'Xor_A', taken: false }] },
      },
    ),
    0.7,
  ],
  [
    'shares among the branches that an earlier answer leaves open',
    within(
      2,
      `Start > XorAsk > D > Xor; XorAsk > Xor; ${SPLIT.replace('Start > ', '')}`,
      { ...BRANCHES, D: task(0, 0) },
      {
        ...shares('Xor', { B: 0.1, C: 0.3 }),
        Xor_A: { when: [{ flow: 'XorAsk_D', taken: true }] },
      },
    ),
    0.5 * 0.7 + 0.5 * 0.25,
  ],
  [
    'an event sub-process that the end of its scope forestalls',
    within(10, 'Start > A > End', {
      A: U,
      H: handler(scope('Late > B', { Late: startOn(timer(7), false), B: FIXED })),
    }),
    0.7,
  ],
  ['a loop with a bound', within(25, LOOP, { A: FIXED }, { Xor_XorIn: { share: 0.6, maxRepeats: 2 } }), 0.64],
  ['a loop without one', within(45, LOOP, { A: FIXED }, shares('Xor', { XorIn: 0.6 })), 1 - 0.6 ** 4],
  ['a loop marker', one(25, task(10, 10, { repetition: { kind: 'loop', count: 5 } })), 0.75],
  ['parallel instances', one(8, task(0, 10, { repetition: { kind: 'parallel', count: 3 } })), 0.512],
  [
    'the second of three',
    one(3, task(0, 10, { repetition: { kind: 'parallel', count: 3, completesAfter: 2 } })),
    0.216,
  ],
  ['instances in turn', one(5, task(0, 10, { repetition: { kind: 'sequential', count: 2 } })), 0.125],
  ['a boundary timer', within(9, ERROR, { A: U, Fails: on('A', timer(6)), B: FIXED }), 0.6],
  [
    'one that only the quantiles reach',
    within(25, ERROR, { A: spread(quantiles([0, 0], [0.8, 10], [1, 30]), 0, 10), Fails: on('A', timer(20)), B: FIXED }),
    0.9,
  ],
  ['a retry without a bound', within(15, 'Start > A > End; Late > A', { A: U, Late: on('A', timer(5)) }), 0.875],
  [
    'an error with a share',
    within(10, ERROR, { A: U, Fails: on('A', event('catch', 'error')), B: task(20, 20) }, shares('Fails', { B: 0.2 })),
    0.8,
  ],
  [
    'the moment of an error',
    within(13, ERROR, { A: FIXED, Fails: on('A', event('catch', 'error')), B: FIXED }, shares('Fails', { B: 0.5 })),
    0.65,
  ],
  [
    'two events on a sub-process',
    within(
      10,
      `${ERROR}; Cancel > C > End3`,
      {
        A: sub(scope('StartIn > D > EndIn', { D: U })),
        Fails: on('A', event('catch', 'error')),
        Cancel: on('A', message()),
        B: task(20, 20),
        C: task(20, 20),
      },
      { ...shares('Fails', { B: 0.2 }), ...shares('Cancel', { C: 0.5 }) },
    ),
    0.3,
  ],
  [
    'a message that does not interrupt',
    within(12, ERROR, { A: FIXED, Fails: on('A', message(), false), B: task(5, 5) }, shares('Fails', { B: 0.4 })),
    0.88,
  ],
  [
    'an event sub-process',
    within(10, 'Start > A > End', {
      A: FIXED,
      H: handler(scope('Call > B', { Call: startOn(message()), B: task(20, 20) })),
    }),
    0.5,
  ],
  [
    'an untimed task against its timer',
    within(9, ERROR, { A: task(), Fails: on('A', timer(6)), B: FIXED }, shares('Fails', { B: 0.1 })),
    0.9,
  ],
  [
    'a reply against a timer',
    within(15, RACE, { Reply: message(), Late: timer(30), B: FIXED }, shares('Race', { Late: 0.2 })),
    0.4,
  ],
  [
    'a timed reply against a timer',
    within(30, RACE, { Reply: message({ range: { min: 0, max: 40 } }), Late: timer(30), B: FIXED }),
    0.75,
  ],
  [
    'a timed reply with a share',
    within(
      5,
      RACE,
      { Reply: message({ range: { min: 0, max: 10 } }), Late: timer(30), B: FIXED },
      shares('Race', { Reply: 0.7 }),
    ),
    0.35,
  ],
  [
    'a call',
    within(
      5,
      'Start > A > B > End',
      { A: call('Lab'), B: U },
      {},
      { others: [pool('Lab', scope('StartLab > C', { C: U }))] },
    ),
    0.125,
  ],
  [
    'messages between pools',
    within(
      5,
      'Start > A > Get > End',
      { A: U, Get: message() },
      {},
      {
        others: [pool('Lab', scope('Order > C', { Order: event('start', 'message'), C: U }))],
        messages: ['A > Order', 'C > Get'],
      },
    ),
    0.125,
  ],
  [
    "another pool's message against a timer",
    within(
      39,
      'Start > A > Race > Reply > End; Race > Late > B > End2',
      { A: task(0, 0), Reply: message(), Late: timer(30), B: FIXED },
      {},
      {
        others: [pool('Lab', scope('Order > C', { Order: event('start', 'message'), C: task(0, 40) }))],
        messages: ['A > Order', 'C > Reply'],
      },
    ),
    0.75,
  ],
  [
    'a terminate end',
    within(5, 'Start > And > A > Stop; And > B > End', { A: U, B: task(20, 20), Stop: event('end', 'terminate') }),
    0.5,
  ],
];

test.each(CASES)('%s', async (_, drawn, share) => {
  const runs = 8_000;
  const { met } = (await estimated(drawn, { runs })).of.Process;
  expect(Math.abs(met - share)).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / runs));
});

test('by default there are enough runs for an interval of less than a point to either side', async () => {
  const { interval } = (await estimated(one(5, U))).of.Process;
  expect(interval.high - interval.low).toBeLessThan(0.02);
});

test('a limit counts only the runs in which it applies', async () => {
  const limits = [limit('Start', 'A', { max: 4 }, { id: 'L', toPoint: 'end' })];
  const { of } = await estimated(model(scope(SPLIT, { ...BRANCHES, A: U }, shares('Xor', { A: 0.2 })), { limits }));
  expect(of.L.applies / of.L.runs).toBeCloseTo(0.2, 2);
  expect(of.L.met).toBeCloseTo(0.4, 1.7);
  expect(of.L.gap.p90 / MINUTE).toBeCloseTo(9, 0.7);
});

test('a run that is cut off misses the limit of a sub-process only if that has passed', async () => {
  const A = sub(scope('StartIn > D > EndIn', { D: task(0, 20) }), { range: { max: 5 } });
  const { of } = await estimated(model(scope(ERROR, { A, Fails: on('A', timer(10)), B: FIXED })));
  expect([of.A.applies === of.A.runs, of.A.met]).toEqual([true, expect.closeTo(0.25, 1.7)]);
});

test('the interval holds the true share about as often as it claims', async () => {
  const drawn = within(5, 'Start > A > B > End', { A: U, B: U });
  let outside = 0;
  let squares = 0;
  for (let seed = 0; seed < 300; seed++) {
    const { met, interval } = (await estimated(drawn, { seed, runs: 400 })).of.Process;
    if (interval.low > 0.125 || interval.high < 0.125) outside++;
    squares += (met - 0.125) ** 2 / 300;
  }
  expect(outside).toBeLessThanOrEqual(9);
  expect(squares / ((0.125 * 0.875) / 400)).toBeCloseTo(1, 0.3);
});

test('the same seed gives the same estimate, and another seed another', async () => {
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => estimated(one(3, U), { seed, runs: 2_000 })));
  expect(again.limits).toEqual(first.limits);
  expect(other.limits).not.toEqual(first.limits);
});

test('what matters most is the widest range and the slow branch, and not what lies beside the limit', async () => {
  const nodes = { A: task(0, 40), B: task(0, 10), C: task(30, 30), Beside: task(0, 100) };
  const paths = 'Start > And > A > B > Xor > C > End; Xor > End; And > Beside';
  const limits = [limit('Start', 'End', { max: 45 }, { id: 'L' })];
  const { factors } = (await estimated(model(scope(paths, nodes), { limits }))).of.L;
  expect(factors.map(({ kind, element }) => `${kind} ${element}`)).toEqual(['branch Xor_C', 'slow A', 'slow B']);
  expect(factors[0]).toMatchObject({ metIfSo: expect.closeTo(0.25, 1.5), metOtherwise: expect.closeTo(0.969, 1.5) });
});

test('each missing number is an assumption on its element, and a stated one is none', async () => {
  const nodes = {
    A: U,
    B: spread(quantiles([0, 1], [1, 2]), 1, 2),
    C: task(),
    Fails: on('B', event('catch', 'error')),
  };
  const { diagnostics, of } = await estimated(within(5, `${SPLIT}; Fails > End2`, nodes));
  expect(diagnostics.map(({ code, elements, assumption }) => [code, ...elements, assumption])).toEqual([
    ['untimed', 'C', true],
    ['assumed-spread', 'A', true],
    ['assumed-shares', 'Xor', true],
    ['assumed-shares', 'Fails', true],
  ]);
  expect(of.Process.untimed).toEqual(['C']);
});

test('a loop that hardly ever ends is followed only so far, and says so', async () => {
  const { diagnostics } = await estimated(within(45, LOOP, { A: FIXED }, shares('Xor', { XorIn: 0.99 })), {
    runs: 100,
  });
  expect(diagnostics).toMatchObject([
    { code: 'loop-bound', message: expect.stringMatching(/repeats only, and 6\d% of/) },
  ]);
});
