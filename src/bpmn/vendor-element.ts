/** An element of another vendor's markup, the same whether it comes from XML or from a moddle tree, typed or not. */
import { attributesOf, textIn, type XmlElement } from '../common/xml/document.js';

export interface VendorElement {
  uri: string;
  /** Without its prefix, and with its first letter in lower case, as moddle's types and XML's tags differ in that. */
  name: string;
  /** By their names without a prefix, trimmed. One that is empty is left out. */
  attributes: ReadonlyMap<string, string>;
  children: VendorElement[];
  text: string;
}

export function vendorElement(
  uri: string,
  name: string,
  attributes: [name: string, value: unknown][],
  children: VendorElement[],
  text: string,
): VendorElement {
  const entries = attributes.map(([key, value]) => [key.replace(/^.*:/, ''), String(value ?? '').trim()] as const);
  return {
    uri,
    name: name.replace(/^./, (letter) => letter.toLowerCase()),
    attributes: new Map(entries.filter(([, value]) => value !== '')),
    children,
    text: text.trim(),
  };
}

export function vendorElementOfXml(text: string, element: XmlElement): VendorElement {
  const attributes = attributesOf(text, element).filter(({ prefix }) => prefix !== 'xmlns');
  return vendorElement(
    element.uri,
    element.local,
    attributes.map(({ name, value }) => [name, value]),
    element.children.map((child) => vendorElementOfXml(text, child)),
    textIn(text, element),
  );
}

/** The elements that are reached from these by following children with the given names in turn. */
export function elementsBelow(parents: VendorElement[], ...path: string[]): VendorElement[] {
  return path.reduce(
    (level, name) => level.flatMap(({ children }) => children.filter((c) => c.name === name)),
    parents,
  );
}
