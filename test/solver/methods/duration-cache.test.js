import { asNetwork, randomPathway } from '../../../bench/inputs/pathway.js';
import { Budget } from '../../../src/solver/budget.js';
import { contract } from '../../../src/solver/methods/decomposition/contract.js';
import { compile } from '../../../src/solver/problem/compile.js';
import { seeded } from '../../support/random.js';

function contracted(seed, stepsForARegion) {
  const pathway = randomPathway(seeded(seed), { stages: 3, crossings: 1 });
  const { problem } = compile(asNetwork(pathway, { ordered: true }));
  const budget = new Budget();
  const { regions, ranOutOfSteps } = contract(problem, [...Array(problem.size).keys()], budget, stepsForARegion);
  return { durations: regions.map(({ duration }) => duration), ranOutOfSteps, steps: budget.spent };
}

test.each([1, 2, 3])('what was checked before changes neither the regions nor the steps of pathway %i', (seed) => {
  const [hurried, whole] = [contracted(seed, 2000), contracted(seed)];
  expect([hurried.ranOutOfSteps, whole.ranOutOfSteps]).toEqual([true, false]);
  expect([contracted(seed, 2000), contracted(seed)]).toEqual([hurried, whole]);
});
