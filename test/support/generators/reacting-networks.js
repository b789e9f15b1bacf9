import { createNetwork } from '../../../src/network/network.ts';

/**
 * One or two networks whose limits are mostly tied to the ends of links, so that the agent has to react to them. Two
 * differ by one tick in one limit, and `verdictOf` gives them different verdicts.
 */
export function reactingNetworks(random, verdictOf) {
  const timePoints = Array.from({ length: random.int(2, 4) }, (_, number) => ({ id: `X${number}` }));
  const [contingentLinks, constraints, letters] = [[], [], []];
  for (let count = random.int(1, 3); count > 0; count--) {
    const min = random.int(0, 4);
    contingentLinks.push({ from: random.pick(timePoints).id, to: `C${count}`, min, max: min + random.int(0, 6) });
    timePoints.push({ id: `C${count}` });
  }
  for (const point of timePoints.filter(() => random.chance(0.3))) {
    letters.push(point.id.toLowerCase());
    point[point.id.startsWith('X') && random.chance(0.5) ? 'decides' : 'observes'] = letters.at(-1);
  }
  for (let count = random.int(2, 6); count > 0; count--) {
    const from = random.chance(0.7) ? random.pick(contingentLinks).to : random.pick(timePoints).id;
    const to = random.pick(timePoints.filter(({ id }) => id !== from)).id;
    const label = letters.flatMap((letter) => random.pick([[], letter, `!${letter}`])).join(' ');
    const min = random.int(-5, 2);
    const ordered = to.startsWith('X') && random.chance(0.15);
    constraints.push({ from, to, min, max: Math.max(min, 0) + random.int(0, 7), label, ordered });
  }

  const [moved, side] = [random.pick(constraints), random.pick(['min', 'max'])];
  const easedBy = (ticks) =>
    createNetwork({
      reaction: 'instantaneous',
      timePoints,
      contingentLinks,
      constraints: constraints.map((limit) =>
        limit === moved ? { ...limit, [side]: limit[side] + (side === 'max' ? ticks : -ticks) } : limit,
      ),
    });
  const first = verdictOf(easedBy(0));
  const step = first === 'consistent' ? -1 : 1;
  for (let ticks = step; Math.abs(ticks) < 8; ticks += step)
    if (verdictOf(easedBy(ticks)) !== first) return [easedBy(ticks - step), easedBy(ticks)];
  return [easedBy(0)];
}
