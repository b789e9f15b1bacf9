import { asBpmn, randomPathway, withTimers } from '../inputs/pathway.js';
import { writeTwins } from '../inputs/twins.js';
import { figuresOf } from '../measure.js';

export const about =
  'One BPMN stage whose parallel branches are all tied together by tight limits, without and with boundary timers on the tied tasks. Each series ends with its first `unknown`.';

export async function run(bench) {
  const rows = [];
  for (const timers of [false, true])
    for (const lanes of bench.quick ? [3, 12] : [3, 6, 12, 32, 128]) {
      const shape = { stages: 1, lanes, crossings: lanes };
      const inputs = writeTwins(bench, `tied-branches/${lanes}-${timers}.bpmn`, (random, met) => {
        const pathway = randomPathway(random, { ...shape, met });
        return asBpmn(timers ? withTimers(pathway) : pathway);
      });
      const figures = await figuresOf(inputs, bench);
      rows.push({ Branches: lanes, Timers: timers ? 'yes' : 'no', ...figures });
      if (figures.Verdicts.includes('unknown')) break;
    }
  bench.table(rows);
}
