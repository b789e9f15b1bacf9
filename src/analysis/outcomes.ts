/** Taking choices away from the environment. */
import { entryOf } from '../common/entry-of.js';
import { sideOfDuration } from '../network/bound-calendars.js';
import { labelOf, literalsOf, type Literal } from '../network/label.js';
import {
  hasCalendars,
  reactionOf,
  type Condition,
  type Constraint,
  type ContingentLink,
  type Label,
  type Network,
  type TimePoint,
} from '../network/network.js';
import { horizonOf } from './bounds.js';

/**
 * A copy in which the environment has these values for its letters, and the agent knows it beforehand. Constraints keep
 * their positions: one that can no longer bind loses its bounds.
 */
export function withOutcomes(network: Network, outcomes: ReadonlyMap<string, boolean>): Network {
  /** A constant, or the letter that has the same value. */
  const standIns = new Map<string, boolean | string>();
  const timePoints = network.timePoints.map((point): TimePoint => {
    const { observes, ...rest } = point;
    if (observes === undefined || !outcomes.has(observes)) return point;
    if (!outcomes.get(observes) || !point.unless?.length) {
      standIns.set(observes, outcomes.get(observes)!);
      return rest;
    }
    // The letter of a point that is called off is false whatever the environment wants.
    standIns.set(observes, point.marks ?? observes);
    return { ...rest, marks: point.marks ?? observes };
  });

  /** What is left of a label: none if it cannot hold. */
  const remainderOf = (label: Label): Label[] => {
    const open: Literal[] = [];
    for (const { letter, value } of literalsOf(label)) {
      const standIn = standIns.get(letter) ?? letter;
      if (typeof standIn === 'string') open.push({ letter: standIn, value });
      else if (standIn !== value) return [];
    }
    return [labelOf(open)];
  };
  // A condition gets its stand-in before any label that reads it is asked for.
  const remainders = new Map<Label, Label[]>();
  const remainder = (label: Label = ''): Label[] => entryOf(remainders, label, () => remainderOf(label));

  const conditions: Condition[] = [];
  for (const { letter, anyOf } of network.conditions) {
    const labels = anyOf.flatMap((label) => remainder(label));
    if (labels.length === 0 || labels.includes('')) standIns.set(letter, labels.length > 0);
    else conditions.push({ letter, anyOf: labels });
  }
  const whileOpen = network.start?.whileOpen?.flatMap((item) =>
    remainder(item.label).map((label) => ({ ...item, label })),
  );
  return {
    ...network,
    reaction: reactionOf(network),
    timePoints: timePoints.map((point) =>
      point.unless ? { ...point, unless: point.unless.flatMap((label) => remainder(label)) } : point,
    ),
    constraints: network.constraints.map((item) => {
      const [label] = remainder(item.label);
      return label === undefined ? { from: item.from, to: item.to } : { ...item, label };
    }),
    conditions,
    ...(whileOpen && { start: { ...network.start, whileOpen } }),
  };
}

/** A copy in which the links with these ends take just this long; for `null`, longer than any constraint reaches. */
export function withDurations(
  network: Network,
  durations: ReadonlyMap<string, number | null>,
  never = horizonOf(network),
): Network {
  const contingentLinks = network.contingentLinks.map((link) => {
    const duration = durations.get(link.to);
    if (duration === undefined) return link;
    const fixed = { ...link, min: duration ?? never, max: duration ?? never };
    if (!hasCalendars(network)) return fixed;
    const calendar = duration === null ? undefined : link[`${sideOfDuration(link, duration)}Calendar`];
    return { ...fixed, minCalendar: calendar, maxCalendar: calendar };
  });
  const absent = network.contingentLinks.filter(({ to }) => durations.get(to) === null);
  const constraints = [...network.constraints, ...absent.flatMap((link) => notAwaited(network, link, never))];
  return { ...network, constraints, contingentLinks };
}

/**
 * A link that never ends is given the duration `never` all the same. These constraints keep the agent from waiting that
 * long with the time-points of its own that race against the link's end.
 */
function notAwaited(
  { timePoints, contingentLinks }: Network,
  { from, to }: ContingentLink,
  never: number,
): Constraint[] {
  const { unless = [] } = timePoints.find(({ id }) => id === to)!;
  return timePoints
    .filter(({ marks }) => marks !== undefined && unless.includes(marks))
    .filter(({ id }) => !contingentLinks.some((link) => link.to === id))
    .map(({ id }) => ({ from, to: id, max: never / 2 }));
}

/**
 * For each letter, the value that the labels ask for more often: the one that makes more constraints bind. A condition
 * can hold in several ways, so its labels count only for the letters that the constraints leave undecided.
 */
export function demandingValues(network: Network): Map<string, boolean> {
  const votes = new Map<string, number>();
  const vote = (label: Label | undefined, weight: number): void => {
    for (const { letter, value } of literalsOf(label))
      votes.set(letter, (votes.get(letter) ?? 0) + (value ? weight : -weight));
  };
  for (const { label } of network.constraints) vote(label, 1);
  const direct = new Map(votes);
  for (const { letter, anyOf } of network.conditions.toReversed())
    for (const label of anyOf) vote(label, (votes.get(letter) ?? 0) / anyOf.length);
  return new Map([...votes].map(([letter, sum]) => [letter, (direct.get(letter) || sum) >= 0]));
}
