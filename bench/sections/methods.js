import { checkNetwork } from '../../dist/index.js';
import { seeded } from '../../test/support/random.js';
import { asBpmn, asNetwork, randomPathway, withTimers } from '../inputs/pathway.js';
import { nestedLoops } from '../inputs/rounds.js';
import { randomStnd } from '../inputs/stnd.js';
import { COMMAND, timed } from '../measure.js';
import { time } from '../table.js';

export const about =
  'Which method answers what: the time for the verdicts on a consistent network and its inconsistent twin. A dash stands where a method does not take them, leaves one open, or needs more than 2 s for one.';

const METHODS = ['parts', 'zones', 'extremes', 'diagrams', 'expansion', 'cycle-cut', 'stnd-cc'];
const SECONDS = 2;

const tied = (random, met, lanes) => randomPathway(random, { stages: 1, lanes, crossings: lanes, met });
const certain = (random, met, stages) => randomPathway(random, { stages, uncertain: 0, decided: 0, met });

const FAMILIES = {
  '20 decisions': (random, consistent) =>
    randomStnd(random, { points: 100, decisions: 20, constraints: 2000, consistent }),
  '4 observations': (random, met) => JSON.stringify(asNetwork(certain(random, met, 2), { ordered: false })),
  '40 observations': (random, met) => JSON.stringify(asNetwork(certain(random, met, 20), { ordered: false })),
  'A pathway of 300 nodes': (random, met) => asBpmn(randomPathway(random, { stages: 23, crossings: 1, met })),
  '3 tied branches with timers': (random, met) => asBpmn(withTimers(tied(random, met, 3))),
  '12 tied branches with timers': (random, met) => asBpmn(withTimers(tied(random, met, 12))),
  'Three nested loops': (_, met) => nestedLoops(4, met),
};

async function timeOf(twins, method) {
  const start = performance.now();
  for (const [known, network] of Object.entries(twins)) {
    const { verdict } = await checkNetwork(network, { method, timeout: SECONDS, strategy: false, conflict: false });
    if (verdict === 'unknown') return '–';
    if (verdict !== known) throw new Error(`WRONG: ${method} calls a network ${verdict} that is ${known}.`);
  }
  return time(performance.now() - start);
}

export async function run(bench) {
  const rows = [];
  for (const [Networks, make] of Object.entries(FAMILIES)) {
    const networkOf = (met) => {
      const path = bench.write('methods/input', make(seeded(bench.seed), met));
      return JSON.parse(timed(process.execPath, [COMMAND, 'convert', path, '--to', 'json']).stdout);
    };
    const twins = { consistent: networkOf(true), inconsistent: networkOf(false) };
    // The first check also loads and compiles the code.
    await timeOf(twins, undefined);
    const row = { Networks, Default: await timeOf(twins, undefined) };
    for (const method of METHODS) row[method] = await timeOf(twins, method);
    rows.push(row);
  }
  bench.table(rows);
}
