/**
 * An oracle for small networks: the game is played out move by move on a grid of times. It shares nothing with src/.
 *
 * In each position the environment moves first: it may end any link that has run for its `min`, or pass. After a pass
 * the agent executes one point, and the environment is asked again, or the agent waits. Time does not go on while a
 * link is at its `max`. A run is lost when a requirement whose label holds is broken, or when it never finishes.
 *
 * Both players keep to the grid, so a verdict can differ from the one in continuous time where a strategy or an attack
 * needs a time strictly between two grid points. Confirm a disagreement on a finer grid.
 */

export class TooManyPositions extends Error {}

/**
 * Whether the agent can win. `grid` is the number of steps in one unit of time, and must make every number whole.
 * The reading `standard` is played as a reaction time of one step, which is right on a grid that is fine enough.
 */
export function winsOnGrid(network, { grid = 1, decisions = 'online', reaction, mostPositions = 2e6 } = {}) {
  const game = gameOf(network, grid, reaction);
  const letters = network.timePoints.flatMap((point) => point.decides ?? []);
  const plans = decisions === 'offline' ? assignments(letters) : [undefined];
  return plans.some((plan) => solve(game, plan, mostPositions));
}

function assignments(letters) {
  return Array.from({ length: 2 ** letters.length }, (_, bits) => {
    return new Map(letters.map((letter, index) => [letter, ((bits >> index) & 1) === 1]));
  });
}

/** Numbered points and letters, times in steps, and each requirement as bounds of which one must be kept. */
function gameOf(network, grid, reaction) {
  const { timePoints, constraints = [], contingentLinks = [], hyperConstraints = [], conditions = [] } = network;
  const racing = contingentLinks.length > 0 || timePoints.some((point) => point.marks || point.unless?.length);
  const reading = reaction ?? network.reaction ?? (racing ? 'instantaneous' : 'standard');
  const steps = (time) => {
    if (Math.abs(time * grid - Math.round(time * grid)) > 1e-9) throw new Error(`${time} is not on the grid.`);
    return Math.round(time * grid);
  };
  const delay = reading === 'instantaneous' ? 0 : reading === 'standard' ? 1 : steps(reading);

  const letters = [
    ...timePoints.flatMap(({ observes, decides, marks }) => [observes, decides, marks]).filter(Boolean),
    ...conditions.map(({ letter }) => letter),
  ];
  const letter = (name) => (name === undefined ? undefined : letters.indexOf(name));
  const label = (text = '') =>
    (text.match(/\S+/g) ?? []).map((word) => (word[0] === '!' ? [letter(word.slice(1)), false] : [letter(word), true]));
  const point = (id) => timePoints.findIndex((other) => other.id === id);

  const bounds = [];
  const bound = (tail, head, most, ordered = false) =>
    bounds.push({ tail: point(tail), head: point(head), most: steps(most), ordered }) - 1;
  const requirements = [];
  for (const { from, to, min, max, ordered, label: text } of constraints) {
    if (max !== undefined) requirements.push({ label: label(text), bounds: [bound(from, to, max)] });
    if (min !== undefined) requirements.push({ label: label(text), bounds: [bound(to, from, -min)] });
    if (ordered) requirements.push({ label: label(text), bounds: [bound(to, from, 0, delay === 0)] });
  }
  for (const { tail, heads, label: text } of hyperConstraints)
    requirements.push({ label: label(text), bounds: Object.keys(heads).map((head) => bound(tail, head, heads[head])) });

  const points = timePoints.map(({ id, observes, decides, marks, unless = [] }) => {
    const link = contingentLinks.find(({ to }) => to === id);
    return {
      observes: letter(observes),
      decides: letter(decides),
      marks: letter(marks),
      unless: unless.map(label),
      link: link && {
        start: point(link.from),
        min: steps(link.min),
        max: link.max === undefined ? Infinity : steps(link.max),
      },
    };
  });
  const derived = conditions.map(({ letter: name, anyOf }) => ({ letter: letter(name), anyOf: anyOf.map(label) }));
  return { points, letters, conditions: derived, bounds, requirements, delay };
}

/** `ages` holds, for each point, the steps since it occurred, or one of these. */
const PENDING = -1;
const CALLED_OFF = -2;

function solve({ points, letters, conditions, bounds, requirements, delay }, plan, mostPositions) {
  const copy = ({ ages, values, broken }) => ({ ages: [...ages], values: [...values], broken: [...broken] });

  /** True, false, or undefined while it is not known. */
  function truthOf(label, { values }) {
    let truth = true;
    for (const [letter, value] of label) {
      if (values[letter] === !value || label.some(([other, its]) => other === letter && its !== value)) return false;
      if (values[letter] === undefined) truth = undefined;
    }
    return truth;
  }

  /** A bound on a point that is still to come is broken as soon as it has passed. */
  function notePassedBounds(state) {
    bounds.forEach(({ tail, head, most, ordered }, index) => {
      const running = state.ages[tail] >= 0 && state.ages[head] === PENDING;
      if (running && (ordered || state.ages[tail] > most)) state.broken[index] = true;
    });
    return state;
  }

  function drawConclusions(state) {
    const { ages, values } = state;
    for (const { letter, anyOf } of conditions) {
      const truths = anyOf.map((label) => truthOf(label, state));
      if (truths.includes(true) || !truths.includes(undefined)) values[letter] = truths.includes(true);
    }
    const off = points.findIndex(
      ({ unless, link }, point) =>
        ages[point] === PENDING &&
        (unless.some((label) => truthOf(label, state)) || (link && ages[link.start] === CALLED_OFF)),
    );
    if (off < 0) return state;
    ages[off] = CALLED_OFF;
    const { observes, decides, marks } = points[off];
    for (const letter of [observes, decides, marks]) if (letter !== undefined) values[letter] = false;
    return drawConclusions(state);
  }

  function afterOccurrence(before, point, value) {
    const state = copy(before);
    const { observes, decides, marks } = points[point];
    state.ages[point] = 0;
    if (value !== undefined) state.values[observes ?? decides] = value;
    if (marks !== undefined) state.values[marks] = true;
    bounds.forEach(({ tail, head, most, ordered }, index) => {
      if (tail !== point || state.ages[head] < 0) return;
      if (-state.ages[head] > most || (ordered && head === tail)) state.broken[index] = true;
    });
    return drawConclusions(notePassedBounds(state));
  }

  /** Ages past every number that is still compared with them are all alike, and so are bounds that cannot bind. */
  function forget(state) {
    const { ages, values, broken } = state;
    const horizon = points.map(({ observes }) =>
      observes !== undefined && values[observes] === undefined ? delay : 0,
    );
    const reach = (point, other, time) => {
      if (ages[other] === PENDING) horizon[point] = Math.max(horizon[point], time);
    };
    for (const requirement of requirements) {
      const moot = truthOf(requirement.label, state) === false;
      for (const index of requirement.bounds) {
        const { tail, head, most } = bounds[index];
        if (moot) broken[index] = false;
        if (moot || broken[index]) continue;
        reach(tail, head, most + 1);
        reach(head, tail, -most);
      }
    }
    points.forEach(({ link }, end) => link && reach(link.start, end, link.max === Infinity ? link.min : link.max));
    ages.forEach((age, point) => (ages[point] = Math.min(age, horizon[point])));
    return `${ages}|${values.map((value) => (value === undefined ? '?' : +value)).join('')}|${broken.map(Number).join('')}`;
  }

  /** Nothing more will happen. That is a finished run if nothing waits for the links that are still open. */
  function isFinished(state) {
    if (points.some(({ link }, point) => !link && state.ages[point] === PENDING)) return false;
    const fails = (index) =>
      state.broken[index] || (state.ages[bounds[index].tail] >= 0 && state.ages[bounds[index].head] === PENDING);
    return requirements.every(({ label, bounds }) => truthOf(label, state) === false || !bounds.every(fails));
  }

  function winsAfter(state, point) {
    const { observes, decides } = points[point];
    const winsWith = (value) => wins(afterOccurrence(state, point, value));
    if (decides !== undefined) return (plan ? [plan.get(letters[decides])] : [true, false]).some(winsWith);
    return observes !== undefined && delay === 0 ? [true, false].every(winsWith) : winsWith(undefined);
  }

  function winsFrom(state, key) {
    const { ages, values } = state;
    const ripe = points.find(
      ({ observes }, at) => observes !== undefined && values[observes] === undefined && ages[at] >= delay,
    );
    if (ripe)
      return [true, false].every((value) =>
        wins(drawConclusions({ ...copy(state), values: values.with(ripe.observes, value) })),
      );

    const pending = [...points.keys()].filter((point) => ages[point] === PENDING);
    const endable = pending.filter((end) => points[end].link && ages[points[end].link.start] >= points[end].link.min);
    if (!endable.every((end) => winsAfter(state, end))) return false;
    if (endable.some((end) => ages[points[end].link.start] === points[end].link.max)) return true;
    if (pending.some((point) => !points[point].link && winsAfter(state, point))) return true;

    const later = notePassedBounds({ ...copy(state), ages: ages.map((age) => (age < 0 ? age : age + 1)) });
    return forget(later) === key ? isFinished(state) : wins(later);
  }

  const known = new Map();
  function wins(state) {
    const isLost = ({ label, bounds }) => bounds.every((index) => state.broken[index]) && truthOf(label, state);
    if (requirements.some(isLost)) return false;
    const key = forget(state);
    if (known.size > mostPositions) throw new TooManyPositions(`The game has over ${mostPositions} positions.`);
    if (!known.has(key)) known.set(key, winsFrom(state, key));
    return known.get(key);
  }

  const start = {
    ages: points.map(() => PENDING),
    values: letters.map(() => undefined),
    broken: bounds.map(() => false),
  };
  return wins(drawConclusions(start));
}
