import { fileURLToPath } from 'node:url';
import { asBpmn, asNetwork, randomPathway, withTimers } from '../../bench/inputs/pathway.js';
import { cycles, doses, nestedLoops } from '../../bench/inputs/rounds.js';
import { randomStnd } from '../../bench/inputs/stnd.js';
import { checkSource } from '../../src/pipeline/check/check-source.js';
import { seeded } from '../support/random.js';
import { startProgram } from '../support/running-command.js';

const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const pathway = (random, met) => randomPathway(random, { stages: 1, crossings: 2, met });

test.each([
  ['STND', (random, consistent) => randomStnd(random, { points: 20, decisions: 6, constraints: 150, consistent })],
  ['pathway', (random, met) => asBpmn(pathway(random, met))],
  ['network', (random, met) => JSON.stringify(asNetwork(pathway(random, met), { ordered: true }))],
])('a generated %s has the verdict that it is made for', async (_, make) => {
  for (let seed = 0; seed < 8; seed++) {
    const met = seed % 2 === 0;
    const { verdict } = await checkSource({ path: 'input', bytes: new TextEncoder().encode(make(seeded(seed), met)) });
    expect([seed, verdict]).toEqual([seed, met ? 'consistent' : 'inconsistent']);
  }
});

test.each([
  [
    '12 tied branches with timers',
    (met) => asBpmn(withTimers(randomPathway(seeded(3), { stages: 1, lanes: 12, crossings: 12, met }))),
  ],
  ['120 doses', (met) => doses(120, met)],
  ['24 cycles', (met) => cycles(24, met)],
  ['three nested loops of 4 rounds', (met) => nestedLoops(4, met)],
])('%s get their verdict on both sides of the limit, in little memory', async (_, make) => {
  const verdictOf = async (met) =>
    (await checkSource({ path: 'input', bytes: new TextEncoder().encode(make(met)) }, { memory: 64 })).verdict;
  expect([await verdictOf(true), await verdictOf(false)]).toEqual(['consistent', 'inconsistent']);
});

test('the benchmark measures a folder, and prints a table', async () => {
  const { status, stdout } = await startProgram(process.execPath, [path('bench/run.js'), path('fixtures/networks')])
    .ended;
  expect(status).toBe(0);
  expect(stdout).toMatch(/\| networks +\| \*\.json +\| 3 consistent +\| [\d.]+ m?s /);
});
