/** Turns a valid network with calendars into a `Game`. Throws `GaveUp` for one that the method cannot take. */
import type { Calendar } from '../../../calendar/calendar.js';
import type { Constraint, Network, TimePoint } from '../../../network/network.js';
import type { Budget } from '../../budget.js';
import { Ancestry } from './ancestry.js';
import { addCallOffs } from './call-offs.js';
import {
  markLetter,
  NO_TIME,
  unsupported,
  type Bound,
  type Game,
  type Point,
  type Sources,
  type Wait,
} from './game.js';
import { completeWaits } from './implied-waits.js';
import { LabelReader } from './labels.js';
import { EVERYWHERE, NOWHERE, RunSets, type Bdd } from './run-sets.js';

export function compileGame(network: Network, budget: Budget): Game {
  if (network.hyperConstraints.length > 0) throw unsupported('hyper-constraints');
  const sets = new RunSets(budget);
  const timePoints = inOrderOfWaits(network);
  const labels = new LabelReader(sets, timePoints, network.conditions);
  const calendars = new Map(network.calendars?.map((calendar) => [calendar.id, calendar]));
  const points = timePoints.map(({ id, observes, decides, marks }, point): Point => ({
    id,
    waits: [],
    endsLink: false,
    choice: observes === undefined ? (decides === undefined ? undefined : 'decides') : 'observes',
    callOffs: [],
    // A mark tells when its point occurs, even if nothing can call that off.
    occurs: marks !== undefined || labels.canBeCalledOff(point) ? sets.letter(markLetter(point)) : EVERYWHERE,
    pins: [],
  }));
  const starts = (network.start?.whileOpen ?? []).map(({ calendar, label }) => ({
    runs: labels.runsOf(label, 0),
    calendar: calendars.get(calendar)!,
  }));
  const game: Game = {
    sets,
    points,
    limits: [],
    starts,
    calendars: [...calendars.values()],
    unfollowed: NOWHERE,
    inexact: NOWHERE,
  };

  addRequirements(game, network, labels, calendars);
  const ancestry = new Ancestry(game);
  addCallOffs(game, labels, ancestry);
  completeWaits(game, ancestry);
  return game;
}

/** A point of the network, with the start of its link if it ends one. */
type OrderedPoint = TimePoint & { linkStart?: string };

/** The points in the order of the network, except that each comes after those that it waits for. */
function inOrderOfWaits({ timePoints, constraints, contingentLinks }: Network): OrderedPoint[] {
  const linkStarts = new Map(contingentLinks.map(({ from, to }) => [to, from]));
  const awaited = new Map(timePoints.map(({ id }) => [id, linkStarts.has(id) ? [linkStarts.get(id)!] : []]));
  for (const { from, to, ordered } of constraints) if (ordered && !linkStarts.has(to)) awaited.get(to)!.push(from);
  const byId = new Map(timePoints.map((point) => [point.id, { ...point, linkStart: linkStarts.get(point.id) }]));
  const [ordered, begun] = [new Set<string>(), new Set<string>()];
  for (const stack = timePoints.map(({ id }) => id).reverse(); stack.length > 0;) {
    const id = stack.at(-1)!;
    const missing = awaited.get(id)!.filter((other) => !ordered.has(other));
    if (missing.length === 0) ordered.add(stack.pop()!);
    else if (begun.has(id)) throw unsupported('time-points that are ordered in a circle');
    else stack.push(...missing);
    begun.add(id);
  }
  const [first] = timePoints;
  if (first && (awaited.get(first.id)!.length > 0 || first.unless?.length))
    throw unsupported('a first time-point that waits or is called off, since that point starts the case');
  return [...ordered].map((id) => byId.get(id)!);
}

function addRequirements(game: Game, network: Network, labels: LabelReader, calendars: Map<string, Calendar>): void {
  const { points, limits } = game;
  const numbers = new Map(points.map(({ id }, point) => [id, point]));
  const boundOf = (item: Constraint, side: 'min' | 'max', sign = 1): Bound | undefined =>
    item[side] === undefined
      ? undefined
      : { amount: sign * item[side], calendar: calendars.get(item[`${side}Calendar`]!) };
  const waitOf = (item: Constraint, runs: Bdd, sources: Sources): Wait => {
    const min = boundOf(item, 'min') ?? NO_TIME;
    return {
      from: numbers.get(item.from)!,
      runs,
      min: min.amount < 0 ? NO_TIME : min,
      max: boundOf(item, 'max'),
      sources,
    };
  };

  network.contingentLinks.forEach((link, index) => {
    const waits = [waitOf(link, EVERYWHERE, 1n << BigInt(network.constraints.length + index))];
    Object.assign(points[numbers.get(link.to)!], { waits, endsLink: true });
  });
  network.constraints.forEach((item, index) => {
    const [from, to] = [numbers.get(item.from)!, numbers.get(item.to)!];
    const [runs, sources] = [labels.runsOf(item.label, to), 1n << BigInt(index)];
    if (runs === NOWHERE) return;
    if (item.prompt) points[to].pins.push({ runs, sources });
    if (item.ordered && !points[to].endsLink) {
      points[to].waits.push(waitOf(item, runs, sources));
      return;
    }
    // The environment orders the moves within one instant, so the end of a link is sure to be later only after it.
    const min = item.ordered && !(item.min! > 0) ? { amount: -1 } : boundOf(item, 'min', -1);
    if (min) limits.push({ head: from, tail: to, bound: min, runs, sources });
    if (item.max !== undefined) limits.push({ head: to, tail: from, bound: boundOf(item, 'max')!, runs, sources });
  });
}
