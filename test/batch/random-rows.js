/** Random arguments for `row` of models.js, and what sums of minutes say about them. */

/** Uncertain tasks before and after a change, and limits on stretches of them. */
export function randomRow({ int, chance }) {
  const ids = ['A', 'B', 'C', 'D'];
  const before = Object.fromEntries(ids.map((id) => [id, [1, int(10, 30)]]));
  const after = Object.fromEntries(ids.map((id) => [id, chance(0.35) ? [1, int(5, 40)] : before[id]]));
  const limit = () => {
    const first = int(0, 3);
    const last = int(first, 3);
    return [ids[first], ids[last], { max: (last - first + 1) * int(12, 26) }];
  };
  return { before, after, limits: { K: limit(), L: limit(), M: limit() } };
}

/** The slack of each limit in milliseconds, below 0 if it is missed: the worst run takes the longest of every task. */
export function marginsOf(tasks, limits) {
  const longest = (from, to) =>
    Object.entries(tasks).reduce((sum, [id, [, max]]) => sum + (from <= id && id <= to ? max : 0), 0);
  return Object.fromEntries(
    Object.entries(limits).map(([id, [from, to, { max }]]) => [id, (max - longest(from, to)) * 60_000]),
  );
}
