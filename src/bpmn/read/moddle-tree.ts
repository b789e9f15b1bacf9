/** The moddle tree as the reader sees it, whether or not the extension's descriptor was given to moddle. */
import { ONTIME_NAMESPACE } from '../ontime-moddle.js';

export interface Property {
  name: string;
  type: string;
  ns: { prefix: string };
  isAttr?: boolean;
  isBody?: boolean;
  default?: string | number | boolean;
  isMany?: boolean;
  isReference?: boolean;
  isVirtual?: boolean;
}

export interface Descriptor {
  name: string;
  ns: { prefix?: string; localName: string; uri?: string };
  /** An element of a namespace that moddle does not know. It has none of the lists below. */
  isGeneric?: boolean;
  properties: Property[];
  propertiesByName: Record<string, Property | undefined>;
  /** The property that holds the element's text. */
  bodyProperty?: Property;
  allTypesByName: Record<string, unknown>;
}

export interface TreeElement {
  $type: string;
  $descriptor: Descriptor;
  $parent?: TreeElement;
  $attrs?: Record<string, string>;
  $children?: TreeElement[];
  $body?: string;
  id?: string;
  name?: string;
  [property: string]: unknown;
}

export interface AddedAttribute {
  prefix: string;
  local: string;
  uri: string;
  value: string;
}

/** Whether it is of that BPMN type, such as `Task`, or of one below it. */
export const is = (element: TreeElement | undefined, type: string): boolean =>
  element?.$descriptor !== undefined && factsOf(element.$descriptor).types.has(type);

/** The element that a property holds or refers to. */
export const one = (element: TreeElement | undefined, property: string): TreeElement | undefined =>
  (element?.[property] ?? undefined) as TreeElement | undefined;

/** The elements that a list property holds or refers to. */
export const many = (element: TreeElement | undefined, property: string): TreeElement[] =>
  (element?.[property] ?? []) as TreeElement[];

/** The text of a property, trimmed, and absent if empty. */
export const text = (element: TreeElement | undefined, property: string): string | undefined =>
  String(element?.[property] ?? '').trim() || undefined;

export const extensionsOf = (element: TreeElement): TreeElement[] => many(one(element, 'extensionElements'), 'values');

export function namespaceOf(element: TreeElement): string {
  const { prefix = '', uri } = element.$descriptor.ns;
  return uri ?? uriOf(prefix, element) ?? '';
}

function uriOf(prefix: string, element: TreeElement): string | undefined {
  for (let holder: TreeElement | undefined = element; holder; holder = holder.$parent) {
    const uri = (holder.$attrs ?? holder)[`xmlns:${prefix}`];
    if (typeof uri === 'string') return uri;
  }
  // Moddle gives a namespace that it knows its own prefix, whatever the file declares.
  return prefix === 'ontime' ? ONTIME_NAMESPACE : undefined;
}

/** What is asked of a type for every element, worked out once. */
interface TypeFacts {
  types: Set<string>;
  /** The names of the properties that hold its children, and of those that the extension adds. */
  contained: string[];
  settings: string[];
  hasTypesOfVendors: boolean;
}

const factsByType = new WeakMap<Descriptor, TypeFacts>();
const UNTYPED: TypeFacts = { types: new Set(), contained: [], settings: [], hasTypesOfVendors: false };

function factsOf(descriptor: Descriptor): TypeFacts {
  const known = descriptor.isGeneric ? UNTYPED : factsByType.get(descriptor);
  if (known) return known;
  const names = (keep: (property: Property) => unknown): string[] =>
    descriptor.properties.filter(keep).map((p) => p.name);
  const facts = {
    types: new Set(Object.keys(descriptor.allTypesByName).map((name) => name.replace(/^bpmn:/, ''))),
    contained: names((p) => !p.isReference && !p.isAttr && !p.isVirtual && /^(bpmn:|Element$)/.test(p.type)),
    settings: names((p) => p.ns.prefix === 'ontime'),
    hasTypesOfVendors: names((p) => p.ns.prefix !== 'bpmn' && p.ns.prefix !== 'ontime').length > 0,
  };
  factsByType.set(descriptor, facts);
  return facts;
}

/** Whether the descriptor of another extension, such as Camunda's, adds properties to the element's type. */
export const hasTypesOfVendors = (element: TreeElement): boolean => factsOf(element.$descriptor).hasTypesOfVendors;

/** What an element contains, less the diagrams. */
export function childrenOf(element: TreeElement): TreeElement[] {
  if (element.$descriptor.isGeneric) return element.$children ?? [];
  const children: TreeElement[] = [];
  for (const name of factsOf(element.$descriptor).contained) {
    const value = element[name] as TreeElement | TreeElement[] | undefined;
    if (!value) continue;
    for (const child of Array.isArray(value) ? value : [value]) if (child?.$descriptor) children.push(child);
  }
  return children;
}

/** The attributes that BPMN itself does not define. */
export function addedAttributes(element: TreeElement): AddedAttribute[] {
  const { $descriptor: descriptor } = element;
  const attributes: AddedAttribute[] = [];
  for (const local of factsOf(descriptor).settings) {
    const value = element[local] ?? undefined;
    if (value !== undefined) attributes.push({ prefix: 'ontime', local, uri: ONTIME_NAMESPACE, value: String(value) });
  }
  const untyped = descriptor.isGeneric ? element : element.$attrs;
  for (const name in untyped) {
    const value = untyped[name] ?? undefined;
    if (value === undefined || /^(\$|:?xmlns)/.test(name)) continue;
    const colon = name.indexOf(':');
    const prefix = name.slice(0, Math.max(colon, 0));
    const uri = (prefix && uriOf(prefix, element)) ?? '';
    attributes.push({ prefix, local: name.slice(colon + 1), uri, value: String(value) });
  }
  return attributes;
}
