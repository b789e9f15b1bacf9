/** An element of another vendor's markup, the same whether it comes from XML or from a moddle tree, typed or not. */
import { attributesOf, textIn, type XmlElement } from '../common/xml/document.js';

export interface Markup {
  uri: string;
  /** Without its prefix, and with its first letter in lower case, as moddle's types and XML's tags differ in that. */
  name: string;
  /** By their names without a prefix, trimmed. One that is empty is left out. */
  attributes: ReadonlyMap<string, string>;
  children: Markup[];
  text: string;
}

export function markupElement(
  uri: string,
  name: string,
  attributes: [name: string, value: unknown][],
  children: Markup[],
  text: string,
): Markup {
  const entries = attributes.map(([key, value]) => [key.replace(/^.*:/, ''), String(value ?? '').trim()] as const);
  return {
    uri,
    name: name.replace(/^./, (letter) => letter.toLowerCase()),
    attributes: new Map(entries.filter(([, value]) => value !== '')),
    children,
    text: text.trim(),
  };
}

export function markupOfXml(text: string, element: XmlElement): Markup {
  const attributes = attributesOf(text, element).filter(({ prefix }) => prefix !== 'xmlns');
  return markupElement(
    element.uri,
    element.local,
    attributes.map(({ name, value }) => [name, value]),
    element.children.map((child) => markupOfXml(text, child)),
    textIn(text, element),
  );
}

/** The elements that are reached from these by following children with the given names in turn. */
export function markupBelow(parents: Markup[], ...path: string[]): Markup[] {
  return path.reduce(
    (level, name) => level.flatMap(({ children }) => children.filter((c) => c.name === name)),
    parents,
  );
}
