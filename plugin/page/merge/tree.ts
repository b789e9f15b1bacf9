/** XML as a tree that keeps its spelling: joined up again, the parts give the text they came from. */
import { attributesOf, type XmlElement } from '../../../src/common/xml/document.js';
import { scanXml } from '../../../src/common/xml/scan.js';

export interface Name {
  /** With its prefix. */
  name: string;
  uri: string;
  local: string;
}

export interface Attribute extends Name {
  /** As spelt, with its references unresolved. */
  value: string;
  /** With the space in front of it. */
  source: string;
}

/** Namespaces by prefix; that of the default namespace is empty. */
export type Scope = XmlElement['namespaces'];

export interface Tag extends Name {
  /** All that lies between its previous sibling, or its parent's start tag, and itself. */
  before: string;
  /** The whole element. */
  source: string;
  /** Namespace declarations included. */
  attributes: Attribute[];
  /** The end of the start tag, from its last attribute on. */
  tagEnd: string;
  children: Tag[];
  /** All that lies between its last child and its end tag. */
  rest: string;
  endTag: string;
  scope: Scope;
  /** The scope of its parent. */
  outer?: Scope;
}

/** A name whose prefix is not declared, as `xml` and `xmlns` never are, is taken whole. */
export function resolve(name: string, scope: Scope, unprefixed = scope[''] ?? ''): Name {
  const colon = name.indexOf(':');
  const uri = colon < 0 ? unprefixed : scope[name.slice(0, colon)];
  return uri === undefined ? { name, uri: '', local: name } : { name, uri, local: name.slice(colon + 1) };
}

/** The root element, and all that follows it. */
export function parseTree(xml: string): { root: Tag; after: string } {
  const tagOf = (element: XmlElement, from: number): Tag => {
    const { namespaces: scope, children, start, attributesEnd, contentStart, contentEnd, end } = element;
    return {
      ...resolve(element.name, scope),
      before: xml.slice(from, start),
      source: xml.slice(start, end),
      attributes: attributesOf(xml, element).map((attribute) => ({
        ...resolve(attribute.name, scope, ''),
        value: xml.slice(attribute.valueStart, attribute.valueEnd),
        source: xml.slice(attribute.start, attribute.valueEnd + 1),
      })),
      tagEnd: xml.slice(attributesEnd, contentStart),
      children: children.map((child, position) => tagOf(child, children[position - 1]?.end ?? contentStart)),
      rest: xml.slice(children.at(-1)?.end ?? contentStart, contentEnd),
      endTag: xml.slice(contentEnd, end),
      scope,
      outer: element.parent?.namespaces,
    };
  };
  const root = scanXml(xml);
  return { root: tagOf(root, 0), after: xml.slice(root.end) };
}

/** The element and all inside it, parents first. */
export function descendants(root: Tag): Tag[] {
  const found = [root];
  for (const tag of found) for (const child of tag.children) found.push(child);
  return found;
}

export const nameOf = ({ uri, local }: Name): string => `{${uri}}${local}`;
export const idOf = ({ attributes }: Tag): string | undefined => attributes.find(({ name }) => name === 'id')?.value;

/** The prefix that an attribute declares, if it declares one. */
export const declaredBy = ({ name }: Attribute): string | undefined => /^xmlns(?::|$)(.*)/.exec(name)?.[1];
export const plainAttributesOf = ({ attributes }: Tag): Attribute[] =>
  attributes.filter((attribute) => declaredBy(attribute) === undefined);

/** The element's own text, as spelt. */
export const textOf = ({ children, rest }: Tag): string =>
  children.length === 0 ? rest : [...children.map(({ before }) => before), rest].join('').trim();
