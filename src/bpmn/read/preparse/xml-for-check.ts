/** Writes the part of a file that a check needs, which is often a tenth of it, in a form that moddle reads without loss. */
import { ONTIME_NAMESPACE } from '../../ontime-moddle.js';
import { escaped, isTrue, textIn, type XmlAttribute } from '../../../common/xml/document.js';
import type { TypedElement } from './typed-document.js';
import { BPMN_NAMESPACE, isNearlyOntime, isTimeAware, lacksPrefix } from '../namespaces.js';
import { engineOfNamespace, isEngineAttribute } from '../engines/engine.js';
import { isA } from './schema.js';
import type { Preparsed } from './preparse.js';

/** Moddle cannot read other names. */
const ASCII_NAME = /^[a-z_][\w.-]*$/i;
/** Attributes that some tools write on every element, and that no check reads. */
const IRRELEVANT_ATTRIBUTES = new Set(['isImmediate', 'gatewayDirection', 'implementation', 'associationDirection']);

export function xmlForCheck({ document, values }: Preparsed): string {
  return new Writer(document.text, values).definitions(document.elements[0]);
}

class Writer {
  /** By namespace. The file's own prefixes are not kept, so that all can be declared once, on the root. */
  private readonly prefixes = new Map([
    [BPMN_NAMESPACE, 'bpmn'],
    [ONTIME_NAMESPACE, 'ontime'],
  ]);

  constructor(
    private readonly text: string,
    private readonly values: Preparsed['values'],
  ) {}

  definitions(root: TypedElement): string {
    const attributes = this.attributes(root);
    const contents = this.contents(root);
    // `modelOf` tells from these declarations which engine the file is for.
    for (const uri of Object.values(root.xml.namespaces)) if (uri && engineOfNamespace(uri)) this.prefixFor(uri);
    const declarations = [...this.prefixes].map(([uri, prefix]) => ` xmlns:${prefix}="${escaped(uri)}"`).join('');
    return `<bpmn:definitions${declarations}${attributes}>${contents}</bpmn:definitions>`;
  }

  private element(element: TypedElement): string {
    const { uri, local } = element.xml;
    const contents = this.contents(element);
    if (!uri || !ASCII_NAME.test(local) || (!contents && local === 'extensionElements')) return '';
    const name = `${this.prefixFor(uri)}:${local}`;
    return `<${name}${this.attributes(element)}>${contents}</${name}>`;
  }

  /** Of BPMN's elements, only expressions, documentation, values and references have text. A foreign one may have children too. */
  private contents(element: TypedElement): string {
    const { type, xml, property } = element;
    if (type && !isA(type, 'bpmn:Expression') && !isA(type, 'bpmn:Documentation')) return this.children(element);
    const text = escaped(this.values.get(element) ?? textIn(this.text, xml));
    return property ? text : text + this.children(element);
  }

  private children({ children }: TypedElement): string {
    return children.map((child) => this.element(child)).join('');
  }

  private attributes(element: TypedElement): string {
    let written = '';
    for (const attribute of element.attributes) {
      const { name, prefix, local } = attribute;
      const uri = prefix && element.xml.namespaces[prefix];
      if (uri === undefined || !isNeeded(attribute, uri, element)) continue;
      const value = this.values.get(attribute) ?? attribute.value;
      // XML Schema also writes true as 1, which moddle would take as false.
      const isBoolean = element.type?.propertiesByName[name]?.type === 'Boolean';
      written += ` ${uri ? `${this.prefixFor(uri)}:${local}` : name}="${isBoolean ? isTrue(value) : escaped(value)}"`;
    }
    return written;
  }

  private prefixFor(uri: string): string {
    if (!this.prefixes.has(uri)) this.prefixes.set(uri, `n${this.prefixes.size}`);
    return this.prefixes.get(uri)!;
  }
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
