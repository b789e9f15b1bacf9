import { binsOf } from '../../plugin/ui/bins.js';
import { seeded } from '../support/random.js';

test('the bins beyond a limit hold exactly the cases that miss it, whatever lies on its bounds', () => {
  for (let seed = 0; seed < 500; seed++) {
    const { int, pick } = seeded(seed);
    const [low, scale] = [int(-20, 40), pick([1, 1000, 60_000])];
    const limit = pick([{ max: low }, { min: low }, { min: low, max: low + int(1, 30) }]);
    const series = Array.from({ length: int(1, 2) }, () => {
      const [from, spread] = [int(-30, 60), pick([0, 3, 50])];
      return Array.from({ length: int(1, 200) }, () =>
        int(0, 99) === 0 ? pick([-9000, 9000]) : from + int(0, spread),
      );
    });
    const { min = -Infinity, max = Infinity } = limit;
    const scaled = Object.fromEntries(Object.entries(limit).map(([side, bound]) => [side, bound * scale]));
    const { edges, isMissed, shares } = binsOf(
      series.map((gaps) => gaps.map((gap) => gap * scale)),
      scaled,
    );
    expect([edges.length < 60, edges]).toEqual([true, [...new Set(edges)].sort((a, b) => a - b)]);
    series.forEach((gaps, place) => {
      const missed = shares[place].reduce((sum, share, bin) => sum + (isMissed[bin] ? share : 0), 0);
      expect([seed, missed]).toEqual([
        seed,
        expect.closeTo(gaps.filter((gap) => gap < min || gap > max).length / gaps.length, 9),
      ]);
    });
  }
});
