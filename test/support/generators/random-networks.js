/**
 * Seeded networks that are small enough for exhaustive play, with whole numbers. About half are consistent.
 *
 *   randomNetwork(seeded(7), 'cstnud', { shape: 'process' })
 */

/** What the networks of each class may hold. */
const FEATURES = {
  stn: {},
  stnd: { decisions: true },
  cstn: { observations: true },
  cstnd: { decisions: true, observations: true },
  hytn: { hyper: true },
  hytnd: { hyper: true, decisions: true },
  stnu: { links: true },
  cstnu: { links: true, observations: true },
  cstnud: { links: true, observations: true, decisions: true },
  races: { links: true, observations: true, decisions: true, races: true, conditions: true },
  mixed: { links: true, observations: true, decisions: true, hyper: true, conditions: true },
};

export const CLASSES = Object.keys(FEATURES);
export const SHAPES = ['loose', 'process'];

/** `size` is about the number of time-points. Networks without links or races leave `reaction` to the caller. */
export function randomNetwork(random, kind, { shape = random.pick(SHAPES), size = random.int(4, 7) } = {}) {
  const network = {
    format: 'ontime-network/1',
    timePoints: [],
    constraints: [],
    contingentLinks: [],
    hyperConstraints: [],
    conditions: [],
  };
  (shape === 'loose' ? fillLoosely : fillAsProcess)(network, random, FEATURES[kind], size);
  if (FEATURES[kind].links) network.reaction = 'instantaneous';
  return network;
}

function randomLabel(random, letters, length = random.pick([0, 1, 1, 2])) {
  const chosen = random.shuffle(letters).slice(0, length);
  return chosen.map((letter) => (random.chance(0.5) ? letter : `!${letter}`)).join(' ');
}

function letterFields({ decisions, observations }) {
  return [...(decisions ? ['decides'] : []), ...(observations ? ['observes'] : [])];
}

function addHyperConstraints(network, random, count) {
  const ids = network.timePoints.map(({ id }) => id);
  const decisions = network.timePoints.flatMap(({ decides }) => decides ?? []);
  for (let made = 0; made < count; made++) {
    const [tail, ...heads] = random.shuffle(ids).slice(0, random.int(2, 4));
    const weights = Object.fromEntries(heads.map((head) => [head, random.int(-3, 1)]));
    network.hyperConstraints.push({ tail, heads: weights, label: randomLabel(random, decisions) });
  }
}

/** Any constraint between any two points. */
function fillLoosely(network, random, features, size) {
  const points = Array.from({ length: size }, (_, index) => ({ id: `X${index}` }));
  network.timePoints = random.shuffle(points);

  const ends = features.links ? random.shuffle(points.slice(1)).slice(0, random.int(1, 2)) : [];
  for (const end of ends) {
    const min = random.int(0, 2);
    const link = { from: random.pick(points.slice(0, points.indexOf(end))).id, to: end.id, min };
    network.contingentLinks.push(
      features.races && random.chance(0.2) ? link : { ...link, max: min + random.int(0, 3) },
    );
  }

  const letters = [];
  const giveLetter = (holder, field) => letters.push((holder[field] = `${field[0]}${letters.length}`));
  for (const point of letterFields(features).length ? random.shuffle(points).slice(0, random.int(1, 3)) : []) {
    const field = random.pick(letterFields(features));
    if (field === 'observes' || !ends.includes(point)) giveLetter(point, field);
  }
  if (features.races) for (const point of random.shuffle(points).slice(0, random.int(1, 2))) giveLetter(point, 'marks');
  if (features.conditions && letters.length > 1 && random.chance(0.5)) {
    const condition = { letter: '', anyOf: [1, 2].map(() => randomLabel(random, letters, random.int(1, 2))) };
    giveLetter(condition, 'letter');
    network.conditions.push(condition);
  }
  if (features.races)
    for (const point of random.shuffle(points).slice(0, random.int(1, 3)))
      point.unless = [randomLabel(random, letters, random.pick([1, 1, 2]))];

  // Decisions give the agent a way round a constraint, and links take one away.
  let density = features.races ? 1.3 : 0.8;
  if (!features.links) density = !features.decisions ? 1.25 : features.observations ? 1.9 : 3;
  for (let made = 0; made < Math.round(size * density * (features.hyper ? 0.8 : 1)); made++) {
    const [from, to] = random.shuffle(points).map(({ id }) => id);
    const min = random.int(-2, 3);
    const max = min + random.int(0, 4);
    const range = random.pick([{ min }, { max }, { min, max }, { min, max }, { min: 0, ordered: true }]);
    network.constraints.push({ from, to, ...range, label: randomLabel(random, letters) });
  }
  if (features.hyper) addHyperConstraints(network, random, features.links ? 1 : random.int(2, size));
}

/** Tasks, choices, parallel branches and races, in sequence and nested, under a deadline and limits across. */
function fillAsProcess(network, random, features, size) {
  const contexts = new Map();
  const both = (...labels) => [...new Set(labels.join(' ').split(' '))].filter(Boolean).join(' ');
  const point = (label, fields = {}) => {
    const id = `X${network.timePoints.length}`;
    network.timePoints.push({ id, ...fields });
    contexts.set(id, label);
    return id;
  };
  const flow = (from, to, label, range = { min: 0 }) =>
    network.constraints.push({ from, to, ...range, label, ordered: true });
  const follower = (from, label, fields) => {
    const to = point(label, fields);
    flow(from, to, label, random.chance(0.2) ? { min: 0, max: random.int(0, 1) } : undefined);
    return to;
  };

  /** Each block gives its last point, and roughly the time that it needs. */
  function task(from, label, fields) {
    const min = random.int(0, 2);
    const max = min + random.int(0, 2);
    const to = point(label, fields);
    if (!features.links || random.chance(0.3)) {
      flow(from, to, label, { min, max });
      return { exit: to, time: min };
    }
    network.contingentLinks.push({ from, to, min, max });
    return { exit: to, time: max };
  }

  function join(label, branches, time) {
    const exit = point(label);
    for (const [branch, its] of branches) flow(branch.exit, exit, its);
    return { exit, time: time(...branches.map(([branch]) => branch.time)) };
  }

  function choice(from, label, room) {
    const field = random.pick(letterFields(features));
    const letter = `${field[0]}${network.timePoints.length}`;
    const split = follower(from, label, { [field]: letter });
    const labels = [both(label, letter), both(label, `!${letter}`)];
    const branches = labels.map((its, index) => [sequence(split, its, (room - 1 - index) >> 1), its]);
    return join(label, branches, field === 'decides' ? Math.min : Math.max);
  }

  function parallel(from, label, room) {
    const branches = [0, 1].map((index) => [sequence(from, label, (room - index) >> 1), label]);
    return join(label, branches, Math.max);
  }

  /** A task against a timer: the first to occur calls the other off. */
  function race(from, label) {
    const [done, late] = ['m', 'n'].map((name) => `${name}${network.timePoints.length}`);
    const work = task(from, label, { marks: done, unless: [late] });
    const link = network.contingentLinks.find(({ to }) => to === work.exit);
    if (link && random.chance(0.3)) delete link.max;
    const wait = random.int(0, 3);
    const timer = point(both(label, late), { marks: late, unless: [done] });
    if (random.chance(0.5)) network.contingentLinks.push({ from, to: timer, min: wait, max: wait });
    else flow(from, timer, label, { min: wait, max: wait });
    const handler = sequence(timer, both(label, late), random.int(0, 1));
    const branches = [
      [{ exit: work.exit, time: Math.min(work.time, wait) }, both(label, done)],
      [{ exit: handler.exit, time: wait + handler.time }, both(label, late)],
    ];
    return join(label, branches, Math.max);
  }

  function sequence(from, label, room) {
    const end = network.timePoints.length + room;
    let [exit, time] = [from, 0];
    for (let left = room; left > 0; left = end - network.timePoints.length) {
      const options = [() => task(left > 1 && random.chance(0.4) ? follower(exit, label) : exit, label)];
      const part = random.int(Math.min(3, left), left);
      if (left > 2) options.push(() => parallel(exit, label, part));
      if (left > 2 && letterFields(features).length > 0)
        options.push(...Array(2).fill(() => choice(exit, label, part)));
      if (left > 2 && features.races) options.push(...Array(3).fill(() => race(exit, label)));
      const block = random.pick(options)();
      [exit, time] = [block.exit, time + block.time];
    }
    return { exit, time };
  }

  const start = point('');
  const { exit, time } = sequence(start, '', size - 1);
  const spare = features.races || !features.links ? random.int(-2, 2) : random.int(-1, 3);
  network.constraints.push({ from: start, to: exit, max: time + spare });
  for (let limits = random.int(0, 2); limits > 0; limits--) {
    const [from, to] = random
      .shuffle([...contexts.keys()])
      .slice(0, 2)
      .sort((a, b) => a.slice(1) - b.slice(1));
    const min = random.int(0, 2);
    const range = random.pick([{ min }, { max: min + 1 }, { min, max: min + random.int(1, 3) }]);
    network.constraints.push({ from, to, ...range, label: both(contexts.get(from), contexts.get(to)) });
  }
  if (features.hyper) addHyperConstraints(network, random, 1);
}
