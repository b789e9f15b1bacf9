import { seeded } from '../../test/support/random.js';

/** Writes pairs of inputs, one consistent and one not, from `make(random, consistent)`. `name` ends in the extension. */
export function writeTwins(bench, name, make, pairs = bench.quick ? 1 : 3) {
  return Array.from({ length: pairs }, (_, pair) =>
    ['consistent', 'inconsistent'].map((verdict) => {
      const text = make(seeded(bench.seed * 1000 + pair), verdict === 'consistent');
      return { path: bench.write(name.replace(/\.\w+$/, `-${pair}-${verdict}$&`), text), verdict };
    }),
  ).flat();
}
