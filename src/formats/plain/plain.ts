/**
 * A network in the terms of other tools: labelled points, upper bounds in whole numbers, bounded links, simple names.
 * Every step keeps the verdict, and says what it changed; what has no such form is refused.
 */
import { labelOf, literalsOf } from '../../network/label.js';
import { quoted } from '../../network/network-error.js';
import { reactionOf, type Constraint, type Label, type Network, type Reaction } from '../../network/network.js';
import { REACTION_COMMENT } from '../reaction-comment.js';
import { listed, OrderLostError, UnwritableError } from '../unwritable.js';
import { expanderFor, TooManyTerms } from './conditions.js';
import { singleLetters, Words } from './names.js';
import { ordersThatMatter, pointLabelsOf } from './order.js';
import { unitFor } from './units.js';

export interface PlainOptions {
  /** Writes `min` 0 for an order within one instant that the format cannot state, instead of refusing. */
  dropOrder?: boolean;
}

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
export interface Bound {
  from: string;
  to: string;
  max: number;
  label: Label;
}

export interface Plain {
  points: { id: string; observes?: string; decides?: string; label: Label }[];
  bounds: Bound[];
  links: { from: string; to: string; min: number; max: number }[];
  /** Only if it is not the one that a reader would take by default. */
  reaction?: Reaction;
  notes: string[];
  /** One line for each name that changed. */
  legend: string[];
  /** A name for a further point. */
  fresh(like: string): string;
}

export function plainForm(given: Network, dialect: Dialect, { dropOrder }: PlainOptions): Plain {
  const elements = new Map(given.timePoints.map(({ id, element }) => [id, element ?? id]));
  const named = (points: string[]): string => listed(points.map((id) => elements.get(id)!));
  const refuse = (what: string, Refusal = UnwritableError): never => {
    throw new Refusal(`${dialect.name} cannot hold ${what}.`);
  };
  const lacks = [...dialect.lacks, ...commonLacks(given)].filter(([, points]) => points.length > 0);
  if (lacks.length > 0) refuse(lacks.map(([what, points]) => `${what} (${named(points)})`).join(', or '));

  const notes: string[] = [];
  const network = { ...given, constraints: expanded(given, refuse) };
  if (given.conditions.length > 0) notes.push('Conditions are written out as the labels that they stand for.');
  const reaction = reactionOf(network) || 'instantaneous';
  const { labels, stated } = pointLabelsOf(network);
  const lost = reaction === 'instantaneous' ? ordersThatMatter(network).filter((order) => !stated.has(order)) : [];
  if (lost.length > 0) {
    const order = `the order of events within one instant (before ${named(lost.map(({ to }) => to))})`;
    if (!dropOrder) refuse(order, OrderLostError);
    notes.push(`The format cannot hold ${order}: they are only no earlier than what they follow.`);
  }

  const bounds = network.constraints.filter((constraint) => !stated.has(constraint)).flatMap(boundsOf);
  const times = [...bounds.map(({ max }) => max), ...network.contingentLinks.flatMap(({ min, max }) => [min, max!])];
  const unit =
    unitFor(typeof reaction === 'number' ? [...times, reaction] : times) ??
    refuse('these times, which fit 32-bit whole numbers in no unit');
  if (unit.note) notes.push(unit.note);
  const isDefault = reaction === (network.contingentLinks.length > 0 ? 'instantaneous' : 'standard');
  const written = typeof reaction === 'number' ? unit.convert(reaction) : reaction;
  if (!isDefault) notes.push(`The reaction (${written}) stands in a comment. Other tools have to be told of it.`);

  const { point, letter, label, legend, fresh } = namesFor(network, dialect);
  if (legend.length > 0) notes.push("Names that the format does not take are replaced. The file's comments list them.");
  return {
    points: network.timePoints.map(({ id, observes, decides }) => ({
      id: point(id),
      observes: observes && letter(observes),
      decides: decides && letter(decides),
      label: label(labels.get(id) ?? ''),
    })),
    bounds: bounds.map((bound) => ({
      from: point(bound.from),
      to: point(bound.to),
      max: unit.convert(bound.max),
      label: label(bound.label),
    })),
    links: network.contingentLinks.map(({ from, to, min, max }) => ({
      from: point(from),
      to: point(to),
      min: unit.convert(min),
      max: unit.convert(max!),
    })),
    reaction: isDefault ? undefined : written,
    notes,
    legend,
    fresh,
  };
}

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

function expanded(network: Network, refuse: (what: string) => never): Constraint[] {
  const expand = expanderFor(network.conditions);
  const single = network.hyperConstraints.flatMap(({ tail, heads, label }) =>
    Object.entries(heads).map(([to, max]) => ({ from: tail, to, max, label })),
  );
  return [...network.constraints, ...single].flatMap((constraint: Constraint) => {
    try {
      return expand(constraint.label).map((label) => ({ ...constraint, label }));
    } catch (error) {
      if (!(error instanceof TooManyTerms)) throw error;
      return refuse(`the label ${quoted(constraint.label!)}, whose conditions stand for too many plain labels`);
    }
  });
}

function boundsOf({ from, to, min, max, ordered, label = '' }: Constraint): Bound[] {
  const least = ordered ? Math.max(0, min ?? 0) : min;
  return [
    ...(max === undefined ? [] : [{ from, to, max, label }]),
    ...(least === undefined ? [] : [{ from: to, to: from, max: 0 - least, label }]),
  ];
}

type Renaming = (name: string) => string;

function namesFor(
  { timePoints }: Network,
  { reserved, alphabet }: Dialect,
): Record<'point' | 'letter' | 'label' | 'fresh', Renaming> & { legend: string[] } {
  const ids = timePoints.map(({ id }) => id);
  const words = new Words(ids, reserved);
  const disclosed = timePoints.flatMap(({ observes, decides }) => observes ?? decides ?? []);
  const letters = alphabet ? singleLetters(disclosed, alphabet) : new Words(disclosed, reserved).renamed;
  const letter: Renaming = (name) => letters.get(name) ?? name;
  const lines = (kind: string, renamed: Map<string, string>): string[] =>
    [...renamed].map(([old, name]) => `${kind} ${name} is ${JSON.stringify(old)}`);
  return {
    point: (id) => words.renamed.get(id) ?? id,
    letter,
    label: (label) => labelOf(literalsOf(label).map((literal) => ({ ...literal, letter: letter(literal.letter) }))),
    fresh: (like) => words.fresh(like),
    legend: [...lines('Time-point', words.renamed), ...lines('Letter', letters)],
  };
}

/** What a file says of itself, one line each, with nothing in it that could end a comment. */
export function commentsOf({ reaction, notes, legend }: Plain): string[] {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const lines = [...notes, ...legend].map((line) =>
    line.replace(/(?<=-)-|[\u007f-\u009f\u2028\u2029\ufffe\uffff]/g, escaped),
  );
  return reaction === undefined ? lines : [`${REACTION_COMMENT} ${reaction}`, ...lines];
}
