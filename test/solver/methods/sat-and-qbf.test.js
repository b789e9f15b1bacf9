import { checkNetwork } from '../../../src/solver/check.ts';
import { listDecisionScenarios } from '../../../src/solver/decision-scenarios.ts';
import { prepareCheck } from '../../../src/solver/method-selection/prepare.ts';
import { flawIn } from '../../support/evidence.js';
import { seeded } from '../../support/random.js';
import { isOdd, isTrue, networkOf3Sat, networkOfQbf, randomClauses } from '../../support/generators/reductions.js';

function expectVerdicts(method, count, instanceFor) {
  const answers = new Set();
  for (let seed = 0; seed < count; seed++) {
    const [network, expected] = instanceFor(seeded(seed));
    const result = checkNetwork(network, { method, conflict: false });
    expect([seed, result.verdict]).toEqual([seed, expected ? 'consistent' : 'inconsistent']);
    expect([seed, flawIn(network, result, {}, 'expansion')]).toEqual([seed, undefined]);
    answers.add(expected);
  }
  expect(answers.size).toBe(2);
}

beforeAll(() => prepareCheck({ method: 'stnd-cc' }));

test.each([
  ['cycle-cut', 24, 30],
  ['stnd-cc', 10, 10],
  ['diagrams', 12, 15],
])('%s decides 3-SAT in %i variables', (method, variables, count) => {
  expectVerdicts(method, count, (random) => {
    const clauses = randomClauses(random, variables, Math.round(4.8 * variables));
    return [networkOf3Sat(variables, clauses), isTrue(variables, clauses)];
  });
});

test.each([
  ['expansion', 12],
  ['diagrams', 16],
  [undefined, 12],
])('method %s decides QBFs in %i variables', (method, variables) => {
  // A clause with two universal literals nearly always makes the formula false.
  const isMostlyExistential = (clause) => clause.filter(({ variable }) => isOdd(variable)).length < 2;
  expectVerdicts(method, 25, (random) => {
    const clauses = randomClauses(random, variables, Math.round(2.5 * variables)).filter(isMostlyExistential);
    return [networkOfQbf(variables, clauses), isTrue(variables, clauses, isOdd)];
  });
});

test('a refutation that takes thousands of conflicts still names enough clauses', () => {
  const [pigeons, holes] = [[...Array(9).keys()], [...Array(8).keys()]];
  const sits = (pigeon, hole, value) => ({ variable: pigeon * holes.length + hole, value });
  const clauses = pigeons.flatMap((pigeon) => [
    holes.map((hole) => sits(pigeon, hole, true)),
    ...holes.flatMap((hole) =>
      pigeons.slice(0, pigeon).map((other) => [sits(pigeon, hole, false), sits(other, hole, false)]),
    ),
  ]);
  const { conflict } = checkNetwork(networkOf3Sat(72, clauses), { method: 'cycle-cut', conflict: false });
  // With any one clause less, the pigeons fit.
  expect(conflict.constraints).toHaveLength(clauses.length);
});

describe('listing decision scenarios', () => {
  test('gives the models of a formula', () => {
    for (let seed = 0; seed < 20; seed++) {
      const clauses = randomClauses(seeded(seed), 7, 2 * seed);
      const models = [...Array(2 ** 7).keys()]
        .map((bits) => Array.from({ length: 7 }, (_, variable) => ((bits >> variable) & 1) === 1))
        .filter((values) => isTrue(7, clauses, undefined, values))
        .map((values) => values.map((value, variable) => `${value ? '' : '!'}v${variable}`).join(' '));
      expect(listDecisionScenarios(networkOf3Sat(7, clauses))).toEqual({ scenarios: models.sort() });
    }
  });

  test('gives those that win for every observation', () => {
    const clause = (...literals) => literals.map(([variable, value]) => ({ variable, value }));
    const network = networkOfQbf(3, [clause([0, true], [1, true], [2, true]), clause([1, false], [2, false])]);
    expect(listDecisionScenarios(network)).toEqual({ scenarios: ['v0 !v2'] });
  });

  test('says why there may be more', () => {
    const free = networkOf3Sat(3, []);
    expect(listDecisionScenarios(free, { limit: 8 }).incomplete).toBeUndefined();
    const cut = listDecisionScenarios(free, { limit: 5 });
    expect([cut.scenarios.length, cut.incomplete]).toEqual([5, 'There are more than 5 consistent decision scenarios.']);
    expect(listDecisionScenarios(free, { cancelled: () => true }).incomplete).toMatch('cancelled');
    const linked = { ...free, contingentLinks: [{ from: 'V0', to: 'Z', min: 1, max: 2 }] };
    expect(listDecisionScenarios(linked).incomplete).toMatch('contingent links');
  });
});
