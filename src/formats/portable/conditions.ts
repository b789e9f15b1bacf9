/**
 * Expands a label that uses conditions into disjunctive normal form: labels without conditions, of which one must hold.
 */
import { literalsOf, type Literal } from '../../network/label.js';
import type { Condition, Label } from '../../network/network.js';

/** A conjunction of sorted literals, such as `['!a', 'b']`. */
type Term = string[];

const MAX_TERMS = 500;
/** A product may have this many terms before it is simplified. */
const MAX_UNSIMPLIFIED_TERMS = 20 * MAX_TERMS;

export class TooManyTerms extends Error {}

/** Gives no labels for one that never holds. Throws `TooManyTerms` where the expansion explodes. */
export function expanderFor(conditions: readonly Condition[]): (label: Label | undefined) => Label[] {
  /** For each literal of a condition its terms, or nothing if they are too many. */
  const meanings = new Map<string, Term[] | undefined>();
  const termsOf = ({ letter, value }: Literal): Term[] => {
    const literal = value ? letter : `!${letter}`;
    const terms = meanings.has(literal) ? meanings.get(literal) : [[literal]];
    if (!terms) throw new TooManyTerms(letter);
    return terms;
  };
  const whenTrue = (label: Label | undefined): Term[] => literalsOf(label).map(termsOf).reduce(product, [[]]);
  const whenFalse = (label: Label): Term[] =>
    literalsOf(label).flatMap(({ letter, value }) => termsOf({ letter, value: !value }));
  const define = (literal: string, expand: () => Term[]): void => {
    try {
      meanings.set(literal, simplified(expand()));
    } catch (error) {
      if (!(error instanceof TooManyTerms)) throw error;
      meanings.set(literal, undefined);
    }
  };

  for (const { letter, anyOf } of conditions) {
    define(letter, () => anyOf.flatMap(whenTrue));
    define(`!${letter}`, () => anyOf.map(whenFalse).reduce(product, [[]]));
  }
  return (label) => whenTrue(label).map((term) => term.join(' '));
}

const negated = (literal: string): string => (literal[0] === '!' ? literal.slice(1) : `!${literal}`);
const letterOf = (literal: string): string => (literal[0] === '!' ? literal.slice(1) : literal);

/** The conjunction of two disjunctions. */
function product(these: Term[], those: Term[]): Term[] {
  if (these.length * those.length > MAX_UNSIMPLIFIED_TERMS) throw new TooManyTerms();
  const joined = (one: Term, other: Term): Term[] =>
    other.some((literal) => one.includes(negated(literal)))
      ? []
      : [[...new Set([...one, ...other])].sort((a, b) => (letterOf(a) < letterOf(b) ? -1 : 1))];
  return simplified(these.flatMap((one) => those.flatMap((other) => joined(one, other))));
}

/** Drops a term that a shorter one covers, and joins two that differ in the sign of one letter. */
function simplified(terms: Term[]): Term[] {
  let kept: Term[] = [];
  const waiting = [...terms];
  const covers = (short: Term, long: Term): boolean => short.every((literal) => long.includes(literal));
  for (const term of waiting) {
    if (kept.some((other) => covers(other, term))) continue;
    const twin = kept.find((other) => other.length === term.length && differInOneSign(term, other));
    if (twin) waiting.push(term.filter((literal) => twin.includes(literal)));
    else kept = [...kept.filter((other) => !covers(term, other)), term];
    if (kept.length > MAX_TERMS) throw new TooManyTerms();
  }
  return kept;
}

function differInOneSign(one: Term, other: Term): boolean {
  const at = one.findIndex((literal, index) => literal !== other[index]);
  return other[at] === negated(one[at]) && one.every((literal, index) => index <= at || literal === other[index]);
}
