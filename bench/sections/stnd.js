import { randomStnd } from '../inputs/stnd.js';
import { writeTwins } from '../inputs/twins.js';
import { figuresOf } from '../measure.js';

export const about = 'Random networks of 100 time-points with decisions only, as Kappa text.';

export async function run(bench) {
  const rows = [];
  for (const decisions of bench.quick ? [10] : [10, 15, 20, 30]) {
    const shape = { points: 100, decisions, constraints: 100 * decisions };
    const inputs = writeTwins(bench, `stnd/${decisions}.stnd`, (random, consistent) =>
      randomStnd(random, { ...shape, consistent }),
    );
    rows.push({ Decisions: decisions, Constraints: shape.constraints, ...(await figuresOf(inputs, bench)) });
  }
  bench.table(rows);
}
