/** The checks of well-formedness that the scanner leaves out, for formats that only programs write. */
import { attributesOf, unescaped, type XmlElement } from './document.js';
import { scanXml, type ScanOptions, type SkippedMarkup } from './scan.js';
import { XmlError } from './xml-error.js';

// eslint-disable-next-line no-control-regex -- XML forbids exactly these control characters.
const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]|&(?!(?:lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);)/g;

/** Like `scanXml`, but it also refuses control characters, and an `&` that starts no known reference. */
export function scanStrictXml(
  text: string,
  options: Omit<ScanOptions, 'onSkipped'>,
): { root: XmlElement; skipped: SkippedMarkup[] } {
  const skipped: SkippedMarkup[] = [];
  const root = scanXml(text, { ...options, onSkipped: (markup) => skipped.push(markup) });
  let next = 0;
  for (const { 0: found, index } of text.matchAll(FORBIDDEN)) {
    if (found !== '&') throw new XmlError('malformed', 'it holds a control character. Remove it', index);
    while (next < skipped.length && skipped[next].end <= index) next++;
    const isSkipped = next < skipped.length && skipped[next].start <= index;
    if (!isSkipped) throw new XmlError('malformed', 'an "&" starts no known reference. Write it as &amp;', index);
  }
  return { root, skipped };
}

/** The attributes by name, with tabs and line breaks as spaces. Refuses a repeated name, and a `<` in a value. */
export function strictAttributesOf(text: string, element: XmlElement): Record<string, string | undefined> {
  const values: Record<string, string | undefined> = {};
  for (const { name, value, valueStart, valueEnd } of attributesOf(text, element)) {
    if (Object.hasOwn(values, name))
      throw new XmlError('malformed', 'an attribute is given twice. Keep one', valueStart);
    values[name] = /[<\t\r\n]/.test(value) ? normalisedValue(text.slice(valueStart, valueEnd), valueStart) : value;
  }
  return values;
}

/** Only what is written out counts: the same characters are allowed and kept when they come from references. */
function normalisedValue(written: string, offset: number): string {
  if (written.includes('<')) throw new XmlError('malformed', 'a value holds a "<". Write it as &lt;', offset);
  return unescaped(written.replace(/\r\n|[\t\r\n]/g, ' '));
}
