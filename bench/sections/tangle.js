import { asBpmn, randomPathway } from '../inputs/pathway.js';
import { writeTwins } from '../inputs/twins.js';
import { figuresOf } from '../measure.js';

export const about =
  'One BPMN stage whose parallel branches are all tied together by tight limits. Each series ends with its first `unknown`.';

export async function run(bench) {
  const rows = [];
  for (const choices of bench.quick ? [1] : [1, 2])
    for (const lanes of bench.quick ? [2, 3] : [2, 3, 4, 5, 6, 8, 12, 16]) {
      const shape = { stages: 1, lanes, tasks: 3 * choices, choices, crossings: lanes * choices };
      const inputs = writeTwins(bench, `tangle/${lanes}-${choices}.bpmn`, (random, met) =>
        asBpmn(randomPathway(random, { ...shape, met })),
      );
      const figures = await figuresOf(inputs, bench);
      rows.push({ Branches: lanes, 'Tasks in each': shape.tasks, 'Limits across': shape.crossings, ...figures });
      if (figures.Verdicts.includes('unknown')) break;
    }
  bench.table(rows);
}
