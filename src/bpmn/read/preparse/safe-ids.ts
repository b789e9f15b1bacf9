/**
 * bpmn-moddle drops an element whose id it dislikes or has met before. Such an id is swapped for one that spells it out
 * in harmless letters, so that the swap can be undone from the text alone.
 */
import { escaped } from '../../../common/xml/document.js';

const ACCEPTED = /^([a-z][\w.-]*:)?[a-z_][\w.-]*$/i;
/** bpmn-js keeps elements in plain objects, where `constructor` and its like are taken. */
const INHERITED = new Set(Object.getOwnPropertyNames(Object.prototype));
const MARK = 'ontime-id.';
const SWAPPED = /ontime-id\.(\w*)\.(\d+)\./g;

/** `occurrence` counts the elements that share the id, from 1. */
export function safeId(id: string, occurrence = 1): string {
  if (occurrence === 1 && ACCEPTED.test(id) && !id.includes(MARK) && !INHERITED.has(id)) return id;
  return `${MARK}${id.replace(/[^a-z\d]/gi, (letter) => `_${letter.charCodeAt(0).toString(16)}_`)}.${occurrence}.`;
}

const spelledOut = (letters: string): string =>
  letters.replace(/_([\da-f]+)_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));

/** The id as the file spells it. */
export function originalId(id: string): string {
  return id.replace(SWAPPED, (_, letters) => spelledOut(letters));
}

/** The id as the file spells it, with `#2`, `#3` and so on after a repeated one. */
export function distinctId(id: string): string {
  if (!id.includes(MARK)) return id;
  return id.replace(
    SWAPPED,
    (_, letters, occurrence) => spelledOut(letters) + (occurrence === '1' ? '' : `#${occurrence}`),
  );
}

/** Puts the file's own ids back into XML that a modeler has written. */
export function restoreIds(xml: string): string {
  return xml.replace(SWAPPED, (_, letters) => escaped(spelledOut(letters)));
}
