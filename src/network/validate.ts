/** What the types of a network cannot say: that its names refer to something, and that its links can be run. */
import { quotedExactly } from '../common/quoted.js';
import { didYouMean } from '../common/spelling.js';
import { fail, type NetworkPath } from './network-error.js';
import { needsInstantReaction, type ContingentLink, type Label, type Network, type TimePoint } from './network.js';
import { validateCalendars } from './validate-calendars.js';

/** Throws a `NetworkError` for the first fault. The solvers and the verifier take only networks that pass. */
export function validateNetwork(network: Network): void {
  const names = new Names(network);
  network.timePoints.forEach(({ unless }, index) =>
    unless?.forEach((label, at) => names.label(label, ['timePoints', index, 'unless', at])),
  );
  const isSurelyValid = names.quickTestOfLabels();
  network.constraints.forEach(({ from, to, min = 0, max = 0, label = '' }, index) => {
    if (names.has(from) && names.has(to) && Number.isFinite(min + max) && isSurelyValid(label)) return;
    names.point(from, ['constraints', index, 'from']);
    names.point(to, ['constraints', index, 'to']);
    names.label(label, ['constraints', index, 'label']);
    finite(min, ['constraints', index, 'min']);
    finite(max, ['constraints', index, 'max']);
  });
  validateLinks(network, names);
  validateHyperConstraints(network, names);
  validateCalendars(network, (label, path) => names.label(label, path));
  validateReaction(network);
}

function finite(value: number | undefined, path: NetworkPath): void {
  if (value !== undefined && !Number.isFinite(value))
    fail(path, `${value} is no time. Give a finite number, or leave the bound out.`);
}

/** With more letters than this, one regular expression for all labels is no shortcut. */
const MAX_LETTERS_IN_A_PATTERN = 64;
const LETTER_FIELDS = ['observes', 'decides', 'marks'] as const;

/** The time-points and letters that a network defines. */
class Names {
  private readonly points = new Map<string, TimePoint>();
  /** Both literals of each letter, and whether it is a decision. */
  private readonly literals = new Map<string, boolean>();
  private readonly validLabels = new Set<Label | undefined>();

  constructor({ timePoints, conditions }: Network) {
    timePoints.forEach((point, index) => {
      const { id } = point;
      if (id === '') fail(['timePoints', index, 'id'], 'The id is empty. Give the time-point a name.');
      if (this.points.has(id))
        fail(['timePoints', index, 'id'], `Two time-points are called ${quotedExactly(id)}. Rename one of them.`);
      if (point.observes !== undefined && point.decides !== undefined)
        fail(['timePoints', index], `${quotedExactly(id)} both observes and decides. Make it two time-points.`);
      this.points.set(id, point);
      for (const field of LETTER_FIELDS) this.define(point[field], field === 'decides', ['timePoints', index, field]);
    });
    conditions.forEach(({ letter, anyOf }, index) => {
      anyOf.forEach((label, at) =>
        this.label(label, ['conditions', index, 'anyOf', at], 'A condition reads only the conditions above it.'),
      );
      this.define(letter, false, ['conditions', index, 'letter']);
    });
  }

  has(id: string): boolean {
    return this.points.has(id);
  }

  /** A fast test that passes most valid labels and no invalid one. Only a label that fails it is taken apart. */
  quickTestOfLabels(): (label: Label) => boolean {
    const letters = [...this.literals.keys()].filter((literal) => /^\w{1,40}$/.test(literal));
    if (letters.length === 0 || letters.length > MAX_LETTERS_IN_A_PATTERN) return (label) => label === '';
    const pattern = new RegExp(`^(?:!?(?:${letters.join('|')})(?: |$)){0,${letters.length}}$`);
    return (label) => pattern.test(label);
  }

  point(id: string, path: NetworkPath): TimePoint {
    const point = this.points.get(id);
    if (point) return point;
    const cure = didYouMean(id, this.points.keys(), 'Add it to the time-points.');
    return fail(path, `There is no time-point ${quotedExactly(id)}. ${cure}`);
  }

  label(label: Label | undefined, path: NetworkPath, otherwise = 'Let a time-point observe or decide it.'): void {
    if (this.validLabels.has(label)) return;
    for (const word of wordsOf(label)) {
      if (this.literals.has(word)) continue;
      const cure = /^[¬~-]|^!$|.!|[,&∧]/.test(word)
        ? 'Write a label as letters with spaces between them, and ! before one that is false: "a !b".'
        : didYouMean(word, this.literals.keys(), otherwise);
      fail(path, `There is no letter ${quotedExactly(word.replace(/^!(?=.)/, ''))}. ${cure}`);
    }
    this.validLabels.add(label);
  }

  isDecision(literal: string): boolean {
    return this.literals.get(literal) === true;
  }

  private define(letter: string | undefined, decision: boolean, path: NetworkPath): void {
    if (letter === undefined) return;
    if (!/^[^\s!]\S*$/.test(letter))
      fail(path, `${quotedExactly(letter)} cannot be a letter. Use one word that does not start with "!".`);
    if (this.literals.has(letter))
      fail(path, `The letter ${quotedExactly(letter)} gets its value in two places. Rename one of them.`);
    this.literals.set(letter, decision).set(`!${letter}`, decision);
  }
}

function wordsOf(label: Label | undefined): string[] {
  return label?.match(/\S+/g) ?? [];
}

function validateLinks({ contingentLinks }: Network, names: Names): void {
  const startOf = new Map<string, string>();
  contingentLinks.forEach(({ from, to, min, max }, index) => {
    const path = (field: string): NetworkPath => ['contingentLinks', index, field];
    names.point(from, path('from'));
    if (names.point(to, path('to')).decides !== undefined)
      fail(
        path('to'),
        `${quotedExactly(to)} ends a contingent link, so it cannot decide. Decide at a time-point after it.`,
      );
    if (startOf.has(to))
      fail(path('to'), `Two contingent links end at ${quotedExactly(to)}. Give each link an end of its own.`);
    finite(min, path('min'));
    finite(max, path('max'));
    if (min < 0) fail(path('min'), `A contingent link cannot take ${min}. Give a least duration of 0 or more.`);
    if (max !== undefined && max < min)
      fail(path('max'), `A contingent link cannot take from ${min} to ${max}. Put the lesser duration first.`);
    startOf.set(to, from);
  });
  refuseCyclesOfLinks(contingentLinks, startOf);
}

/** Walks back from the end of each link. A walk that comes to a point that it has marked itself has found a cycle. */
function refuseCyclesOfLinks(contingentLinks: ContingentLink[], startOf: Map<string, string>): void {
  const reachedFrom = new Map<string, number>();
  contingentLinks.forEach(({ to }, index) => {
    let point: string | undefined = to;
    for (; point !== undefined && !reachedFrom.has(point); point = startOf.get(point)) reachedFrom.set(point, index);
    if (point !== undefined && reachedFrom.get(point) === index)
      fail(
        ['contingentLinks', index],
        `Contingent links lead from ${quotedExactly(point)} back to it, so none of them can start. Remove one.`,
      );
  });
}

function validateHyperConstraints({ hyperConstraints, contingentLinks }: Network, names: Names): void {
  if (hyperConstraints.length === 0) return;
  const startOf = new Map(contingentLinks.map(({ from, to }) => [to, from]));
  const certain = new Set<string>();
  const alwaysOccurs = (id: string, path: NetworkPath): void => {
    for (let at: string | undefined = id; at !== undefined && !certain.has(at); at = startOf.get(at)) {
      if (names.point(at, path).unless?.length)
        fail(
          path,
          `${quotedExactly(id)} can be called off. A hyper-constraint takes only time-points that always occur.`,
        );
      certain.add(at);
    }
  };

  hyperConstraints.forEach(({ tail, heads, label }, index) => {
    const path = (...steps: string[]): NetworkPath => ['hyperConstraints', index, ...steps];
    alwaysOccurs(tail, path('tail'));
    if (Object.keys(heads).length === 0) fail(path('heads'), 'There is no head. Give at least one, with its weight.');
    for (const [head, weight] of Object.entries(heads)) {
      alwaysOccurs(head, path('heads', head));
      finite(weight, path('heads', head));
    }
    names.label(label, path('label'));
    const other = wordsOf(label).find((word) => !names.isDecision(word));
    if (other !== undefined)
      fail(
        path('label'),
        `${quotedExactly(other)} is no decision. The label of a hyper-constraint holds decisions only.`,
      );
  });
}

function validateReaction(network: Network): void {
  const { reaction = 'instantaneous' } = network;
  if (typeof reaction === 'number' && !(reaction >= 0 && reaction < Infinity))
    fail(['reaction'], `${reaction} is no reaction time. Give a number of 0 or more.`);
  if (reaction !== 'instantaneous' && reaction !== 0 && needsInstantReaction(network))
    fail(
      ['reaction'],
      'Contingent links, races and calendars are defined for instantaneous reaction only. Say "instantaneous", or leave it out.',
    );
}
