import { writeNetwork } from '../../dist/index.js';
import { asNetwork, randomPathway } from '../inputs/pathway.js';
import { writeTwins } from '../inputs/twins.js';
import { figuresOf } from '../measure.js';

export const about =
  'Process-shaped networks with observations only and limits between parallel branches, as CSTNU Tool GraphML.';

export async function run(bench) {
  const rows = [];
  for (const stages of bench.quick ? [1, 2] : [1, 2, 3, 5, 7]) {
    const shape = { stages, lanes: 2, tasks: 9, choices: 2, crossings: 2, uncertain: 0, decided: 0 };
    const inputs = writeTwins(bench, `cstn/${4 * stages}.cstn`, (random, met) =>
      writeNetwork(asNetwork(randomPathway(random, { ...shape, met }), { ordered: false }), 'graphml'),
    );
    rows.push({ Letters: 4 * stages, Tasks: 19 * stages + 1, ...(await figuresOf(inputs, bench)) });
  }
  bench.table(rows);
}
