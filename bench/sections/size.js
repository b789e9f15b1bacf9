import { asBpmn, randomPathway } from '../inputs/pathway.js';
import { writeTwins } from '../inputs/twins.js';
import { figuresOf } from '../measure.js';

export const about =
  'BPMN pathways that grow in length, under windows that overlap, without and with a limit across the two branches of each stage.';

const NODES_IN_A_STAGE = 13;

export async function run(bench) {
  const rows = [];
  for (const crossings of [0, 1])
    for (const nodes of bench.quick ? [100, 300] : [100, 300, 1000, 3000, 10_000]) {
      const stages = Math.round(nodes / NODES_IN_A_STAGE);
      const make = (random, met) => asBpmn(randomPathway(random, { stages, crossings, met }));
      const inputs = writeTwins(bench, `size/${nodes}-${crossings}.bpmn`, make, nodes > 1000 ? 1 : undefined);
      const shape = { 'Flow nodes': stages * NODES_IN_A_STAGE + 3, 'Limits across': stages * crossings };
      rows.push({ ...shape, ...(await figuresOf(inputs, bench)) });
    }
  bench.table(rows);
}
