/** Sorts the elements of a file into those that a check needs, those that it does not, and those that moddle would lose. */
import { diagnostic, type Code } from '../../codes.js';
import type { Diagnostic } from '../../diagnostic.js';
import { ONTIME_NAMESPACE } from '../../ontime-moddle.js';
import { attributesOf, lineFinder, type XmlAttribute, type XmlElement } from '../../xml/document.js';
import { UnreadableError } from '../../xml/unreadable.js';
import {
  BPMN_NAMESPACE,
  isNearlyOntime,
  isTimeAware,
  missingPrefix,
  saysOntime,
  SETTINGS,
  unknownElement,
  wrongNamespace,
  ZEEBE_NAMESPACE,
} from '../namespaces.js';
import { isA, isInSchema, slotOf, typeNamed, type Slot } from './schema.js';
import { quoted } from '../spelling.js';

export interface Entry extends Partial<Slot> {
  element: XmlElement;
  attributes: XmlAttribute[];
  /** Its `id`, if it is of a type that has one. */
  id?: XmlAttribute;
  /** Whether a check needs it. */
  needed: boolean;
  parent?: Entry;
  children: Entry[];
}

/** BPMN's elements that bear neither on flow nor on time. */
const IDLE = new Set(
  `incoming outgoing documentation laneSet ioSpecification ioBinding property dataObject dataObjectReference dataStore
  dataStoreReference dataInput dataOutput inputSet outputSet dataInputAssociation dataOutputAssociation itemDefinition
  interface import category group resource performer humanPerformer potentialOwner resourceRole rendering script auditing
  monitoring relationship extension supports categoryValueRef operationRef loopDataInputRef loopDataOutputRef
  inputDataItem outputDataItem LoopCounter participantMultiplicity interfaceRef endPointRef correlationKey correlationProperty
  correlationSubscription conversation subConversation callConversation conversationLink messageFlowRef BPMNDiagram`.split(
    /\s+/,
  ),
);

/** Where an element that cannot be read may have been a step, a trigger or a repetition. */
const BEARING = ['Process', 'FlowElement', 'EventDefinition', 'LoopCharacteristics', 'Collaboration', 'Definitions'];

export class Inventory {
  /** In the order of the file, the root first. */
  readonly entries: Entry[] = [];
  /** Elements that moddle would drop, though they may bear on flow or time. */
  readonly unread: Entry[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly lineAt: (offset: number) => number;

  /** With `whole`, the entries also cover what a check does not need. */
  constructor(
    readonly text: string,
    root: XmlElement,
    private readonly whole: boolean,
  ) {
    this.lineAt = lineFinder(text);
    if (root.uri !== BPMN_NAMESPACE || root.local.toLowerCase() !== 'definitions') {
      const message =
        root.local === 'definitions'
          ? `The file is not BPMN 2.0: its namespace is ${quoted(root.uri)} and not "${BPMN_NAMESPACE}".`
          : `The file is not BPMN 2.0: it starts with <${root.name.slice(0, 60)}> and not <definitions>.`;
      throw new UnreadableError('not-bpmn', `${message} Export the model as BPMN 2.0 XML.`, this.lineAt(root.start));
    }
    this.add(root, { type: typeNamed('bpmn:Definitions') }, true);
  }

  /** On the nearest element that has an id. */
  report(code: Code, message: string, entry: Entry): void {
    let named: Entry | undefined = entry;
    while (named && !named.id) named = named.parent;
    const elements = named ? [named.id!.value.trim()] : [];
    this.diagnostics.push({ ...diagnostic(code, message, elements), line: this.lineAt(entry.element.start) });
  }

  private entryOf(element: XmlElement, slot: Partial<Slot>, needed: boolean, parent?: Entry): Entry {
    const attributes = attributesOf(this.text, element);
    const id = attributes.find(({ name, value }) => name === 'id' && value.trim());
    return { element, attributes, id, property: slot.property, type: slot.type, needed, parent, children: [] };
  }

  private add(element: XmlElement, slot: Partial<Slot>, needed: boolean, parent?: Entry): void {
    const entry = this.entryOf(element, slot, needed, parent);
    if (!slot.type?.propertiesByName.id) entry.id = undefined;
    this.entries.push(entry);
    parent?.children.push(entry);
    if (needed) this.checkAttributes(entry);
    for (const child of element.children) this.sort(child, entry);
  }

  private sort(element: XmlElement, parent: Entry): void {
    const isForeign = !isInSchema(element.uri);
    const isExtension = isForeign && (!parent.type || parent.type.name === 'bpmn:ExtensionElements');
    const isIdle = isExtension ? !isReadExtension(element) : IDLE.has(element.local);
    const needed = parent.needed && (!isIdle || this.holdsSettings(element));
    if (!needed && !this.whole) return;
    const slot: Partial<Slot> | undefined = isExtension ? {} : parent.type && slotOf(parent.type, element);
    if (needed && this.isMisspelt(element, slot, parent)) return;
    const isSecond = slot?.type && !slot.property?.isMany && parent.children.some((c) => c.property === slot.property);
    if (slot && !isSecond) return this.add(element, slot, needed, parent);
    const entry = this.entryOf(element, {}, false, parent);
    if (!needed) return;
    if (this.holdsSettings(element)) {
      const cure = isSecond ? 'Merge the two' : 'Correct its name or its place';
      const fault = isSecond ? 'may stand here only once' : `cannot stand in <${parent.element.name}>`;
      this.report('misplaced-setting', `<${element.name}> holds ontime settings, but ${fault}. ${cure}.`, entry);
    } else if (element.local !== 'extensionElements' && BEARING.some((type) => isA(parent.type, `bpmn:${type}`))) {
      this.unread.push(entry);
    }
  }

  /** Reports an element that was meant to be the extension's, where the tree would not show that. */
  private isMisspelt(element: XmlElement, slot: Partial<Slot> | undefined, parent: Entry): boolean {
    const { name, local, uri } = element;
    const prefix = name.slice(0, -local.length - 1);
    const fail = (code: Code, message: string): true => {
      this.report(code, message, this.entryOf(element, {}, false, parent));
      return true;
    };
    if (uri === ONTIME_NAMESPACE) {
      if (slot?.type?.name === 'ontime:Constraint') return false;
      if (local !== 'constraint') return fail('unknown-setting', unknownElement(local));
      return fail('misplaced-setting', `<${name}> must stand directly in the <extensionElements> of its process.`);
    }
    if (!prefix && local === 'constraint' && (uri === BPMN_NAMESPACE || !uri)) {
      return fail('unknown-setting', '<constraint> lacks its prefix. Write <ontime:constraint>.');
    }
    const isHidden =
      !isInSchema(uri) && isNearlyOntime(prefix, uri, local) && !(slot && isNearlyOntime('', uri, local));
    return isHidden && fail('unknown-setting', wrongNamespace(`<${name}>`, uri));
  }

  private checkAttributes(entry: Entry): void {
    const { element, attributes, type } = entry;
    const seen = new Set<string>();
    for (const { name, prefix, local } of attributes) {
      const uri = (prefix && element.namespaces[prefix]) ?? '';
      const key = uri ? `${uri} ${local}` : name;
      if (seen.has(key)) this.report('bad-xml', `<${element.name}> has ${name} twice. Remove one.`, entry);
      seen.add(key);
      if (!prefix) {
        if (!SETTINGS.includes(name) || element.uri !== BPMN_NAMESPACE || !type?.propertiesByName[name]) continue;
        this.report('unknown-setting', missingPrefix(name), entry);
      } else if (prefix !== 'xmlns' && isNearlyOntime(prefix, uri, local) && !isNearlyOntime('', uri, local)) {
        this.report('unknown-setting', wrongNamespace(name, uri), entry);
      }
    }
  }

  private holdsSettings(element: XmlElement): boolean {
    if (element.local === 'constraint' || saysOntime(element.uri) || element.name.startsWith('ontime:')) return true;
    const tag = this.text.slice(element.start + 1 + element.name.length, element.attributesEnd);
    const isOurs = ({ prefix }: XmlAttribute): boolean =>
      prefix === 'ontime' || (prefix !== '' && saysOntime(element.namespaces[prefix] ?? ''));
    if (tag.includes(':') && attributesOf(this.text, element).some(isOurs)) return true;
    return element.local !== 'BPMNDiagram' && element.children.some((child) => this.holdsSettings(child));
  }
}

function isReadExtension({ uri, local }: XmlElement): boolean {
  return isTimeAware(uri) || (uri === ZEEBE_NAMESPACE && local === 'calledElement');
}
