/** Looks up what an engine's markup says on an element. engine.ts lists the names that can be looked up. */
import { elementsBelow, type VendorElement } from '../../vendor-element.js';
import { vendorElementOfTree, registeredNamespace, vendorOf } from '../vendor-elements.js';
import {
  addedAttributes,
  extensionsOf,
  hasTypesOfVendors,
  is,
  many,
  one,
  text,
  type TreeElement,
} from '../moddle-tree.js';
import { engineOfNamespace, type EngineAttribute, type EngineElement, type JbpmInput } from './engine.js';

/** False for most elements, which spares looking for each setting on them. */
export const mayHaveEngineMarkup = (element: TreeElement): boolean =>
  element.extensionElements !== undefined ||
  Object.keys(element.$attrs ?? {}).length > 0 ||
  hasTypesOfVendors(element) ||
  is(element, 'Event') ||
  is(element, 'ScriptTask') ||
  many(element, 'dataInputAssociations').length > 0;

/** The trimmed value of an attribute such as `camunda:dueDate`, whichever engine's it is. Absent if empty. */
export function engineAttribute(element: TreeElement, name: EngineAttribute): string | undefined {
  const typed = element.$descriptor.propertiesByName[name];
  if (typed && engineOfNamespace(registeredNamespace(element, typed.ns.prefix) ?? '')) {
    const value = Object.hasOwn(element, name) ? text(element, name) : undefined;
    if (value !== undefined) return value;
  }
  if (!Object.keys(element.$attrs ?? {}).some((key) => key.endsWith(`:${name}`))) return undefined;
  const isIt = ({ prefix, local, uri }: { prefix: string; local: string; uri: string }): boolean =>
    local === name && engineOfNamespace(uri || (registeredNamespace(element, prefix) ?? '')) !== undefined;
  return addedAttributes(element).find(isIt)?.value.trim() || undefined;
}

/** The element's extension elements of that name, whichever engine's they are. */
export function engineElements(element: TreeElement, name: EngineElement): VendorElement[] {
  if (!element.extensionElements) return [];
  const isIt = (extension: TreeElement): boolean =>
    extension.$descriptor.ns.localName.toLowerCase() === name.toLowerCase() &&
    engineOfNamespace(vendorOf(extension)) !== undefined;
  return extensionsOf(element).filter(isIt).map(vendorElementOfTree);
}

/** An attribute of the first extension element of that name which has it. */
export function settingIn(element: TreeElement, name: EngineElement, attribute: string): string | undefined {
  return engineElements(element, name)
    .map(({ attributes }) => attributes.get(attribute))
    .find(Boolean);
}

/** The texts that may hold code: the element's script and expression, and all in its engine's extension elements. */
export function codeOn(element: TreeElement): string[] {
  const textsIn = ({ attributes, children, text: body }: VendorElement): string[] => [
    body,
    ...attributes.values(),
    ...children.flatMap(textsIn),
  ];
  const extensions = extensionsOf(element).filter((extension) => engineOfNamespace(vendorOf(extension)));
  const own = [text(element, 'script'), engineAttribute(element, 'expression')].filter((code) => code !== undefined);
  return [...own, ...extensions.map(vendorElementOfTree).flatMap(textsIn)];
}

/** The value of a `zeebe:header`. */
export function taskHeader(element: TreeElement, key: string): string | undefined {
  const headers = elementsBelow(engineElements(element, 'taskHeaders'), 'header');
  return headers.find(({ attributes }) => attributes.get('key') === key)?.attributes.get('value');
}

/** The value of one of jBPM's `metaData` elements. */
export function metaData(element: TreeElement, name: string): string | undefined {
  const named = engineElements(element, 'metaData').filter(({ attributes }) => attributes.get('name') === name);
  return elementsBelow(named, 'metaValue')[0]?.text || undefined;
}

/** What a task's data input of that name, in any case, is set to, as jBPM passes settings. A variable gives `#{name}`. */
export function dataInput(task: TreeElement, name: JbpmInput): string | undefined {
  const associations = many(task, 'dataInputAssociations');
  const inputOf = (association: TreeElement): string | undefined => text(one(association, 'targetRef'), 'name');
  const association =
    associations.find((each) => inputOf(each) === name) ??
    associations.find((each) => inputOf(each)?.toLowerCase() === name.toLowerCase());
  if (!association) return undefined;
  const [assignment] = many(association, 'assignment');
  return assignment ? text(one(assignment, 'from'), 'body') : `#{${name}}`;
}
