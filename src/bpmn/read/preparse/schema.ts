/** What bpmn-moddle will make of an XML element, asked beforehand so that nothing is dropped unseen. */
import { BpmnModdle } from 'bpmn-moddle';
import { ontimeModdle } from '../../ontime-moddle.js';
import type { XmlElement } from '../../../common/xml/document.js';
import type { Descriptor, Property } from '../moddle-tree.js';

export const moddle = new BpmnModdle({ ontime: ontimeModdle });

const PREFIXES = new Map(moddle.getPackages().map(({ uri, prefix }) => [uri, prefix]));

/** The place of a child in its parent. Values and references, such as a note's text, have no type. */
export interface Slot {
  property: Property;
  type?: Descriptor;
}

export function typeNamed(name: string): Descriptor | undefined {
  try {
    return (moddle.getType(name) as unknown as { $descriptor: Descriptor }).$descriptor;
  } catch {
    return undefined;
  }
}

export const isA = (type: Descriptor | undefined, name: string): boolean => type?.allTypesByName[name] !== undefined;

export const isInSchema = (uri: string): boolean => PREFIXES.has(uri);

const slots = new Map<Descriptor, Map<string, Slot>>();

export function slotOf(parent: Descriptor, { uri, local }: XmlElement): Slot | undefined {
  const prefix = PREFIXES.get(uri);
  if (!prefix) return undefined;
  const known = slots.get(parent) ?? slots.set(parent, new Map()).get(parent)!;
  const key = prefix === 'bpmn' ? local : `${prefix}:${local}`;
  if (known.has(key)) return known.get(key);
  const slot = findSlot(parent, prefix, local);
  if (slot) known.set(key, slot);
  return slot;
}

function findSlot(parent: Descriptor, prefix: string, local: string): Slot | undefined {
  const named = parent.propertiesByName[`${prefix}:${local}`];
  if (named && !named.isAttr) {
    const isValue = named.isReference || !named.type.includes(':');
    return { property: named, type: isValue ? undefined : typeNamed(named.type) };
  }
  const type = typeNamed(`${prefix}:${local.charAt(0).toUpperCase()}${local.slice(1)}`);
  const property = parent.properties.find((p) => !p.isVirtual && !p.isReference && isA(type, p.type));
  return property && { property, type };
}
