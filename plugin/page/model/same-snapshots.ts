/** Tells whether two snapshots of the modeler differ only by what bpmn-js leaves behind when it undoes an edit. */
import { idOf, parseTree, textOf, type Tag } from '../merge/tree.js';

/** The elements that list others by their ids. */
const REFERENCES = new Set(['flowNodeRef', 'incoming', 'outgoing']);

export function sayTheSame(one: string, other: string): boolean {
  const [first, second] = [one, other].map(withoutEmptyLabels);
  if (first === second) return true;
  // A change of order keeps the length, so nearly every edit is told without parsing.
  return first.length === second.length && sorted(parseTree(first).root) === sorted(parseTree(second).root);
}

/** A shape gets an empty label when its name is edited. */
const withoutEmptyLabels = (snapshot: string): string => snapshot.replace(/\s*<([\w.-]+:)?BPMNLabel \/>/g, '');

/** A deleted element comes back at the end of each list that held it. Other children, such as waypoints, keep their order. */
function sorted(tag: Tag): string {
  const isListed = (child: Tag): boolean => idOf(child) !== undefined || REFERENCES.has(child.local);
  const listed = tag.children.filter(isListed).map(sorted).sort();
  const ordered = tag.children.filter((child) => !isListed(child)).map(sorted);
  const attributes = tag.attributes.map(({ source }) => source).sort();
  return `<${tag.name}${attributes.join('')}>${textOf(tag)}${ordered.join('')}${listed.join('')}</>`;
}
