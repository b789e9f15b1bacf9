import { cycles, doses, interruptedCycles, nestedLoops } from '../inputs/rounds.js';
import { writeTwins } from '../inputs/twins.js';
import { figuresOf } from '../measure.js';

export const about = 'Timer cycles and loops, with once, twice and four times the rounds.';

const SERIES = [
  ['A dose every 6 hours', doses, [120, 240, 480]],
  ['Cycles of chemotherapy', cycles, [24, 48, 96]],
  ['Cycles that a timer can interrupt', interruptedCycles, [24, 48, 96]],
  // The innermost loop has the cube of this many rounds: 64, 125 and 216.
  ['Three nested loops', nestedLoops, [4, 5, 6]],
];

export async function run(bench) {
  const rows = [];
  for (const [Process, make, counts] of SERIES)
    for (const count of bench.quick ? counts.slice(0, 1) : counts) {
      const inputs = writeTwins(bench, `rounds/${make.name}-${count}.bpmn`, (_, met) => make(count, met), 1);
      rows.push({ Process, Rounds: count, ...(await figuresOf(inputs, bench)) });
    }
  bench.table(rows);
}
