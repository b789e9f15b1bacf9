/** Other tools take the reading of reaction time as an option. A file for them keeps it in a comment. */
import type { Reaction } from '../network/network.js';
import { readDecimal } from './decimal.js';

export const REACTION_COMMENT = 'ontime reaction:';

/** The reading that the text after `REACTION_COMMENT` names. */
export function readReaction(text: string, fail: (reason: string) => never): Reaction {
  const word = text.trim();
  if (word === 'standard' || word === 'instantaneous') return word;
  return readDecimal(word, () => fail('The reaction is not known. Write standard, instantaneous or a number.'));
}
