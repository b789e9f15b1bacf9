/** Writes a whole file, with its diagram and other vendors' markup, in a form that bpmn-js imports without loss. */
import type { Diagnostic } from '../../diagnostic.js';
import { ONTIME_NAMESPACE } from '../../ontime-moddle.js';
import { escaped, isTrue, spliced, type Splice, type XmlElement } from '../../../common/xml/document.js';
import type { TypedElement } from './typed-document.js';
import { BPMN_NAMESPACE, XSI_NAMESPACE } from '../namespaces.js';
import { isA } from './schema.js';
import { preparse } from './preparse.js';

export interface ModelerXml {
  /** The same elements in the same order, with ids that bpmn-moddle accepts. `restoreIds` undoes that. */
  xml: string;
  /** What only the file shows, and `modelOf` cannot find in the imported tree. */
  diagnostics: Diagnostic[];
}

/** Throws `UnreadableError`. */
export function xmlForModeler(file: string | Uint8Array): ModelerXml {
  const { document, values } = preparse(file, true);
  const { text, elements, diagnostics } = document;
  const root = elements[0].xml;
  const splices = [...elements.flatMap(misreadAttributes), ...missingDeclarations(root)];
  for (const [place, value] of values) {
    if (!('xml' in place)) splices.push({ start: place.valueStart, end: place.valueEnd, text: escaped(value) });
    else if (place.xml.children.length === 0)
      splices.push({ start: place.xml.contentStart, end: place.xml.contentEnd, text: escaped(value) });
  }
  splices.push(
    { start: 0, end: root.start, text: '<?xml version="1.0" encoding="UTF-8"?>\n' },
    { start: root.end, end: text.length, text: '\n' },
  );
  return { xml: spliced(text, splices), diagnostics };
}

/** Moddle gives up on the whole file at an element whose prefix is not declared. */
function missingDeclarations(root: XmlElement): Splice[] {
  const prefixes = new Set<string>();
  const visit = ({ name, local, uri, children }: XmlElement): void => {
    if (!uri && name !== local) prefixes.add(name.slice(0, -local.length - 1));
    children.forEach(visit);
  };
  visit(root);
  return [...prefixes]
    .filter((prefix) => prefix && !(prefix in root.namespaces))
    .map((prefix) => {
      const uri = prefix === 'ontime' ? ONTIME_NAMESPACE : `urn:undeclared:${escaped(prefix)}`;
      return { start: root.attributesEnd, end: root.attributesEnd, text: ` xmlns:${prefix}="${uri}"` };
    });
}

/** Moddle takes a boolean `1` as false, and drops an expression whose `xsi:type` it does not know. */
function misreadAttributes({ xml: { namespaces }, attributes, type }: TypedElement): Splice[] {
  return attributes.flatMap(({ name, prefix, local, value, start, valueStart, valueEnd }) => {
    if (type?.propertiesByName[name]?.type === 'Boolean' && value !== 'true' && isTrue(value)) {
      return [{ start: valueStart, end: valueEnd, text: 'true' }];
    }
    if (local !== 'type' || namespaces[prefix] !== XSI_NAMESPACE || !isA(type, 'bpmn:Expression')) return [];
    const known = /^(?:(.+):)?t?(?:Formal)?Expression$/.exec(value);
    return known && namespaces[known[1] ?? ''] === BPMN_NAMESPACE ? [] : [{ start, end: valueEnd + 1, text: '' }];
  });
}
