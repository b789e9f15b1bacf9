import { seeded } from '../../test/support/random.js';
import { asBpmn, randomPathway } from '../inputs/pathway.js';
import { COMMAND, timed } from '../measure.js';
import { median, time } from '../table.js';

export const about =
  '`ontime risk` on pathways whose deadline half of the cases miss, where an estimate needs the most runs, without and with choices of the agent.';

const NODES_IN_A_STAGE = 13;

function estimate(path, ...flags) {
  const { milliseconds, stdout } = timed(process.execPath, [COMMAND, 'risk', path, '--format', 'json', ...flags]);
  return { milliseconds, ...JSON.parse(stdout).limits[0] };
}

/** Writes the pathway with one limit: a deadline on the whole process at the median of its length. */
function writeWithMedianDeadline(bench, name, pathway) {
  const xml = asBpmn({ ...pathway, limits: [] });
  const within = (time) => bench.write(name, xml.replace('id="Pathway"', `$& ontime:max="PT${time / 1000}S"`));
  return within(estimate(within(1000), '--runs', '500').gap.median);
}

export async function run(bench) {
  const rows = [];
  for (const decided of [0, 0.5])
    for (const nodes of bench.quick ? [100] : [100, 300, 1000]) {
      const stages = Math.round(nodes / NODES_IN_A_STAGE);
      const pathway = randomPathway(seeded(bench.seed), { stages, decided, uncertain: 1 });
      const path = writeWithMedianDeadline(bench, `risk/${nodes}-${decided}.bpmn`, pathway);
      const estimates = [1, 2, 3].map((seed) => estimate(path, '--seed', String(seed)));
      rows.push({
        'Flow nodes': stages * NODES_IN_A_STAGE + 3,
        "The agent's gateways": pathway.nodes.filter(({ agent }) => agent).length,
        Runs: median(estimates.map(({ runs }) => runs)),
        'Widest 99% interval': `±${Math.max(...estimates.map(({ interval }) => 50 * (interval.high - interval.low))).toFixed(2)} points`,
        'One process each, median': time(median(estimates.map(({ milliseconds }) => milliseconds))),
      });
    }
  bench.table(rows);
}
