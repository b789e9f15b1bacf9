import { cycles, doses, nestedLoops } from '../inputs/rounds.js';
import { writeTwins } from '../inputs/twins.js';
import { figuresOf } from '../measure.js';

export const about = 'Timer cycles and loops, with more and more rounds.';

const SERIES = [
  ['A dose every 6 hours', doses, [30, 120, 240, 480]],
  ['Cycles of chemotherapy', cycles, [12, 24, 48, 96]],
  ['Three nested loops', nestedLoops, [2, 4, 6]],
];

export async function run(bench) {
  const rows = [];
  for (const [Process, make, counts] of SERIES)
    for (const count of bench.quick ? counts.slice(1, 2) : counts) {
      const inputs = writeTwins(bench, `rounds/${make.name}-${count}.bpmn`, (_, met) => make(count, met), 1);
      rows.push({ Process, Rounds: count, ...(await figuresOf(inputs, bench)) });
    }
  bench.table(rows);
}
