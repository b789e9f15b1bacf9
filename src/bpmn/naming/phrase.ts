/** The words for one element, in parts, so that a page can link each element in them. */

/** `described`: the element has no name, and `text` is a word for it, such as "timer". */
export type PhrasePart =
  { kind: 'text'; text: string } | { kind: 'element'; text: string; element: string; described?: boolean };

export type Phrase = PhrasePart[];

/** A template whose holes take text and other phrases. */
export function phrase(strings: TemplateStringsArray, ...holes: (string | Phrase)[]): Phrase {
  const parts: Phrase = [];
  for (const piece of strings.flatMap((text, index) => [text, holes[index] ?? ''])) {
    for (const part of typeof piece === 'string' ? [{ kind: 'text' as const, text: piece }] : piece) {
      const last = parts.at(-1);
      if (part.kind === 'text' && last?.kind === 'text')
        parts[parts.length - 1] = { ...last, text: last.text + part.text };
      else if (part.text) parts.push(part);
    }
  }
  return parts;
}

/** As one string, with the names of elements in quotes. */
export function plainText(parts: { kind: string; text: string; described?: boolean }[]): string {
  return parts.map((part) => (part.kind === 'element' && !part.described ? `"${part.text}"` : part.text)).join('');
}
