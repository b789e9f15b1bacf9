/** The words for one element, in parts, so that a page can link each element in them. */

/** `described`: the element has no name, and `text` is a word for it, such as "timer". */
export type PhrasePart =
  { kind: 'text'; text: string } | { kind: 'element'; text: string; element: string; described?: boolean };

export type Phrase = PhrasePart[];

/** A template whose holes take text and other phrases. */
export function phrase(strings: TemplateStringsArray, ...holes: (string | Phrase)[]): Phrase {
  const parts: Phrase = [];
  const addText = (text: string): void => {
    const last = parts[parts.length - 1];
    if (last?.kind === 'text') parts[parts.length - 1] = { kind: 'text', text: last.text + text };
    else if (text) parts.push({ kind: 'text', text });
  };
  for (let index = 0; index < strings.length; index++) {
    const hole = holes[index] ?? '';
    addText(typeof hole === 'string' ? strings[index] + hole : strings[index]);
    if (typeof hole === 'string') continue;
    for (const part of hole) {
      if (part.kind === 'text') addText(part.text);
      else if (part.text) parts.push(part);
    }
  }
  return parts;
}

/** As one string, with the names of elements in quotes. */
export function plainText(parts: { kind: string; text: string; described?: boolean }[]): string {
  return parts.map((part) => (part.kind === 'element' && !part.described ? `"${part.text}"` : part.text)).join('');
}
