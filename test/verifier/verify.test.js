import { createNetwork } from '../../src/network/network.js';
import { checkNetwork } from '../../src/solver/check.js';
import { follow } from '../../src/solver/strategy/follow.js';
import { play } from '../../src/verifier/play.js';
import { verify } from '../../src/verifier/verify.js';
import { randomNetwork } from '../support/generators/random-networks.js';
import { seeded } from '../support/random.js';

/** A strategy from `plan(seen)`, which lists steps; the first whose point has not occurred is next. */
function scripted(plan, scale = 1) {
  return () => {
    const seen = {};
    return {
      scale,
      record: (occurrence) => (seen[occurrence.point] = occurrence),
      next() {
        const step = plan(seen).find((step) => step && !seen[step.point]);
        return step && { latest: step.at, ...step };
      },
    };
  };
}
const step = (point, at, more) => ({ point, at, ...more });
const points = (...ids) => ids.map((id) => ({ id }));
const kindOf = (network, plan, options) => verify(network, scripted(plan), options).failure?.kind;

describe('observations', () => {
  const network = createNetwork({
    timePoints: [{ id: 'P', observes: 'p' }, { id: 'X' }],
    constraints: [
      { from: 'P', to: 'X', max: 2, label: 'p' },
      { from: 'P', to: 'X', min: 5, label: '!p' },
    ],
  });
  const reactAfter = (delay) => (seen) => [step('P', 0), step('X', seen.P?.value ? delay : 5)];

  test('a right strategy passes in every scenario', () => {
    expect(verify(network, scripted(reactAfter(1)))).toEqual({ runs: expect.any(Number), exhaustive: true });
  });

  test('a broken constraint is named, with the run', () => {
    expect(verify(network, scripted(reactAfter(3))).failure).toEqual({
      kind: 'requirement',
      message: 'constraints[0] asks for X − P ≤ 2, but P occurs at 0 and X occurs at 3.',
      requirement: { list: 'constraints', index: 0 },
      timeline: [
        { point: 'P', time: 0, value: true },
        { point: 'X', time: 3 },
      ],
    });
  });

  test.each([
    ['instantaneous', 0, undefined],
    ['standard', 0, 'dynamicity'],
    ['standard', 2 ** -20, undefined],
    [2, 1.5, 'dynamicity'],
    [2, 2, undefined],
  ])('under reaction %s, acting %d after the observation gives %s', (reaction, delay, kind) => {
    expect(kindOf(network, reactAfter(delay), { reaction })).toBe(kind);
  });

  test('a strategy that guesses the outcome from the order of the runs is caught', () => {
    let runs = 0;
    const start = () => scripted(((at) => () => [step('X', at), step('P', 9)])(runs++ % 2))();
    const free = { ...network, constraints: [], reaction: 'instantaneous' };
    expect(verify(free, start).failure.kind).toBe('dynamicity');
  });

  test('a window that is too wide is caught', () => {
    const upTo = (latest) => (seen) => [step('P', 0), seen.P?.value ? step('X', 1, { latest }) : step('X', 5)];
    expect([2, 2.5, Infinity].map((latest) => kindOf(network, upTo(latest)))).toEqual([
      undefined,
      'requirement',
      'requirement',
    ]);
  });

  test.each([
    [() => [step('P', 0)], 'never executes X'],
    [() => [step('P', 1), step('X', 0)], 'executes X at 0, when it is 1'],
    [() => [step('P', NaN)], 'executes P at NaN'],
    [() => [step('P', 1, { latest: 0 })], 'no later than 0'],
    [() => [step('Q', 0)], 'not in the network'],
    [() => [].missing(), 'The strategy fails:'],
  ])('a strategy that breaks the protocol is caught (%#)', (plan, message) => {
    expect(verify(network, scripted(plan)).failure.message).toContain(message);
  });

  test('decimals are compared exactly', () => {
    const tenths = { ...network, constraints: [{ from: 'P', to: 'X', min: 0.07, max: 0.07 }] };
    const failureAt = (at) =>
      verify(
        tenths,
        scripted(() => [step('P', 0), step('X', at)], 100),
      ).failure?.kind;
    expect([7, 8].map(failureAt)).toEqual([undefined, 'requirement']);
  });
});

describe('decisions', () => {
  const network = createNetwork({
    timePoints: [
      { id: 'P', observes: 'p' },
      { id: 'D', decides: 'd' },
    ],
  });
  const copying = (at) => (seen) => [step('P', 0), step('D', at, { decision: seen.P?.value })];

  test('one that follows an observation is dynamic, but not in its instant and not offline', () => {
    expect(kindOf(network, copying(1))).toBeUndefined();
    expect(kindOf(network, copying(0))).toBe('dynamicity');
    expect(kindOf(network, copying(1), { decisions: 'offline' })).toBe('dynamicity');
    expect(kindOf(network, () => [step('D', 0)])).toBe('protocol');
  });

  test('a hyper-constraint needs one head, where its label holds', () => {
    const hyper = { ...network, hyperConstraints: [{ tail: 'P', heads: { D: 1, X: 3 }, label: 'd' }] };
    hyper.timePoints = [...network.timePoints, { id: 'X' }];
    const plan = (at, decision) => () => [step('P', 0), step('D', 2, { decision }), step('X', at)];
    const kinds = [plan(3, true), plan(4, true), plan(4, false)].map((its) => kindOf(hyper, its));
    expect(kinds).toEqual([undefined, 'requirement', undefined]);
  });
});

describe('links', () => {
  const network = (constraint) =>
    createNetwork({
      timePoints: points('A', 'C', 'X'),
      contingentLinks: [{ from: 'A', to: 'C', min: 0, max: 1_000_000 }],
      constraints: [{ from: 'C', to: 'X', ...constraint }],
    });

  test('the environment may let the agent go first in the last instant', () => {
    const atTheLatest = () => [step('A', 0), step('X', 1_000_000)];
    expect(kindOf(network({ min: 0 }), atTheLatest)).toBeUndefined();
    expect(kindOf(network({ ordered: true }), atTheLatest)).toBe('requirement');
  });

  test('a fault that shows only when the link ends just before a planned step is caught', () => {
    const plan = ({ C }) => [step('A', 0), step('X', C && C.time > 777 ? C.time + 1 : 778)];
    const narrow = network({ max: 2_000_000 });
    const faulty = ({ C }) => (C && C.time > 777 && C.time < 778 ? [step('A', 0)] : plan({ C }));
    expect([plan, faulty].map((its) => kindOf(narrow, its))).toEqual([undefined, 'unfinished']);
  });

  test('a fault at a duration between the extremes and the middle is caught', () => {
    const plan = ({ C }) => [step('A', 0), C && step('X', C.time + (C.time > 100_000 && C.time < 300_000 ? 1 : 0))];
    expect(kindOf(network({ max: 0 }), plan)).toBe('requirement');
  });

  test('a link without max may never end', () => {
    const endless = { ...network({ min: 0 }), contingentLinks: [{ from: 'A', to: 'C', min: 0 }] };
    expect(kindOf(endless, ({ C }) => [step('A', 0), C && step('X', C.time)])).toBe('unfinished');
  });
});

describe('races', () => {
  const network = (constraint) =>
    createNetwork({
      timePoints: [
        { id: 'A' },
        { id: 'C', marks: 'c', unless: ['over'] },
        { id: 'T', marks: 't', unless: ['c'] },
        { id: 'D' },
      ],
      conditions: [{ letter: 'over', anyOf: ['t'] }],
      contingentLinks: [
        { from: 'A', to: 'C', min: 1 },
        { from: 'C', to: 'D', min: 1, max: 1 },
      ],
      constraints: [constraint],
    });
  const plan = ({ C }) => [step('A', 0), !C && step('T', 5)];

  test('a call-off takes the ends of links along', () => {
    const environment = { outcome: () => true, duration: (link) => [9, 1][link] };
    const { timeline, failure } = play(network({ from: 'A', to: 'D', min: 99 }), scripted(plan)(), environment);
    expect(failure).toBeUndefined();
    expect(timeline.slice(2)).toEqual(['C', 'D'].map((point) => ({ point, time: 5, calledOff: true })));
  });

  test('an upper bound holds until its point is called off', () => {
    const kinds = [5, 4].map((max) => kindOf(network({ from: 'A', to: 'C', max, label: 't' }), plan));
    expect(kinds).toEqual([undefined, 'requirement']);
    expect(kindOf(network({ from: 'C', to: 'T', ordered: true }), plan)).toBe('requirement');
  });

  test('a point that is called off cannot be executed', () => {
    const { failure } = verify(
      network({ from: 'A', to: 'T', min: 0 }),
      scripted(() => [step('A', 0), step('T', 5)]),
    );
    expect(failure.message).toContain('T, which is called off');
  });
});

describe('large networks', () => {
  const size = 10_000;
  const timePoints = Array.from({ length: size }, (_, index) => ({ id: `X${index}`, observes: `p${index}` }));
  const inTurn = () => {
    let next = 0;
    return {
      scale: 1,
      record: () => next++,
      next: () => (next < size ? step(`X${next}`, next, { latest: next }) : undefined),
    };
  };

  test('are sampled, and the result says so', () => {
    const network = createNetwork({ timePoints });
    expect(verify(network, inTurn, { runs: 6 })).toEqual({ runs: 6, exhaustive: false });
    expect(verify(network, inTurn, { cancelled: () => true })).toEqual({ runs: 0, exhaustive: false });
  });

  test('a label of 40 literals is met by aiming at it', () => {
    const label = timePoints.slice(0, 40).map(({ observes }, index) => (index % 3 ? observes : `!${observes}`));
    const network = createNetwork({
      timePoints,
      constraints: [{ from: 'X0', to: 'X9', max: 8, label: label.join(' ') }],
    });
    expect(verify(network, inTurn, { runs: 6 }).failure.kind).toBe('requirement');
  });
});

test('a strategy is caught on a tightened network that has none', () => {
  let caught = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = seeded(seed);
    const network = randomNetwork(random, random.pick(['cstnd', 'cstnud', 'races']));
    const { strategy } = checkNetwork(network);
    if (!strategy) continue;
    const constraints = network.constraints.map((its) => (its.max === undefined ? its : { ...its, max: its.max - 1 }));
    if (checkNetwork({ ...network, constraints }).verdict !== 'inconsistent') continue;
    expect([seed, verify({ ...network, constraints }, () => follow(strategy)).failure?.kind]).toEqual([
      seed,
      'requirement',
    ]);
    caught++;
  }
  expect(caught).toBeGreaterThan(20);
});
