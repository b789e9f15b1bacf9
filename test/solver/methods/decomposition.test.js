import { createNetwork } from '../../../src/network/network.js';
import { Budget } from '../../../src/solver/budget.js';
import { checkNetwork } from '../../../src/solver/check.js';
import { compile } from '../../../src/solver/problem/compile.js';
import { contract } from '../../../src/solver/methods/decomposition/contract.js';
import { prune } from '../../../src/solver/methods/decomposition/prune.js';
import { piecesOf } from '../../../src/solver/methods/decomposition/plan-pieces.js';
import { solveByPortfolio } from '../../../src/solver/method-selection/portfolio.js';
import { follow } from '../../../src/solver/strategy/follow.js';
import { composedPlan } from '../../../src/solver/strategy/plan.js';
import { play } from '../../../src/verifier/play.js';
import { verify } from '../../../src/verifier/verify.js';
import { randomNetwork } from '../../support/generators/random-networks.js';
import { seeded } from '../../support/random.js';

/** The strategy that a network gets when it is too large for one automaton. */
function piecewise(network, options) {
  const budget = new Budget();
  const { problem, scale } = compile(network, options);
  const { rest, kept, pruned } = prune(problem, budget);
  const contraction = contract(rest, kept, budget);
  const { outcome } = solveByPortfolio(contraction.residual, budget);
  const plan = outcome.consistent && composedPlan(problem, piecesOf(contraction, outcome.plan, budget), pruned);
  const timePoints = network.timePoints.map(({ id }) => id);
  return {
    contracted: contraction.regions.length,
    strategy: plan && JSON.parse(JSON.stringify({ scale, timePoints, plan })),
  };
}

const RUNS = 60;

function randomProcess(random, kind) {
  return randomNetwork(random, kind, { shape: 'process', size: random.int(8, 16) });
}

/** A process against a timer or an event that cuts all of it off. Some of its limits are void unless both ends occur. */
function cutOffProcess(random) {
  const network = randomProcess(random, random.pick(['cstnud', 'races']));
  const [start, ...others] = network.timePoints;
  const point = (id) => network.timePoints.find((other) => other.id === id);
  for (const other of others) other.unless = [...(other.unless ?? []), 'cut'];
  for (const limit of network.constraints.filter(({ ordered }) => !ordered && random.chance(0.5)))
    limit.label = [limit.label, ...[limit.from, limit.to].map((id) => (point(id).marks ??= `at${id}`))].join(' ');
  const min = random.int(0, 6);
  network.timePoints.push({ id: 'Cut', marks: 'cut' });
  network.contingentLinks.push({ from: start.id, to: 'Cut', min, max: random.pick([min, min + 3, undefined]) });
  return network;
}

test.each([
  ['with choices', (random) => randomProcess(random, 'cstnd')],
  ['with uncertain durations', (random) => randomProcess(random, 'cstnud')],
  ['with races', (random) => randomProcess(random, 'races')],
  ['that may be cut off', cutOffProcess],
])('contracting the regions of a process %s keeps its verdict, and the pieces win', (_, generate) => {
  let [contracted, consistent] = [0, 0];
  for (let seed = 0; seed < RUNS; seed++) {
    const random = seeded(seed);
    const network = generate(random);
    const options = { reaction: 'instantaneous', decisions: random.chance(0.25) ? 'offline' : 'online' };
    const { verdict } = checkNetwork(network, { ...options, method: 'zones', strategy: false, conflict: false });
    const result = piecewise(network, options);
    contracted += result.contracted;
    expect([seed, result.strategy ? 'consistent' : 'inconsistent']).toEqual([seed, verdict]);
    if (!result.strategy) continue;
    consistent++;
    const { failure } = verify(network, () => follow(result.strategy), { ...options, runs: 30 });
    expect([seed, failure?.message]).toEqual([seed, undefined]);
  }
  expect(contracted).toBeGreaterThan(RUNS);
  expect(consistent).toBeGreaterThan(RUNS / 4);
});

/** In each round the environment picks a task of 1 to 3 or of 2 to 5. */
function rounds(count, limit) {
  const network = createNetwork({ timePoints: [{ id: 'J0' }] });
  const flow = (from, to, label) => network.constraints.push({ from, to, ordered: true, label });
  for (let round = 1; round <= count; round++) {
    network.timePoints.push({ id: `G${round}`, observes: `g${round}` }, { id: `J${round}` });
    flow(`J${round - 1}`, `G${round}`);
    for (const [task, label, min, max] of [
      [`a${round}`, `g${round}`, 1, 3],
      [`b${round}`, `!g${round}`, 2, 5],
    ]) {
      network.timePoints.push({ id: `${task}.start` }, { id: `${task}.end` });
      network.contingentLinks.push({ from: `${task}.start`, to: `${task}.end`, min, max });
      flow(`G${round}`, `${task}.start`, label);
      flow(`${task}.end`, `J${round}`, label);
    }
  }
  network.constraints.push({ from: 'J0', to: `J${count}`, max: limit });
  return network;
}

describe('200 choices in a row', () => {
  test('can be met at the limit, and the strategy does not wait out the worst case', () => {
    const network = rounds(200, 1000);
    const { strategy } = checkNetwork(network);
    expect(verify(network, () => follow(strategy), { runs: 6 }).failure).toBeUndefined();
    const quickest = { outcome: () => true, duration: (link) => network.contingentLinks[link].min };
    expect(play(network, follow(strategy), quickest).timeline.find(({ point }) => point === 'J200').time).toBe(200);
  });

  test('fail one tick below it, for the longer task of each round', () => {
    const network = rounds(200, 999);
    const { conflict } = checkNetwork(network);
    expect(conflict.constraints).toContain(network.constraints.length - 1);
    expect(conflict.contingentLinks).toEqual(Array.from({ length: 200 }, (_, round) => 2 * round + 1));
  });
});

test.each([
  ['every run', '', false],
  ['a branch that can be left out', 'go', true],
])('contraction ends at an inconsistent region only if it cannot be avoided: on %s', (_, label, isConsistent) => {
  const network = rounds(20, 1000);
  network.timePoints.push({ id: 'Pick', decides: 'go' }, { id: 'Slow' }, { id: 'End' });
  network.contingentLinks.push({ from: 'Pick', to: 'Slow', min: 1, max: 9 });
  network.constraints.push(
    { from: 'J20', to: 'Pick', ordered: true },
    { from: 'Pick', to: 'Slow', max: 8, label },
    { from: 'Slow', to: 'End', ordered: true },
    { from: 'J0', to: 'End', max: 1000 },
  );
  const { problem } = compile(network);
  const { regions, residual } = contract(problem, [...network.timePoints.keys()], new Budget());
  expect(regions.length >= 20).toBe(isConsistent);
  expect(solveByPortfolio(residual, new Budget()).outcome.consistent).toBe(isConsistent);
});

test('a region whose worst case is only approached is not rounded up to it', () => {
  // A short task has to be followed by a wait of 10, but at 3 it may count as long: X always comes before 13.
  const network = (alarm) =>
    createNetwork({
      timePoints: ['Z', 'A', 'C', 'X', 'Alarm'].map((id) => ({ id })).concat({ id: 'D', decides: 'short' }),
      contingentLinks: [
        { from: 'A', to: 'C', min: 1, max: 5 },
        { from: 'A', to: 'Alarm', min: alarm, max: alarm },
      ],
      constraints: [
        { from: 'Z', to: 'A', ordered: true },
        { from: 'C', to: 'D', ordered: true },
        { from: 'A', to: 'C', min: 3, label: '!short' },
        { from: 'D', to: 'X', min: 10, label: 'short' },
        { from: 'D', to: 'X', ordered: true, label: '!short' },
        { from: 'X', to: 'Alarm', ordered: true },
      ],
    });
  expect(checkNetwork(network(13)).verdict).toBe('consistent');
  expect(checkNetwork(network(12.5)).verdict).toBe('inconsistent');
});

test('a link that leads back to the entry of a region stays in the network', () => {
  const network = createNetwork({
    timePoints: ['A', 'C', 'B', 'D'].map((id) => ({ id })),
    contingentLinks: [
      { from: 'B', to: 'D', min: 2, max: 4 },
      { from: 'A', to: 'C', min: 2, max: 4 },
    ],
    constraints: [
      { from: 'C', to: 'A', ordered: true },
      { from: 'C', to: 'D', min: 0 },
    ],
  });
  expect(checkNetwork(network).conflict).toMatchObject({ constraints: [0], contingentLinks: [1] });
});
