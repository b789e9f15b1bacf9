/** Other vendors' elements in a moddle tree. Camunda Modeler registers types for Camunda's; elsewhere they have none. */
import { vendorElement, type VendorElement } from '../vendor-element.js';
import { namespaceOf, type TreeElement } from './moddle-tree.js';

const isElement = (value: unknown): value is TreeElement =>
  (value as TreeElement | undefined)?.$descriptor !== undefined;

/** Moddle gives a namespace that it has types for its own prefix, whatever the file declares. */
export function registeredNamespace(element: TreeElement, prefix = ''): string | undefined {
  const model = element.$model as { getPackage(prefix: string): { uri: string } | undefined } | undefined;
  return model?.getPackage(prefix)?.uri;
}

export function vendorOf(element: TreeElement): string {
  const { isGeneric, ns } = element.$descriptor;
  return (isGeneric ? undefined : registeredNamespace(element, ns.prefix)) ?? namespaceOf(element);
}

export function vendorElementOfTree(element: TreeElement): VendorElement {
  const { isGeneric, ns, properties } = element.$descriptor;
  const attributes: [string, unknown][] = Object.entries((isGeneric ? element : element.$attrs) ?? {});
  const children = [...(element.$children ?? [])];
  let text = element.$body ?? '';
  for (const { name, isBody, isReference } of isGeneric ? [] : properties) {
    const value = element[name];
    if (isBody) text = String(value ?? '');
    else if (isReference) attributes.push([name, isElement(value) ? value.id : undefined]);
    else if (typeof value === 'object') children.push(...[value].flat().filter(isElement));
    else attributes.push([name, value]);
  }
  const written = attributes.filter(([name, value]) => !/^(\$|xmlns)/.test(name) && typeof value !== 'object');
  return vendorElement(vendorOf(element), ns.localName, written, children.map(vendorElementOfTree), text);
}
