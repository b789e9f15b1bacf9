/** Seeded networks without contingent links or races, in which it matters who knows what, and when. */
import { createNetwork } from '../../../src/network/network.ts';
import { randomNetwork } from './random-networks.js';

export const REACTIONS = ['standard', 'instantaneous', 1, 2];

export function randomOptions(random) {
  return { reaction: random.pick(REACTIONS), decisions: random.chance(0.25) ? 'offline' : 'online' };
}

/** A network of the class, with each link as a range that the agent controls. */
export function controlledNetwork(random, kind, size) {
  const network = randomNetwork(random, kind, { size });
  return { ...network, constraints: [...network.constraints, ...network.contingentLinks], contingentLinks: [] };
}

/** Each decision has to match some observations, and each point has a narrow window, so that knowing in time is hard. */
export function guessingNetwork(random, { observations, decisions }) {
  const named = (count, prefix) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
  const [observed, decided] = [named(observations, 'p'), named(decisions, 'd')];
  const literal = (letters) => `${random.chance(0.5) ? '!' : ''}${random.pick(letters)}`;
  const conditions = [{ letter: 'c', anyOf: [literal(observed), `${literal(observed)} ${literal(decided)}`] }];
  const anyLabel = () => (random.chance(0.5) ? '' : literal([...observed, ...decided, 'c']));
  const timePoints = [
    { id: 'Z' },
    ...observed.map((letter) => ({ id: letter.toUpperCase(), observes: letter })),
    ...decided.map((letter) => ({ id: letter.toUpperCase(), decides: letter })),
  ];
  const constraints = timePoints.slice(1).map(({ id, decides }) => {
    const min = random.int(0, 3) + (decides ? 1 : 0);
    return { from: 'Z', to: id, min, max: min + random.int(0, 2), label: anyLabel() };
  });
  for (const decision of decided) {
    const [cause, sign] = [random.pick([...observed, 'c']), random.pick(['', '!'])];
    for (const label of [`${sign}${decision} ${cause}`, `${sign ? '' : '!'}${decision} !${cause}`])
      constraints.push({ from: 'Z', to: 'Z', max: -1, label: `${label} ${anyLabel()}` });
    const [from, to] = random.shuffle(timePoints).map(({ id }) => id);
    constraints.push({ from, to, min: random.int(0, 1), ordered: random.chance(0.5), label: anyLabel() });
  }
  return createNetwork({ timePoints, constraints, conditions });
}

/** The same network with its bounds in the millions, each off by up to one. */
export function magnified(random, network) {
  const grow = (value) => (value ? value * 1_000_000 + random.int(-1, 1) : value);
  return {
    ...network,
    constraints: network.constraints.map((each) => ({ ...each, min: grow(each.min), max: grow(each.max) })),
    hyperConstraints: network.hyperConstraints.map((each) => ({
      ...each,
      heads: Object.fromEntries(Object.entries(each.heads).map(([head, weight]) => [head, grow(weight)])),
    })),
  };
}
