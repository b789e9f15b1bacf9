/** Keeps XML namespace prefixes right while edits are merged into a file. */
import { XSI_NAMESPACE } from '../../../src/bpmn/read/namespaces.js';
import { restoreIds } from '../../../src/bpmn/read/preparse/safe-ids.js';
import { escaped } from '../../../src/common/xml/document.js';
import { declaredBy, descendants, resolve, type Attribute, type Name, type Scope, type Tag } from './tree.js';

type Binding = [prefix: string, uri: string];

const declaration = ([prefix, uri]: Binding): string => ` xmlns${prefix && ':'}${prefix}="${escaped(uri)}"`;

function bindingsIn(scope: Scope): Binding[] {
  const bindings: Binding[] = [];
  // A scope inherits from the one around it.
  for (const prefix in scope) bindings.push([prefix, scope[prefix]!]);
  return bindings;
}

/** Spells the modeler's names with the prefixes of the file, and declares those that the file lacks. */
export class Prefixes {
  private readonly attributes: Attribute[];
  private readonly added = new Map<string, string>();

  constructor(file: Tag) {
    this.attributes = descendants(file).flatMap(({ attributes }) => attributes);
  }

  /** For the root's start tag, once all else is written. */
  get declarations(): string {
    return [...this.added].map(declaration).join('');
  }

  element(name: Name, scope: Scope): string {
    return scope[''] === name.uri ? name.local : this.prefixed(name, scope);
  }

  /** `from` is the scope in which the modeler wrote it. */
  attribute(attribute: Attribute, from: Scope, scope: Scope): string {
    const isType = attribute.uri === XSI_NAMESPACE && attribute.local === 'type';
    const value = isType ? this.element(resolve(attribute.value, from), scope) : restoreIds(attribute.value);
    return `${this.prefixed(attribute, scope)}="${value}"`;
  }

  private prefixed({ name, uri, local }: Name, scope: Scope): string {
    if (!uri) return name;
    const known = [...bindingsIn(scope), ...this.added].find(([prefix, bound]) => prefix && bound === uri);
    if (known) return `${known[0]}:${local}`;

    const wanted = name.includes(':') ? name.split(':')[0] : 'ns';
    const isTaken = (prefix: string): boolean =>
      this.added.has(prefix) || this.attributes.some((other) => declaredBy(other) === prefix && other.value !== uri);
    let prefix = wanted;
    for (let number = 2; isTaken(prefix); number++) prefix = wanted + number;
    this.added.set(prefix, uri);
    return `${prefix}:${local}`;
  }
}

/** What an element of the file must declare to keep its meaning in `scope`, where it may have been moved. */
export function declarationsToMove(tag: Tag, scope: Scope): string {
  if (scope === tag.outer) return '';
  const own = new Set(tag.attributes.map(declaredBy));
  const missing = bindingsIn(tag.scope).filter(([prefix, uri]) => scope[prefix] !== uri && !own.has(prefix));
  return missing.map(declaration).join('');
}
