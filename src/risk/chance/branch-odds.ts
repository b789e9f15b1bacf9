/** How likely each option of a choice is, from the shares that are stated and equal shares for the rest. */
import type { Selection } from '../../bpmn/translation.js';

/** By option. One that is not stated is `undefined`. */
export type Shares = (number | undefined)[];

/** The options of a choice are picked in their order, so it takes two chances to describe each. */
export interface BranchOdds {
  /** The chance that the option is the first that is picked. */
  first: number[];
  /** The chance that it is picked if an earlier one has been. */
  further: number[];
  /** Whether that is its chance in any case, whatever other options are open or picked. */
  isIndependent?: boolean;
}

/** At an inclusive gateway, a branch without a share is as likely as not, so that all combinations are equally so. */
const EVEN = 0.5;
const BISECTIONS = 50;

const sumOf = (numbers: Shares): number => numbers.reduce<number>((sum, number) => sum + (number ?? 0), 0);
const chanceOfNone = (chances: number[]): number => chances.reduce((none, chance) => none * (1 - chance), 1);

export function oddsOf(takes: Selection['takes'], shares: Shares): BranchOdds {
  if (takes === 'one') return { first: withEqualRest(shares), further: shares.map(() => 0) };
  if (takes === 'needed') return atLeastOne(shares);
  if (takes === 'any') return independent(shares);
  const [others, otherwise] = [shares.slice(0, -1), shares.at(-1)];
  return otherwise === undefined ? independent(others) : withDefault(others, otherwise);
}

/** Shares of which exactly one comes true. They are scaled to add up to 1, unless all are 0. */
export function withEqualRest(shares: Shares): number[] {
  const rest = Math.max(0, 1 - sumOf(shares)) / shares.filter((share) => share === undefined).length;
  const filled = shares.map((share) => share ?? rest);
  const sum = sumOf(filled) || 1;
  return filled.map((share) => share / sum);
}

function independent(shares: Shares): BranchOdds {
  const further = shares.map((share) => share ?? EVEN);
  const first = further.map((chance, option) => chance * chanceOfNone(further.slice(0, option)));
  return { first, further, isIndependent: true };
}

/** The default comes last, and is picked with the chance `none`. */
function withDefault(shares: Shares, none: number): BranchOdds {
  const { first, further } = atLeastOne(shares.map((share) => share && Math.min(1, share / (1 - none))));
  return { first: [...first.map((chance) => chance * (1 - none)), none], further };
}

/**
 * Options that are independent but for the rule that one is picked in any case. That rule divides each chance by the
 * chance `some` that any is picked, so this finds the `some` at which each comes out at its share.
 */
function atLeastOne(shares: Shares): BranchOdds {
  const equalRest = withEqualRest(shares);
  const even = EVEN / (1 - EVEN ** shares.length);
  const wanted = shares.map((share, option) => share ?? Math.max(even, equalRest[option]));
  if (sumOf(wanted) <= 1) return oddsOf('one', wanted);
  let [low, some] = [0, 1];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + some) / 2;
    if (1 - chanceOfNone(wanted.map((share) => share * middle)) > middle) low = middle;
    else some = middle;
  }
  const { first, further } = independent(wanted.map((share) => share * some));
  return { first: withEqualRest(first), further };
}
