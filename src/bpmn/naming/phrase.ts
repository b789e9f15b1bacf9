/** The words for one element, in parts, so that a page can link each element in them. */

/** `described`: the element has no name, and `text` is a word for it, such as "timer". */
export type PhrasePart =
  { kind: 'text'; text: string } | { kind: 'element'; text: string; element: string; described?: boolean };

export type Phrase = PhrasePart[];

/** `Other` is a further kind of part, such as the durations in a sentence. */
type Piece<Other> = string | number | PhrasePart | Other | (PhrasePart | Other)[];

/** A template whose holes take text, parts and other phrases. */
export function template<Other extends { kind: 'duration'; text: string }>(
  strings: TemplateStringsArray,
  ...holes: Piece<Other>[]
): (PhrasePart | Other)[] {
  const parts: (PhrasePart | Other)[] = [];
  const addText = (text: string): void => {
    const last = parts[parts.length - 1];
    if (last?.kind === 'text') parts[parts.length - 1] = { kind: 'text', text: last.text + text };
    else if (text) parts.push({ kind: 'text', text });
  };
  for (let index = 0; index < strings.length; index++) {
    const hole = holes[index] ?? '';
    addText(typeof hole === 'object' ? strings[index] : strings[index] + hole);
    if (typeof hole !== 'object') continue;
    for (const part of Array.isArray(hole) ? hole : [hole]) {
      if (part.kind === 'text') addText(part.text);
      else if (part.text) parts.push(part);
    }
  }
  return parts;
}

export const phrase = template<never>;

/** As one string, with the names of elements in quotes. */
export function plainText(parts: { kind: string; text: string; described?: boolean }[]): string {
  return parts.map((part) => (part.kind === 'element' && !part.described ? `"${part.text}"` : part.text)).join('');
}
