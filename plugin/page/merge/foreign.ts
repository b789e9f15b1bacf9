/**
 * The page offers no way to remove other vendors' markup. So where an element is still there and such markup is not,
 * bpmn-js has lost it, as it does on changing an element's kind, and it is put back.
 */
import { ONTIME_NAMESPACE } from '../../../src/bpmn/ontime-moddle.js';
import { XSI_NAMESPACE } from '../../../src/bpmn/read/namespaces.js';
import type { Pairs } from './pairing.js';
import { descendants, nameOf, type Name, type Tag } from './tree.js';

const STANDARD = /^$|^https?:\/\/www\.omg\.org\/spec\/(BPMN|DD)\/20100524\//;

const isForeign = ({ uri }: Name): boolean => !STANDARD.test(uri) && uri !== ONTIME_NAMESPACE && uri !== XSI_NAMESPACE;

function foreignPartOf(tag: Tag): Tag | undefined {
  if (isForeign(tag)) return tag;
  const children = tag.local === 'extensionElements' ? tag.children.filter(isForeign) : [];
  return children.length > 0 ? { ...tag, children } : undefined;
}

/** Changes the edited elements, and pairs what it adds to them. */
export function restoreForeign(toOpened: Pairs): void {
  const surviving = new Set(toOpened.values());
  for (const [edited, opened] of [...toOpened]) {
    const present = new Set(edited.attributes.map(nameOf));
    edited.attributes.push(...opened.attributes.filter((lost) => isForeign(lost) && !present.has(nameOf(lost))));
    opened.children.forEach((child, position) => {
      const part = surviving.has(child) ? undefined : foreignPartOf(child);
      if (!part) return;
      edited.children.splice(position, 0, part);
      for (const tag of descendants(part)) toOpened.set(tag, tag === part ? child : tag);
    });
  }
}
