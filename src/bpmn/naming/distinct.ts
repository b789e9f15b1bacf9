/** Picks a description for each element, so that no two get the same. */
import { grouped } from '../../common/grouped.js';
import { phrase, plainText, type Phrase } from './phrase.js';

/** One true description of an element: "the", its noun, and its place. */
export interface Description {
  noun: string;
  /** Empty, or words that start with a space: ` after "Triage"`. */
  place: Phrase;
  /** A description that fits several elements belongs to the one with the least distance. */
  distance: number;
}

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth', 'tenth'];

function ordinal(number: number): string {
  const suffix = Math.floor(number / 10) % 10 === 1 ? undefined : [undefined, 'st', 'nd', 'rd'][number % 10];
  return ORDINALS[number - 1] ?? `${number}${suffix ?? 'th'}`;
}

/**
 * Each element gets the first of its candidates that belongs to it alone. If none does, it is counted among those that
 * its first candidate with a place fits, by distance and then in the order given: "the second task after …".
 */
export function distinctDescriptions(candidatesOf: Map<string, Description[]>): Map<string, Phrase> {
  const all = [...candidatesOf.values()].flat();
  const ranks = new Map<Description, number>();
  const owned = new Set<Description>();
  for (const alike of grouped(all, ({ noun, place }) => noun + plainText(place)).values()) {
    alike.sort((a, b) => a.distance - b.distance).forEach((candidate, index) => ranks.set(candidate, index + 1));
    if (alike.length === 1 || alike[0].distance < alike[1].distance) owned.add(alike[0]);
  }
  const descriptions = new Map<string, Phrase>();
  for (const [element, candidates] of candidatesOf) {
    const own = candidates.find((candidate) => owned.has(candidate));
    const chosen = own ?? candidates.find(({ place }) => place.length > 0) ?? candidates.at(-1)!;
    const { noun, place } = chosen;
    const count = own ? '' : `${ordinal(ranks.get(chosen)!)} `;
    descriptions.set(
      element,
      phrase`the ${count}${[{ kind: 'element', text: noun, element, described: true }]}${place}`,
    );
  }
  return descriptions;
}
