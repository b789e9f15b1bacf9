import { Budget } from '../../../src/solver/budget.js';
import { meet, simplified, without } from '../../../src/solver/engines/dbm/federation.js';
import { everything, guarded, past } from '../../../src/solver/engines/dbm/zone.js';
import { seeded } from '../../support/random.js';

const SIZE = 3;
const budget = new Budget();

/** Thirds of a tick reach every region that bounds in whole ticks make of three variables. */
const thirds = Array.from({ length: 43 }, (_, index) => index - 21);
const samples = thirds.flatMap((a) => thirds.map((b) => [0, a, b]));

const keeps = (times, [i, j, bound]) =>
  bound % 2 === 0 ? times[i] - times[j] < (3 * bound) / 2 : times[i] - times[j] <= (3 * (bound - 1)) / 2;
const guardsOf = (zone) =>
  zone.map((bound, at) => [Math.floor(at / SIZE), at % SIZE, bound]).filter(([, , bound]) => bound < Infinity);
const inside = (lists, times) => lists.some((guards) => guards.every((guard) => keeps(times, guard)));
const picture = (test) => samples.map((times) => (test(times) ? '#' : '.')).join('');
const pictureOf = (zones, lists = zones.map(guardsOf)) => picture((times) => inside(lists, times));

function randomSet(random) {
  const guard = () => [...random.shuffle([0, 1, 2]).slice(0, 2), random.int(-4, 6)];
  const lists = Array.from({ length: random.int(1, 3) }, () => Array.from({ length: random.int(1, 4) }, guard));
  const zones = lists.map((guards) => guarded(everything(SIZE), guards)).filter(Boolean);
  return { zones, has: (times) => inside(lists, times) };
}

test('unions of zones behave as the sets that their guards describe', () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = seeded(seed);
    const [a, b] = [randomSet(random), randomSet(random)];
    expect(pictureOf(simplified([...a.zones, ...b.zones], budget))).toBe(picture((t) => a.has(t) || b.has(t)));
    expect(pictureOf(meet(a.zones, b.zones, budget))).toBe(picture((t) => a.has(t) && b.has(t)));
    expect(pictureOf(without(a.zones, b.zones, budget))).toBe(picture((t) => a.has(t) && !b.has(t)));
  }
});

test('two halves of an interval merge, unless a single moment parts them', () => {
  const half = (i, j, bound) => guarded(everything(2), [[i, j, bound]]);
  expect(simplified([half(0, 1, 7), half(1, 0, -6)], budget)).toEqual([everything(2)]);
  expect(simplified([half(0, 1, 6), half(1, 0, -6)], budget)).toHaveLength(2);
});

test('the past of a zone keeps its deadlines and stops at the edge of the hull', () => {
  const hull = guarded(everything(2), [[1, 0, 1]]);
  const fromTwoToFive = guarded(hull, [
    [1, 0, -3],
    [0, 1, 11],
  ]);
  expect(past(fromTwoToFive, hull)).toEqual(guarded(hull, [[0, 1, 11]]));
});
