/**
 * Builds the moddle tree of the part of a file that a check needs, which is often a tenth of it. The preparse has found
 * the type and the place of each element already, so the tree is made from those, several times as fast as by moddle's
 * reader.
 */
import { ONTIME_NAMESPACE } from '../../ontime-moddle.js';
import { checkMemory } from '../../../common/memory-watch.js';
import { isTrue, textIn, type XmlAttribute } from '../../../common/xml/document.js';
import type { TypedElement } from './typed-document.js';
import { BPMN_NAMESPACE, isNearlyOntime, isTimeAware, lacksPrefix } from '../namespaces.js';
import { engineOfNamespace, isEngineAttribute } from '../engines/engine.js';
import type { Descriptor, Property, TreeElement } from '../moddle-tree.js';
import { isA, moddle } from './schema.js';
import type { Preparsed } from './preparse.js';

/** Moddle cannot read other names. */
const ASCII_NAME = /^[a-z_][\w.-]*$/i;
/** Attributes that some tools write on every element, and that no check reads. */
const IRRELEVANT_ATTRIBUTES = new Set(['isImmediate', 'gatewayDirection', 'implementation', 'associationDirection']);

const SIMPLE_TYPES = new Map<string, (written: string) => unknown>([
  ['String', (written) => written],
  // XML Schema also writes true as 1, which moddle would take as false.
  ['Boolean', isTrue],
  ['Integer', (written) => parseInt(written, 10)],
  ['Real', parseFloat],
]);

/** The `bpmn:Definitions`. */
export function treeForCheck({ document, values }: Preparsed): TreeElement {
  return new TreeBuilder(document.text, values).definitions(document.elements[0]);
}

class TreeBuilder {
  /** By namespace. The file's own prefixes are not kept, so that all can be declared once, on the root. */
  private readonly prefixes = new Map([
    [BPMN_NAMESPACE, 'bpmn'],
    [ONTIME_NAMESPACE, 'ontime'],
  ]);
  private readonly byId = new Map<string, TreeElement>();
  /** They are resolved last, since they may point ahead. */
  private readonly references: { holder: TreeElement; property: Property; id: string }[] = [];

  constructor(
    private readonly text: string,
    private readonly values: Preparsed['values'],
  ) {}

  definitions(source: TypedElement): TreeElement {
    const root = this.typed(source, source.type!);
    // `modelOf` tells from these declarations which engine the file is for.
    for (const uri of Object.values(source.xml.namespaces)) if (uri && engineOfNamespace(uri)) this.prefixFor(uri);
    for (const [uri, prefix] of this.prefixes) root.$attrs![`xmlns:${prefix}`] = uri;
    for (const { holder, property, id } of this.references)
      if (this.byId.has(id)) put(holder, property, this.byId.get(id));
    return root;
  }

  private typed(source: TypedElement, type: Descriptor, parent?: TreeElement): TreeElement {
    const element: TreeElement = { $type: type.name, $descriptor: type, $model: moddle, $parent: parent, $attrs: {} };
    for (const { name, default: value } of propertiesWithDefaults(type)) element[name] = value;
    for (const attribute of source.attributes) {
      const name = this.nameOf(attribute, source);
      if (!name) continue;
      const [property, value] = [type.propertiesByName[name], this.values.get(attribute) ?? attribute.value];
      if (!property) element.$attrs![name] = value;
      else if (property.isReference && property.isMany)
        for (const id of value.split(' ')) this.set(element, property, id);
      else this.set(element, property, value);
    }
    if (element.id && !this.byId.has(element.id)) this.byId.set(element.id, element);

    // Of BPMN's elements, only expressions and documentation have text.
    if (isA(type, 'bpmn:Expression') || isA(type, 'bpmn:Documentation')) {
      const body = this.textOf(source);
      if (body && type.bodyProperty) this.set(element, type.bodyProperty, body);
    } else for (const child of source.children) if (isReadable(child)) this.addChild(child, element);
    return element;
  }

  private addChild(source: TypedElement, parent: TreeElement): void {
    checkMemory();
    const { type, property } = source;
    if (!property) put(parent, parent.$descriptor.propertiesByName.values!, this.foreign(source, parent));
    else if (type) {
      const child = this.typed(source, type, parent);
      if (type.name !== 'bpmn:ExtensionElements' || child.values) put(parent, property, child);
    } else if (property.isReference || SIMPLE_TYPES.has(property.type)) this.set(parent, property, this.textOf(source));
  }

  /** An element of a namespace that moddle does not know. */
  private foreign(source: TypedElement, parent: TreeElement): TreeElement {
    checkMemory();
    const { uri, local } = source.xml;
    const element = moddle.createAny(`${this.prefixFor(uri)}:${local}`, uri, {}) as unknown as TreeElement;
    element.$parent = parent;
    for (const attribute of source.attributes) {
      const name = this.nameOf(attribute, source);
      if (name) element[name] = this.values.get(attribute) ?? attribute.value;
    }
    const [body, children] = [this.textOf(source), source.children.filter(isReadable)];
    if (body) element.$body = body;
    if (children.length > 0) element.$children = children.map((child) => this.foreign(child, element));
    return element;
  }

  private set(holder: TreeElement, property: Property, written: string): void {
    if (property.isReference) this.references.push({ holder, property, id: written });
    else put(holder, property, SIMPLE_TYPES.get(property.type)?.(written) ?? written);
  }

  /** Empty if it is all white space. */
  private textOf(source: TypedElement): string {
    const text = this.values.get(source) ?? textIn(this.text, source.xml);
    return text.trim() && text;
  }

  /** With the prefix that its namespace has in the tree. Nothing if no check reads the attribute. */
  private nameOf(attribute: XmlAttribute, source: TypedElement): string | undefined {
    const { name, prefix, local } = attribute;
    const uri = prefix && source.xml.namespaces[prefix];
    if (uri === undefined || !isNeeded(attribute, uri, source)) return undefined;
    const own = uri && this.prefixFor(uri);
    return own === prefix ? name : `${own}:${local}`;
  }

  private prefixFor(uri: string): string {
    if (!this.prefixes.has(uri)) this.prefixes.set(uri, `n${this.prefixes.size}`);
    return this.prefixes.get(uri)!;
  }
}

const isReadable = ({ xml }: TypedElement): boolean => xml.uri !== '' && ASCII_NAME.test(xml.local);

function put(holder: TreeElement, { name, isMany }: Property, value: unknown): void {
  if (isMany) ((holder[name] ??= []) as unknown[]).push(value);
  else holder[name] = value;
}

const withDefaults = new Map<Descriptor, Property[]>();

function propertiesWithDefaults(type: Descriptor): Property[] {
  if (!withDefaults.has(type))
    withDefaults.set(
      type,
      type.properties.filter((property) => !property.isMany && property.default !== undefined),
    );
  return withDefaults.get(type)!;
}

/** Whether a check reads the attribute. `uri` is its namespace, which is empty if it has no prefix. */
function isNeeded({ name, local, value }: XmlAttribute, uri: string, { xml, type }: TypedElement): boolean {
  if (name === 'xmlns' || !ASCII_NAME.test(local) || IRRELEVANT_ATTRIBUTES.has(name)) return false;
  // The `xsi:type` that declares this attribute is left out.
  if (name === 'language' && xml.local === 'conditionExpression') return true;
  const declared = type?.propertiesByName[name];
  if (value === declared?.default?.toString()) return false;
  if (!uri) return xml.uri !== BPMN_NAMESPACE || (declared?.isAttr && name !== 'target') || lacksPrefix(name, value);
  return (
    uri === ONTIME_NAMESPACE || isTimeAware(uri) || isEngineAttribute(uri, local) || isNearlyOntime('', uri, local)
  );
}
