/**
 * An oracle for small networks with calendars: from one start, the game is played out move by move while a clock steps
 * through the days. It shares nothing with src/. The moves are those of grid-game.js, and so is the caveat: confirm a
 * disagreement on a finer grid.
 *
 * Times are whole days, and a calendar is open for whole days. Day 0 is a Monday.
 */
import { DAY } from '../generators/calendar-models.js';
import { TooManyPositions } from './grid-game.js';

const PENDING = null;
const CALLED_OFF = false;

/**
 * Whether the agent wins if the case starts at `start` days. `isOpen(id, day)` tells the calendars, `grid` is the number
 * of steps in a day, and a run that is not over after `days` is lost.
 */
export function winsFromStart(network, start, isOpen, { grid = 2, days = 40, mostPositions = 2e5 } = {}) {
  const { timePoints, constraints, contingentLinks, conditions } = network;
  const number = new Map(timePoints.map(({ id }, point) => [id, point]));
  const inSteps = (item) => ({
    ...item,
    from: number.get(item.from),
    to: number.get(item.to),
    min: item.min === undefined ? undefined : (item.min / DAY) * grid,
    max: item.max === undefined ? undefined : (item.max / DAY) * grid,
  });
  const requirements = constraints.map(inSteps);
  const links = new Map(contingentLinks.map(inSteps).map((link) => [link.to, link]));
  const waitsOf = timePoints.map((_, point) => requirements.filter(({ to, ordered }) => ordered && to === point));

  const runs = (calendar, step) => calendar === undefined || isOpen(calendar, Math.floor(step / grid));
  function openTime(calendar, from, to) {
    let sum = 0;
    for (let step = Math.min(from, to); step < Math.max(from, to); step++) sum += runs(calendar, step);
    return to < from ? -sum : sum;
  }
  function endOf(calendar, from, amount) {
    let step = from;
    if (amount === 0) while (!runs(calendar, step)) step++;
    for (let left = amount; left > 0; step++) left -= runs(calendar, step);
    return step;
  }
  const earliest = ({ minCalendar, min = 0 }, from) => endOf(minCalendar, from, min);
  const latest = (item, from) => (item.max === undefined ? Infinity : endOf(item.maxCalendar, from, item.max));
  /** A duration on a calendar ends with an open step, or at once when the calendar opens. */
  const canEnd = ({ minCalendar, maxCalendar = minCalendar, min }, now) =>
    minCalendar !== maxCalendar || runs(minCalendar, now - 1) || (!min && runs(minCalendar, now));

  function truthOf(label = '', letters) {
    let truth = true;
    for (const word of label.match(/\S+/g) ?? []) {
      const value = letters[word.replace('!', '')];
      if (value === undefined) truth = undefined;
      else if (value === (word[0] === '!')) return false;
    }
    return truth;
  }
  const hasOccurred = (time) => typeof time === 'number';

  /** Whether the requirement is broken by what has happened, with `to` at `now` if that is still to come. */
  function isBroken(item, times, now) {
    const [from, to] = [times[item.from], times[item.to]];
    if (item.prompt || from === CALLED_OFF || to === CALLED_OFF || (from === PENDING && to === PENDING)) return false;
    if (item.ordered && from === PENDING) return true;
    if (item.ordered && to === PENDING) return now > latest(item, from);
    if (item.ordered) {
      const endsWhileClosed = item.max !== undefined && to === now && !canEnd(item, to) && !links.has(item.to);
      return to < earliest(item, from) || to > latest(item, from) || endsWhileClosed;
    }
    const tooLong =
      from !== PENDING && item.max !== undefined && openTime(item.maxCalendar, from, to ?? now) > item.max;
    return (
      tooLong || (to !== PENDING && item.min !== undefined && openTime(item.minCalendar, from ?? now, to) < item.min)
    );
  }

  /** The waits that would still apply if the point occurred now, which may call off what it waits for. */
  function waitsLeft(state, point) {
    const { marks } = timePoints[point];
    const { letters } = marks
      ? settled({ ...state, letters: { ...state.letters, [marks]: true }, times: state.times.with(point, state.now) })
      : state;
    return waitsOf[point].filter(({ label }) => truthOf(label, letters) !== false);
  }

  /** Whether time may not go on, since the point is still to come although its waits are over. */
  function isDue({ to }, state) {
    const { times, now } = state;
    const isOver = (wait) =>
      times[wait.from] === CALLED_OFF || (hasOccurred(times[wait.from]) && earliest(wait, times[wait.from]) <= now);
    return times[to] === PENDING && waitsLeft(state, to).every(isOver);
  }

  function settled(state) {
    const { times, letters, now } = state;
    state.broken = requirements.map((item, index) => state.broken[index] || isBroken(item, times, now));
    for (const { letter, anyOf } of conditions) {
      const truths = anyOf.map((label) => truthOf(label, letters));
      if (truths.includes(true) || !truths.includes(undefined)) letters[letter] = truths.includes(true);
    }
    const off = timePoints.findIndex(
      ({ unless = [] }, point) =>
        times[point] === PENDING &&
        (unless.some((label) => truthOf(label, letters)) || times[links.get(point)?.from] === CALLED_OFF),
    );
    if (off < 0) return state;
    const { observes, decides, marks } = timePoints[off];
    for (const letter of [observes, decides, marks]) if (letter) letters[letter] = false;
    return settled({ ...state, times: times.with(off, CALLED_OFF) });
  }

  function winsAfter(state, point) {
    const { observes, decides, marks } = timePoints[point];
    const winsWith = (value) => {
      const letters = {
        ...state.letters,
        ...(marks && { [marks]: true }),
        ...((observes ?? decides) && { [observes ?? decides]: value }),
      };
      return wins(settled({ ...state, letters, times: state.times.with(point, state.now) }));
    };
    return decides ? [true, false].some(winsWith) : observes ? [true, false].every(winsWith) : winsWith();
  }

  function winsFrom(state) {
    const { times, letters, now } = state;
    const pending = [...times.keys()].filter((point) => times[point] === PENDING);
    const running = pending.map((point) => links.get(point)).filter((link) => link && hasOccurred(times[link.from]));
    const isOverdue = (link) => now >= Math.max(latest(link, times[link.from]), earliest(link, times[link.from]));
    const endable = running.filter(
      (link) => isOverdue(link) || (now >= earliest(link, times[link.from]) && canEnd(link, now)),
    );
    if (!endable.every(({ to }) => winsAfter(state, to))) return false;
    if (endable.some(isOverdue)) return true;

    // A point that no wait of its own applies to means nothing, so it is placed at once.
    const own = pending.filter((point) => !links.has(point));
    const idle = own.find(
      (point) => waitsOf[point].length > 0 && waitsOf[point].every(({ label }) => truthOf(label, letters) === false),
    );
    if (idle !== undefined) return winsAfter(state, idle);
    const isReady = (point) => waitsLeft(state, point).every(({ from }) => times[from] !== PENDING);
    if (own.some((point) => isReady(point) && winsAfter(state, point))) return true;
    if (own.length === 0 && running.every(({ max }) => max === undefined)) return true;
    if (now >= (start + days) * grid) return false;
    const broken = requirements.map((item, index) => state.broken[index] || (!!item.prompt && isDue(item, state)));
    return wins(settled({ ...state, letters: { ...letters }, broken, now: now + 1 }));
  }

  /** The time of a point is forgotten once nothing that it is compared with is still to come. */
  function keyOf({ times, letters, broken, now }) {
    const isRead = times.map(() => false);
    const live = requirements.filter(({ label }) => truthOf(label, letters) !== false);
    for (const { from, to } of [...live, ...links.values()])
      if (times[from] === PENDING || times[to] === PENDING) isRead[from] = isRead[to] = true;
    const shown = times.map((time, point) => (hasOccurred(time) && !isRead[point] ? 'x' : String(time)));
    const stillBroken = live.map((item) => +broken[requirements.indexOf(item)]).join('');
    return `${now}|${shown}|${Object.entries(letters).sort()}|${stillBroken}`;
  }

  const known = new Map();
  function wins(state) {
    if (requirements.some(({ label }, index) => state.broken[index] && truthOf(label, state.letters))) return false;
    if (known.size > mostPositions) throw new TooManyPositions(`The game has over ${mostPositions} positions.`);
    const key = keyOf(state);
    if (!known.has(key)) known.set(key, winsFrom(state));
    return known.get(key);
  }

  return winsAfter({ times: timePoints.map(() => PENDING), letters: {}, broken: [], now: start * grid }, 0);
}
