/**
 * The reader and the translator word a diagnostic where they meet its cause, and there the neighbours of an element are
 * not at hand. So a message holds a placeholder for each element without a name, which is filled in at the end.
 */
import { quoted } from '../../common/quoted.js';
import type { Diagnostic } from '../diagnostic.js';
import type { ModelElement } from '../model.js';
import { originalId } from '../read/preparse/safe-ids.js';
import type { ElementNames } from './element-names.js';
import { plainText } from './phrase.js';

/** No XML file can hold these two characters. */
const [OPEN, CLOSE] = ['\ufffe', '\uffff'];

/** A message may say `the timer "Wait"`. A description has a noun of its own, which takes the place of these words. */
export const LEADING_NOUN =
  '[Tt]he (?:(?:message |sequence )?flow|boundary event|complex gateway|timer|limit|constraint|link|join|transaction|lane|calendar) ';

const PLACEHOLDER = new RegExp(`(${LEADING_NOUN})?${OPEN}([^${CLOSE}]*)${CLOSE}`, 'g');

/** The element's name in quotes, or else a placeholder. */
export const quotedName = ({ id, name }: ModelElement): string => (name ? quoted(name) : `${OPEN}${id}${CLOSE}`);

/** The diagnostic with its `subject`, if its message holds those words. */
export function withSubject(found: Diagnostic, subject: string | undefined): Diagnostic {
  if (subject !== undefined && found.message.includes(subject)) found.subject = subject;
  return found;
}

/** `namesOf` is called only if there is a placeholder. `otherwise` describes what is no part of the model. */
export function fillPlaceholders(
  diagnostics: Diagnostic[],
  namesOf: () => ElementNames,
  otherwise?: (id: string) => string | undefined,
): Diagnostic[] {
  let names: ElementNames | undefined;
  const filled = (text: string, isSentence: boolean): string =>
    text.replace(PLACEHOLDER, (_, noun: string | undefined, id: string, at: number) => {
      names ??= namesOf();
      const description = names.nameOf(id) ? [names.part(id)] : names.description(id, 'flow');
      const words = description ? plainText(description) : otherwise?.(id);
      if (!words) return `${noun ?? ''}${quoted(originalId(id))}`;
      const startsSentence = isSentence && (at === 0 || text.startsWith('. ', at - 2));
      return startsSentence ? words[0].toUpperCase() + words.slice(1) : words;
    });
  return diagnostics.map((found) => {
    if (!found.message.includes(OPEN)) return found;
    const { message, subject } = found;
    return { ...found, message: filled(message, true), ...(subject && { subject: filled(subject, false) }) };
  });
}
