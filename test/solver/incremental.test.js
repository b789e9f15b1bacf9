/** A series of changed networks must get the verdicts that each gets from scratch. */
import { translate } from '../../src/bpmn/translate/translate.ts';
import { validateNetwork } from '../../src/network/validate.ts';
import { checkNetwork } from '../../src/solver/check.ts';
import { IncrementalCheck } from '../../src/solver/incremental/incremental-check.ts';
import { asNetwork, randomPathway } from '../../bench/inputs/pathway.js';
import { withDeadline } from '../support/models.js';
import { randomNetwork } from '../support/generators/random-networks.js';
import { randomProcess } from '../support/generators/random-processes.js';
import { seeded } from '../support/random.js';
import { HOUR, seedsUpTo, Tally } from '../support/seeds.js';

const replaced = (network, list, random, change) => {
  const index = random.int(0, network[list].length - 1);
  return { ...network, [list]: network[list].flatMap((item, at) => (at === index ? change(item) : [item])) };
};
const appended = (network, list, item) => ({ ...network, [list]: [...network[list], item] });
const anyPoint = (network, random) => random.pick(network.timePoints).id;

function anyLabel({ timePoints, conditions }, random) {
  const letters = timePoints.flatMap(({ observes, decides }) => observes ?? decides ?? []);
  const chosen = random.shuffle([...letters, ...conditions.map(({ letter }) => letter)]).slice(0, random.int(0, 2));
  return chosen.map((letter) => (random.chance(0.5) ? letter : `!${letter}`)).join(' ');
}

function moved(item, random) {
  const side = random.pick(['min', 'max']);
  return { ...item, [side]: (item[side] ?? item.min ?? 0) + random.int(-3, 3) };
}

const CHANGES = [
  (network, random) => replaced(network, 'constraints', random, (item) => [moved(item, random)]),
  (network, random) => replaced(network, 'constraints', random, ({ from, to }) => [{ from, to }]),
  (network, random) => replaced(network, 'constraints', random, (item) => (random.chance(0.5) ? [] : [item, item])),
  (network, random) => replaced(network, 'contingentLinks', random, (link) => [moved(link, random)]),
  (network, random) => replaced(network, 'contingentLinks', random, (link) => [{ ...link, max: undefined }]),
  (network, random) => replaced(network, 'contingentLinks', random, () => []),
  (network, random) => {
    const { from, to } = random.pick(network.constraints) ?? {};
    return appended(network, 'contingentLinks', { from, to, min: 0, max: random.pick([3, undefined]) });
  },
  (network, random) => {
    const [from, to] = [anyPoint(network, random), anyPoint(network, random)];
    return appended(network, 'constraints', { from, to, max: random.int(-1, 12), label: anyLabel(network, random) });
  },
  (network, random) =>
    replaced(network, 'timePoints', random, ({ observes, decides, ...point }) => [
      { ...point, observes: decides, decides: observes },
    ]),
  (network, random) =>
    replaced(network, 'timePoints', random, (point) => [{ ...point, unless: [anyLabel(network, random)] }]),
  (network, random) =>
    appended(network, 'conditions', { letter: `new${random.int(0, 999)}`, anyOf: [anyLabel(network, random)] }),
  (network, random) =>
    replaced(network, 'conditions', random, ({ letter }) => [{ letter, anyOf: [anyLabel(network, random)] }]),
  (network, random) => {
    const id = `New${random.int(0, 999)}`;
    const wait = { from: anyPoint(network, random), to: id, ordered: true };
    return appended(appended(network, 'timePoints', { id, observes: id }), 'constraints', wait);
  },
];

function isValid(network) {
  try {
    validateNetwork(network);
    return true;
  } catch {
    return false;
  }
}

const processOf = (kind) => (random) => randomNetwork(random, kind, { shape: 'process', size: random.int(8, 14) });
const translated = (mix) => (random) =>
  translate(withDeadline(randomProcess(random, mix), random.int(4, 14))).units[0]?.network;
const pathway = (random) =>
  asNetwork(randomPathway(random, { stages: 1, tasks: 2, crossings: random.int(0, 1) }), { ordered: true });

const SEEDS = seedsUpTo(12);
const CHANGES_IN_A_SERIES = 25;

test.each([
  ['with choices', processOf('cstnd')],
  ['with uncertain durations', processOf('cstnud')],
  ['with races', processOf('races')],
  ['of gateways', translated('gateways')],
  ['of sub-processes', translated('scopes')],
  ['of a pathway', pathway],
])(
  'a changing network %s gets the verdicts of the default method',
  (_, generate) => {
    const tally = new Tally();
    for (const seed of SEEDS) {
      const random = seeded(seed);
      const options = { reaction: 'instantaneous', decisions: random.chance(0.2) ? 'offline' : 'online' };
      // In every other series the contraction begins with the first network, whatever the quick tests say.
      const incremental = new IncrementalCheck(0, seed % 2 === 0 ? 0 : undefined);
      let kept = generate(random);
      for (let change = 0; kept && change < CHANGES_IN_A_SERIES; change++) {
        const network = change === 0 ? kept : random.pick(CHANGES)(kept, random);
        if (!isValid(network)) continue;
        const { verdict } = checkNetwork(network, { ...options, strategy: false, conflict: false });
        const holds = incremental.holds(network, options);
        expect([seed, change, holds]).toEqual([seed, change, verdict === 'consistent']);
        tally.add(verdict);
        if (random.chance(holds ? 0.5 : 0.1)) kept = network;
      }
    }
    expect(tally.shortOf({ consistent: 0.1, inconsistent: 0.1 }, SEEDS.length * CHANGES_IN_A_SERIES)).toEqual([]);
  },
  HOUR,
);

test('a change in one stage of a long pathway costs a small part of the steps of the first check', () => {
  const network = asNetwork(randomPathway(seeded(1), { stages: 60, crossings: 1 }), { ordered: true });
  const incremental = new IncrementalCheck(undefined, 0);
  let polls = 0;
  // The budget calls this once in a fixed number of steps.
  const options = { cancelled: () => void polls++ };
  expect(incremental.holds(network, options)).toBe(true);
  const first = polls;
  const shorter = replaced(network, 'contingentLinks', { int: () => 0 }, (link) => [{ ...link, max: link.min }]);
  expect(incremental.holds(shorter, options)).toBe(true);
  expect(polls - first).toBeLessThan(first / 10);
});
