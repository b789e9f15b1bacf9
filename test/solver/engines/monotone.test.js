import {
  backThrough,
  compose,
  extreme,
  inverse,
  END_OF_TIME,
  nextIn,
  timeWithin,
  valueAt,
  whereAtMost,
} from '../../../src/solver/engines/monotone/monotone.ts';
import { seeded } from '../../support/random.js';

const DOMAIN = { from: 0, to: 30 };
const MOMENTS = [...Array(DOMAIN.to).keys()];
const tableOf = (f) => MOMENTS.map((moment) => valueAt(f, moment));
const has = (set, moment) => set.some(({ from, to }) => from <= moment && moment < to);

function randomFunction({ int }) {
  const pieces = [];
  for (let from = 0, value = int(-3, 5); from < 90;) {
    const [slope, length] = [int(0, 1), int(1, 5)];
    pieces.push({ from, slope, offset: value - slope * from });
    value += slope * (length - 1) + int(0, 2);
    from += length;
  }
  return pieces;
}

function randomSet({ int }) {
  const set = [];
  for (let from = int(0, 4); from < 24; from = set.at(-1).to + int(1, 4)) set.push({ from, to: from + int(1, 4) });
  return set;
}

test('every operation agrees with a table of values', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seeded(seed);
    const [f, g, set] = [randomFunction(random), randomFunction(random), randomSet(random)];
    const [ofF, ofG] = [tableOf(f), tableOf(g)];
    const atMost = whereAtMost(f, g, DOMAIN);
    const backFrom = (moment) => (has(set, moment - 1) ? backFrom(moment - 1) : moment);
    expect({
      seed,
      compose: tableOf(compose(f, g, DOMAIN)),
      least: tableOf(extreme('least', f, g, DOMAIN)),
      greatest: tableOf(extreme('greatest', f, g, DOMAIN)),
      atMost: MOMENTS.map((moment) => has(atMost, moment)),
      inverse: tableOf(inverse(f, DOMAIN)),
      next: tableOf(nextIn(set)),
      back: tableOf(backThrough(set)),
      within: tableOf(timeWithin(set, DOMAIN)),
    }).toEqual({
      seed,
      compose: ofG.map((value) => valueAt(f, value)),
      least: ofF.map((value, moment) => Math.min(value, ofG[moment])),
      greatest: ofF.map((value, moment) => Math.max(value, ofG[moment])),
      atMost: ofF.map((value, moment) => value <= ofG[moment]),
      inverse: MOMENTS.map((value) => MOMENTS.find((moment) => ofF[moment] >= value) ?? END_OF_TIME),
      next: MOMENTS.map((moment) => MOMENTS.find((later) => later >= moment && has(set, later)) ?? END_OF_TIME),
      back: MOMENTS.map(backFrom),
      within: MOMENTS.map((moment) => MOMENTS.filter((earlier) => earlier < moment && has(set, earlier)).length),
    });
  }
});
