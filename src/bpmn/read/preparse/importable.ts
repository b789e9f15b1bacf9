import type { Diagnostic } from '../../diagnostic.js';
import { ONTIME_NAMESPACE } from '../../ontime-moddle.js';
import { escaped, isTrue, spliced, type Splice, type XmlElement } from '../../xml/document.js';
import type { Entry } from './inventory.js';
import { BPMN_NAMESPACE, XSI_NAMESPACE } from '../namespaces.js';
import { isA } from './schema.js';
import { survey } from './survey.js';

export interface Importable {
  /** The same elements in the same order, with ids that bpmn-moddle accepts. `restoreIds` undoes that. */
  xml: string;
  /** What only the file shows, and `modelOf` cannot find in the imported tree. */
  diagnostics: Diagnostic[];
}

/** A whole file, diagram and vendors' markup included, made fit for bpmn-js. Throws `UnreadableError`. */
export function importable(file: string | Uint8Array): Importable {
  const { inventory, values } = survey(file, true);
  const { text, entries, diagnostics } = inventory;
  const splices = [...entries.flatMap(misreadAttributes), ...missingDeclarations(entries[0].element)];
  for (const [place, value] of values) {
    const [start, end] =
      'element' in place ? [place.element.contentStart, place.element.contentEnd] : [place.valueStart, place.valueEnd];
    if (!('element' in place) || place.element.children.length === 0)
      splices.push({ start, end, text: escaped(value) });
  }
  const root = entries[0].element;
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
function misreadAttributes({ element: { namespaces }, attributes, type }: Entry): Splice[] {
  return attributes.flatMap(({ name, prefix, local, value, start, valueStart, valueEnd }) => {
    if (type?.propertiesByName[name]?.type === 'Boolean' && value !== 'true' && isTrue(value)) {
      return [{ start: valueStart, end: valueEnd, text: 'true' }];
    }
    if (local !== 'type' || namespaces[prefix] !== XSI_NAMESPACE || !isA(type, 'bpmn:Expression')) return [];
    const known = /^(?:(.+):)?t?(?:Formal)?Expression$/.exec(value);
    return known && namespaces[known[1] ?? ''] === BPMN_NAMESPACE ? [] : [{ start, end: valueEnd + 1, text: '' }];
  });
}
