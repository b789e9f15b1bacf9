/** Which element of one version of a file is which of another. */
import { grouped } from '../../../src/common/grouped.js';
import { descendants, idOf, nameOf, textOf, type Tag } from './tree.js';

/** From the elements of the later version to those of the earlier. */
export type Pairs = Map<Tag, Tag>;

const contentOf = (element: Tag): string =>
  [
    textOf(element).trim(),
    ...element.attributes.map((attribute) => `${nameOf(attribute)}=${attribute.value}`).sort(),
  ].join('\0');

/** bpmn-js reorders the figures of a diagram, so one without an id goes by the element that it shows. */
function identityOf(tag: Tag): string {
  const shown = tag.attributes.find(({ name }) => name === 'bpmnElement');
  return `${nameOf(tag)} ${idOf(tag) ?? (tag.local === 'BPMNPlane' ? '' : shown?.value)}`;
}

/** Siblings of one identity pair up by position. If some have come or gone, those that read alike pair up first. */
function pairSiblings(earlier: Tag[], later: Tag[], pairs: Pairs): void {
  const candidates = grouped(earlier, identityOf);
  for (const [name, group] of grouped(later, identityOf)) {
    const free = new Set(candidates.get(name));
    const take = (element: Tag, partner: Tag | undefined): void => {
      if (partner && free.delete(partner)) pairs.set(element, partner);
    };
    if (free.size !== group.length) {
      const alike = grouped([...free], contentOf);
      for (const element of group) take(element, alike.get(contentOf(element))?.shift());
    }
    for (const element of group) if (!pairs.has(element)) take(element, free.values().next().value);
  }
}

/** Completes `pairs` from the roots down: the children of partners are partners. */
export function pairByPlace(earlier: Tag, later: Tag, pairs: Pairs = new Map()): Pairs {
  pairs.set(later, earlier);
  const taken = new Set(pairs.values());
  for (const element of descendants(later)) {
    const free = pairs.get(element)?.children.filter((child) => !taken.has(child)) ?? [];
    const single = element.children.filter((child) => !pairs.has(child));
    pairSiblings(free, single, pairs);
  }
  return pairs;
}

/** The elements whose id no other has. Vendors use the same ids, of form fields for one, in many places. */
export function byUniqueId(root: Tag): Map<string, Tag> {
  const groups = grouped(descendants(root), (element) => idOf(element) ?? '');
  return new Map([...groups].flatMap(([id, group]) => (id && group.length === 1 ? [[id, group[0]]] : [])));
}

/** Follows elements that have moved, changed their kind or, as `formerIds` tells, their id. */
export function pairById(earlier: Tag, later: Tag, formerIds: Map<string, string>): Pairs {
  const partners = byUniqueId(earlier);
  const present = byUniqueId(later);
  const givenUp = new Set([...present.keys()].map((id) => formerIds.get(id)));
  const pairs: Pairs = new Map();
  for (const [id, element] of present) {
    const partner = partners.get(formerIds.get(id) ?? (givenUp.has(id) ? '' : id));
    if (partner) pairs.set(element, partner);
  }
  return pairByPlace(earlier, later, pairs);
}
