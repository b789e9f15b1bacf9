/**
 * Finds the name that a user most likely meant. The distance is worked out here because the usual Levenshtein packages
 * count a swap as two slips, which puts "mxa" as far from "max" as from "min".
 */
import { quotedExactly } from './quoted.js';

/** Lengths in characters. The time for a distance grows with the square of the length. */
const VERY_SHORT_NAME = 2;
const SHORT_TEXT = 4;
const LONGEST_TEXT = 100;

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other. */
function slipsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/**
 * The candidate that `text` is most likely a misspelling of, ignoring case: the nearest, and of those the first.
 * Unless `allowedSlips` says otherwise, a short text may be one slip away from it and a longer one two.
 */
export function likelySpelling(
  text: string,
  candidates: Iterable<string>,
  allowedSlips: (candidate: string) => number = () => (text.length > SHORT_TEXT ? 2 : 1),
): string | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  let best: string | undefined;
  let fewestSlips = Infinity;
  for (const candidate of candidates) {
    const allowed = Math.min(allowedSlips(candidate), fewestSlips - 1);
    if (Math.abs(candidate.length - text.length) > allowed) continue;
    const slips = slipsBetween(text.toLowerCase(), candidate.toLowerCase());
    if (slips <= allowed) [best, fewestSlips] = [candidate, slips];
  }
  return best;
}

/**
 * The cure for a name that is not known: "Did you mean …?", or else `otherwise`. It allows one slip only, and none for
 * a very short name, because the names in a network (`a`, `b`, `X1`, `X2`) are often that close to each other.
 */
export function didYouMean(name: string, known: Iterable<string>, otherwise: string): string {
  const likely = likelySpelling(name.trim(), known, ({ length }) => (length > VERY_SHORT_NAME ? 1 : 0));
  return likely === undefined ? otherwise : `Did you mean ${quotedExactly(likely)}?`;
}
