/**
 * Rewrites a network in the terms that Kappa, Esse and CSTNU Tool share: labelled points, upper bounds in whole
 * numbers, bounded links, simple names. Every step keeps the verdict and notes what it changed. What has no such form
 * is refused.
 */
import { labelOf, literalsOf } from '../../network/label.js';
import { quotedExactly } from '../../common/quoted.js';
import { reactionOf, type Constraint, type Label, type Network, type Reaction } from '../../network/network.js';
import { REACTION_COMMENT } from '../reaction-comment.js';
import { quotedList, OrderLostError, UnwritableError } from '../unwritable.js';
import type { WriteOptions } from '../written.js';
import { expanderFor, TooManyTerms } from './conditions.js';
import { singleLetters, UniqueNames } from './names.js';
import { ordersThatMatter, pointLabelsOf } from './instant-order.js';
import { rescalingFor, type Rescaling } from './units.js';

/** What one of the other tools can read. */
export interface Dialect {
  name: string;
  /** Words that cannot name a point. */
  reserved: string[];
  /** The letters there are. Without it, any word is one. */
  alphabet?: string[];
  /** What else it cannot hold: a description, and the points that it concerns. */
  lacks: [what: string, points: string[]][];
}

/** `to − from ≤ max` */
export interface UpperBound {
  from: string;
  to: string;
  max: number;
  label: Label;
}

export interface PortableNetwork {
  points: { id: string; observes?: string; decides?: string; label: Label }[];
  bounds: UpperBound[];
  links: { from: string; to: string; min: number; max: number }[];
  /** Only if it is not the one that a reader would take by default. */
  reaction?: Reaction;
  notes: string[];
  /** One line for each name that changed. */
  legend: string[];
  /** A name for a further point. */
  fresh(like: string): string;
}

type Refuse = (what: string, Refusal?: typeof UnwritableError) => never;

/** Throws an `UnwritableError` if the dialect cannot hold the network. */
export function toPortableNetwork(given: Network, dialect: Dialect, options: WriteOptions): PortableNetwork {
  const refuse: Refuse = (what, Refusal = UnwritableError) => {
    throw new Refusal(`${dialect.name} cannot hold ${what}.`);
  };
  const lacks = [...dialect.lacks, ...commonLacks(given)].filter(([, points]) => points.length > 0);
  if (lacks.length > 0) refuse(lacks.map(([what, points]) => `${what} (${elementsOf(points, given)})`).join(', or '));

  const notes: string[] = [];
  const network = { ...given, constraints: expandedConstraints(given, refuse) };
  if (given.conditions.length > 0) notes.push('Conditions are written out as the labels that they stand for.');

  const reaction = reactionOf(network) || 'instantaneous';
  const { labels, stated } = pointLabelsOf(network);
  if (reaction === 'instantaneous') notes.push(...notesOnLostOrder(network, stated, options, refuse));

  const bounds = network.constraints.filter((constraint) => !stated.has(constraint)).flatMap(upperBoundsOf);
  const times = [...bounds.map(({ max }) => max), ...network.contingentLinks.flatMap(({ min, max }) => [min, max!])];
  const rescaling =
    rescalingFor(typeof reaction === 'number' ? [...times, reaction] : times) ??
    refuse('these times, which fit 32-bit whole numbers in no unit');
  if (rescaling.note) notes.push(rescaling.note);

  const isDefault = reaction === (network.contingentLinks.length > 0 ? 'instantaneous' : 'standard');
  const written = typeof reaction === 'number' ? rescaling.convert(reaction) : reaction;
  if (!isDefault) notes.push(`The reaction (${written}) stands in a comment. Other tools have to be told of it.`);

  const names = namesFor(network, dialect);
  const { legend, fresh } = names;
  if (legend.length > 0) notes.push("Names that the format does not take are replaced. The file's comments list them.");
  const parts = renamedAndRescaled(network, labels, bounds, names, rescaling);
  return { ...parts, reaction: isDefault ? undefined : written, notes, legend, fresh };
}

/** For a message: the model elements that these time-points stand for, or else their ids. */
function elementsOf(points: string[], { timePoints }: Network): string {
  const elements = new Map(timePoints.map(({ id, element }) => [id, element ?? id]));
  return quotedList(points.map((id) => elements.get(id)!));
}

/**
 * An order within one instant is lost if it can matter and is not among those `stated` by the labels of points. That is
 * refused, or with `dropOrder` noted.
 */
function notesOnLostOrder(
  network: Network,
  stated: Set<Constraint>,
  { dropOrder }: WriteOptions,
  refuse: Refuse,
): string[] {
  const laterPoints = ordersThatMatter(network)
    .filter((order) => !stated.has(order))
    .map(({ to }) => to);
  if (laterPoints.length === 0) return [];
  const order = `the order of events within one instant (before ${elementsOf(laterPoints, network)})`;
  if (!dropOrder) refuse(order, OrderLostError);
  return [`The format cannot hold ${order}: they are only no earlier than what they follow.`];
}

function renamedAndRescaled(
  { timePoints, contingentLinks }: Network,
  pointLabels: Map<string, Label>,
  bounds: UpperBound[],
  { point, letter, label }: PortableNames,
  { convert }: Rescaling,
): Pick<PortableNetwork, 'points' | 'bounds' | 'links'> {
  return {
    points: timePoints.map(({ id, observes, decides }) => ({
      id: point(id),
      observes: observes && letter(observes),
      decides: decides && letter(decides),
      label: label(pointLabels.get(id) ?? ''),
    })),
    bounds: bounds.map((bound) => ({
      from: point(bound.from),
      to: point(bound.to),
      max: convert(bound.max),
      label: label(bound.label),
    })),
    links: contingentLinks.map(({ from, to, min, max }) => ({
      from: point(from),
      to: point(to),
      min: convert(min),
      max: convert(max!),
    })),
  };
}

/** What none of the other tools can hold. */
function commonLacks({ timePoints, contingentLinks, hyperConstraints }: Network): Dialect['lacks'] {
  const racing = timePoints.filter(({ marks, unless }) => marks !== undefined || unless?.length);
  const unbounded = contingentLinks.filter(({ max }) => max === undefined);
  const disjunctive = hyperConstraints.filter(({ heads }) => Object.keys(heads).length > 1);
  return [
    ['races, in which one event calls another off', racing.map(({ id }) => id)],
    ['uncertain durations without an upper bound', unbounded.map(({ to }) => to)],
    ['hyper-constraints', disjunctive.map(({ tail }) => tail)],
  ];
}

/** The constraints, with conditions written out and hyper-constraints of one head as ordinary ones. */
function expandedConstraints(network: Network, refuse: Refuse): Constraint[] {
  const expand = expanderFor(network.conditions);
  const single = network.hyperConstraints.flatMap(({ tail, heads, label }) =>
    Object.entries(heads).map(([to, max]) => ({ from: tail, to, max, label })),
  );
  return [...network.constraints, ...single].flatMap((constraint: Constraint) => {
    try {
      return expand(constraint.label).map((label) => ({ ...constraint, label }));
    } catch (error) {
      if (!(error instanceof TooManyTerms)) throw error;
      return refuse(`the label ${quotedExactly(constraint.label!)}, whose conditions stand for too many plain labels`);
    }
  });
}

function upperBoundsOf({ from, to, min, max, ordered, label = '' }: Constraint): UpperBound[] {
  const least = ordered ? Math.max(0, min ?? 0) : min;
  return [
    ...(max === undefined ? [] : [{ from, to, max, label }]),
    ...(least === undefined ? [] : [{ from: to, to: from, max: 0 - least, label }]),
  ];
}

type Renaming = (name: string) => string;
type PortableNames = Record<'point' | 'letter' | 'label' | 'fresh', Renaming> & { legend: string[] };

function namesFor({ timePoints }: Network, { reserved, alphabet }: Dialect): PortableNames {
  const ids = timePoints.map(({ id }) => id);
  const pointNames = new UniqueNames(ids, reserved);
  const disclosed = timePoints.flatMap(({ observes, decides }) => observes ?? decides ?? []);
  const letters = alphabet ? singleLetters(disclosed, alphabet) : new UniqueNames(disclosed, reserved).renamed;
  const letter: Renaming = (name) => letters.get(name) ?? name;
  const lines = (kind: string, renamed: Map<string, string>): string[] =>
    [...renamed].map(([old, name]) => `${kind} ${name} is ${JSON.stringify(old)}`);
  return {
    point: (id) => pointNames.renamed.get(id) ?? id,
    letter,
    label: (label) => labelOf(literalsOf(label).map((literal) => ({ ...literal, letter: letter(literal.letter) }))),
    fresh: (like) => pointNames.fresh(like),
    legend: [...lines('Time-point', pointNames.renamed), ...lines('Letter', letters)],
  };
}

/** What a file says of itself, one line each, with nothing in it that could end a comment. */
export function commentsOf({ reaction, notes, legend }: PortableNetwork): string[] {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const lines = [...notes, ...legend].map((line) =>
    line.replace(/(?<=-)-|[\u007f-\u009f\u2028\u2029\ufffe\uffff]/g, escaped),
  );
  return reaction === undefined ? lines : [`${REACTION_COMMENT} ${reaction}`, ...lines];
}
