import { asNetwork, randomPathway } from '../inputs/pathway.js';
import { writeTwins } from '../inputs/twins.js';
import { figuresOf } from '../measure.js';

export const about = 'Process-shaped networks with observations, decisions and contingent links, as JSON.';

export async function run(bench) {
  const rows = [];
  for (const stages of bench.quick ? [1, 5] : [1, 5, 50, 500]) {
    const inputs = writeTwins(bench, `cstnud/${stages}.json`, (random, met) =>
      JSON.stringify(asNetwork(randomPathway(random, { stages, crossings: 1, met }), { ordered: true })),
    );
    rows.push({ 'Time-points': 20 * stages + 4, Letters: 2 * stages, ...(await figuresOf(inputs, bench)) });
  }
  bench.table(rows);
}
