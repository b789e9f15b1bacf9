/**
 * Functions from moments to moments that never fall, and whose pieces are flat or rise as fast as time does. The end of
 * a duration on a calendar is such a function of its start. Moments are whole numbers, and all results are exact.
 *
 * An operation takes the `domain` on which its result has to be right. Beyond it, the outermost pieces just go on.
 */
import type { Period } from '../../../calendar/periods.js';
import { countWhile } from '../../../common/count-while.js';

/** Later than every moment. Unlike `Infinity`, it survives JSON. */
export const END_OF_TIME = 2 ** 50;

/** From `from` until the next piece, the value is `slope × moment + offset`. */
export interface Piece {
  from: number;
  slope: 0 | 1;
  offset: number;
}

export type Monotone = readonly Piece[];

export const shift = (offset: number): Monotone => [{ from: -END_OF_TIME, slope: 1, offset }];

const valueIn = ({ slope, offset }: Piece, moment: number): number => slope * moment + offset;

const indexAt = (f: Monotone, moment: number): number =>
  Math.max(0, countWhile(f.length, (index) => f[index].from <= moment) - 1);

export const valueAt = (f: Monotone, moment: number): number => valueIn(f[indexAt(f, moment)], moment);

/** Calls `visit` with each piece that meets the period, and the part of the period that it has. */
function eachPiece(f: Monotone, { from, to }: Period, visit: (piece: Piece, from: number, to: number) => void): void {
  for (let index = indexAt(f, from), start = from; start < to; index++) {
    const end = Math.min(to, f[index + 1]?.from ?? to);
    visit(f[index], start, end);
    start = end;
  }
}

/** Collects pieces from left to right, and joins those that lie on one line. */
class Pieces {
  readonly list: Piece[] = [];

  add(from: number, to: number, slope: 0 | 1, offset: number): void {
    if (from >= to) return;
    const last = this.list.at(-1);
    if (last && valueIn(last, from) === slope * from + offset && (last.slope === slope || to === from + 1)) return;
    // A piece that has a single moment has no slope of its own, so the next one may take it over.
    if (last?.from === from - 1 && valueIn(last, last.from) === slope * last.from + offset)
      this.list[this.list.length - 1] = { from: last.from, slope, offset };
    else this.list.push({ from, slope, offset });
  }
}

/** The time that lies in the set, from the beginning of the domain up to a moment. */
export function timeWithin(set: readonly Period[], domain: Period): Monotone {
  const pieces = new Pieces();
  let [reached, sum] = [domain.from, 0];
  for (const { from, to } of set) {
    pieces.add(reached, from, 0, sum);
    pieces.add(from, to, 1, sum - from);
    [reached, sum] = [to, sum + to - from];
  }
  pieces.add(reached, END_OF_TIME, 0, sum);
  return pieces.list;
}

/** The first moment of the set that is no earlier, or `END_OF_TIME`. */
export function nextIn(set: readonly Period[]): Monotone {
  const pieces = new Pieces();
  let reached = -END_OF_TIME;
  for (const { from, to } of set) {
    pieces.add(reached, from, 0, from);
    pieces.add(from, to, 1, 0);
    reached = to;
  }
  pieces.add(reached, END_OF_TIME, 0, END_OF_TIME);
  return pieces.list;
}

/** The beginning of the period of the set that holds the moment just before, or else the moment itself. */
export function backThrough(set: readonly Period[]): Monotone {
  const pieces = new Pieces();
  let reached = -END_OF_TIME;
  for (const { from, to } of set) {
    pieces.add(reached, from, 1, 0);
    pieces.add(from, to + 1, 0, from);
    reached = to + 1;
  }
  pieces.add(reached, END_OF_TIME, 1, 0);
  return pieces.list;
}

/** `outer` of `inner` plus `added`. Where `inner` is `END_OF_TIME`, so is the result. */
export function compose(outer: Monotone, inner: Monotone, domain: Period, added = 0): Monotone {
  const pieces = new Pieces();
  // The values of `inner` never fall, so one pass over `outer` is enough.
  let index = indexAt(outer, valueAt(inner, domain.from) + added);
  eachPiece(inner, domain, (piece, from, to) => {
    const offset = piece.offset + added;
    if (piece.offset >= END_OF_TIME) return pieces.add(from, to, 0, END_OF_TIME);
    for (let start = from; start < to;) {
      const value = piece.slope * start + offset;
      while (index + 1 < outer.length && outer[index + 1].from <= value) index++;
      if (piece.slope === 0) return pieces.add(from, to, 0, Math.min(END_OF_TIME, valueIn(outer[index], value)));
      const end = index + 1 < outer.length ? Math.min(to, outer[index + 1].from - offset) : to;
      pieces.add(start, end, outer[index].slope, valueIn(outer[index], offset));
      start = end;
    }
  });
  return pieces.list;
}

/** `f` plus a constant. */
export const plus = (f: Monotone, amount: number): Monotone =>
  f.map((piece) => (piece.offset >= END_OF_TIME ? piece : { ...piece, offset: piece.offset + amount }));

/** For each value, the first moment of the domain at which `f` reaches it, or `END_OF_TIME`. */
export function inverse(f: Monotone, domain: Period): Monotone {
  const pieces = new Pieces();
  let reached = -END_OF_TIME;
  eachPiece(f, domain, (piece, from, to) => {
    const [first, last] = [valueIn(piece, from), valueIn(piece, to - 1)];
    pieces.add(reached, first + 1, 0, from);
    pieces.add(first + 1, last + 1, 1, -piece.offset);
    reached = last + 1;
  });
  pieces.add(reached, END_OF_TIME, 0, END_OF_TIME);
  return pieces.list;
}

/** Cuts the domain into periods in each of which both have one piece, and `f` is either at most `g` or above it. */
function eachComparison(
  f: Monotone,
  g: Monotone,
  domain: Period,
  visit: (isAtMost: boolean, ofF: Piece, ofG: Piece, from: number, to: number) => void,
): void {
  eachPiece(f, domain, (ofF, start, end) =>
    eachPiece(g, { from: start, to: end }, (ofG, from, to) => {
      const excess = valueIn(ofF, from) - valueIn(ofG, from);
      const isAtMost = excess <= 0;
      const closesIn = isAtMost ? ofF.slope > ofG.slope : ofF.slope < ofG.slope;
      const crossing = closesIn ? Math.min(to, from + (isAtMost ? 1 - excess : excess)) : to;
      visit(isAtMost, ofF, ofG, from, crossing);
      if (crossing < to) visit(!isAtMost, ofF, ofG, crossing, to);
    }),
  );
}

/** The set of the moments at which `f` is at most `g`. */
export function whereAtMost(f: Monotone, g: Monotone, domain: Period): Period[] {
  const set: Period[] = [];
  eachComparison(f, g, domain, (isAtMost, _f, _g, from, to) => {
    if (!isAtMost) return;
    if (set.at(-1)?.to === from) set.at(-1)!.to = to;
    else set.push({ from, to });
  });
  return set;
}

/** At each moment the lesser, or the greater, of the two. */
export function extreme(which: 'least' | 'greatest', f: Monotone, g: Monotone, domain: Period): Monotone {
  const pieces = new Pieces();
  eachComparison(f, g, domain, (isAtMost, ofF, ofG, from, to) => {
    const { slope, offset } = isAtMost === (which === 'least') ? ofF : ofG;
    pieces.add(from, to, slope, offset);
  });
  return pieces.list;
}
