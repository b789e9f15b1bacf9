/** Writes the part of a file that a check needs, which is often a tenth of it, in a form that moddle reads without loss. */
import { ONTIME_NAMESPACE } from '../../ontime-moddle.js';
import { escaped, isTrue, textOf } from '../../xml/document.js';
import type { Entry } from './inventory.js';
import { BPMN_NAMESPACE, isNearlyOntime, isTimeAware, JBPM_NAMESPACE, SETTINGS } from '../namespaces.js';
import { isA } from './schema.js';
import type { Survey } from './survey.js';

const PLAIN_NAME = /^[a-z_][\w.-]*$/i;
/** Attributes that some tools write on every element, and that no check reads. */
const IDLE = new Set(['isImmediate', 'gatewayDirection', 'implementation', 'associationDirection']);

export function condense({ inventory, values }: Survey): string {
  const prefixes = new Map([
    [BPMN_NAMESPACE, 'bpmn'],
    [ONTIME_NAMESPACE, 'ontime'],
  ]);
  const qualified = (uri: string, local: string): string => {
    if (!prefixes.has(uri)) prefixes.set(uri, `n${prefixes.size}`);
    return `${prefixes.get(uri)}:${local}`;
  };

  function attributesIn({ element, attributes, type }: Entry): string {
    let written = '';
    for (const attribute of attributes) {
      const { name, prefix, local } = attribute;
      const uri = prefix && element.namespaces[prefix];
      if (uri === undefined || name === 'xmlns' || !PLAIN_NAME.test(local)) continue;
      const declared = type?.propertiesByName[name];
      const isKept = uri
        ? uri === ONTIME_NAMESPACE ||
          isTimeAware(uri) ||
          local === 'businessCalendarName' ||
          isNearlyOntime('', uri, local)
        : element.uri !== BPMN_NAMESPACE || declared?.isAttr || SETTINGS.includes(name);
      if (!isKept || IDLE.has(name) || attribute.value === declared?.default?.toString()) continue;
      const value = values.get(attribute) ?? attribute.value;
      // XML Schema also writes true as 1, which moddle would take as false.
      const plain = declared?.type === 'Boolean' ? String(isTrue(value)) : escaped(value);
      written += ` ${uri ? qualified(uri, local) : name}="${plain}"`;
    }
    return written;
  }

  function contentsOf(entry: Entry): string {
    const { type, element, children } = entry;
    if (type && !isA(type, 'bpmn:Expression')) return children.map(write).join('');
    const text = escaped(values.get(entry) ?? textOf(inventory.text, element));
    return entry.property ? text : text + children.map(write).join('');
  }

  function write(entry: Entry): string {
    const { uri, local } = entry.element;
    const contents = contentsOf(entry);
    if (!uri || !PLAIN_NAME.test(local) || (!contents && local === 'extensionElements')) return '';
    const name = qualified(uri, local);
    return `<${name}${attributesIn(entry)}>${contents}</${name}>`;
  }

  const [root] = inventory.entries;
  const rest = `${attributesIn(root)}>${contentsOf(root)}</bpmn:definitions>`;
  // jBPM's timers have a syntax of their own, and its namespace is how they are told.
  if (Object.values(root.element.namespaces).includes(JBPM_NAMESPACE)) qualified(JBPM_NAMESPACE, '');
  return `<bpmn:definitions${[...prefixes].map(([uri, prefix]) => ` xmlns:${prefix}="${escaped(uri)}"`).join('')}${rest}`;
}
