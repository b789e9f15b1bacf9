/**
 * Gives each XML element of a file the BPMN type that moddle will give it, and tells apart the elements that a check
 * needs, those that it does not need, and those that moddle would lose.
 */
import { diagnostic, type Code } from '../../codes.js';
import type { Diagnostic } from '../../diagnostic.js';
import { ONTIME_NAMESPACE } from '../../ontime-moddle.js';
import { attributesOf, lineFinder, textIn, type XmlAttribute, type XmlElement } from '../../../common/xml/document.js';
import { mayHoldTime } from '../../time/mention.js';
import { UnreadableError } from '../../xml/unreadable.js';
import { engineOfNamespace, isEngineElement, JBPM_INPUT, SETS_DUE_DATE } from '../engines/engine.js';
import {
  BPMN_NAMESPACE,
  ELEMENTS,
  isNearlyOntime,
  isTimeAware,
  isWritingExtension,
  lacksPrefix,
  missingPrefix,
  saysOntime,
  unknownElement,
  wrongNamespace,
  ZEEBE_NAMESPACE,
} from '../namespaces.js';
import { isA, isInSchema, slotOf, typeNamed, type Slot } from './schema.js';
import { checkMemory } from '../../../common/memory-watch.js';
import { quoted } from '../../../common/quoted.js';

/** An XML element with its place in the BPMN schema. An element of another namespace has no type. */
export interface TypedElement extends Partial<Slot> {
  xml: XmlElement;
  attributes: XmlAttribute[];
  /** Its `id`, if it is of a type that has one. */
  id?: XmlAttribute;
  /** Whether a check needs it. */
  needed: boolean;
  parent?: TypedElement;
  children: TypedElement[];
}

/** BPMN's elements that bear neither on flow nor on time. */
const IRRELEVANT_ELEMENTS = new Set(
  `incoming outgoing documentation laneSet ioSpecification ioBinding property dataObject dataObjectReference dataStore
  dataStoreReference dataInput dataOutput inputSet outputSet dataInputAssociation dataOutputAssociation itemDefinition
  interface import resource performer humanPerformer potentialOwner resourceRole rendering script auditing
  monitoring relationship extension supports categoryValueRef operationRef loopDataInputRef loopDataOutputRef
  inputDataItem outputDataItem LoopCounter participantMultiplicity interfaceRef endPointRef correlationKey correlationProperty
  correlationSubscription conversation subConversation callConversation conversationLink messageFlowRef BPMNDiagram`.split(
    /\s+/,
  ),
);

/** Inside these, an element that cannot be read may have been a step, a trigger or a repetition. */
const FLOW_BEARING_TYPES = [
  'Process',
  'FlowElement',
  'EventDefinition',
  'LoopCharacteristics',
  'Collaboration',
  'Definitions',
];

const LONGEST_NAME_SHOWN = 60;

export class TypedDocument {
  /** In the order of the file, the root first. */
  readonly elements: TypedElement[] = [];
  /** Elements that moddle would drop, though they may bear on flow or time. */
  readonly unread: TypedElement[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly lineAt: (offset: number) => number;
  private hasConditions?: boolean;

  /** With `whole`, `elements` also covers what a check does not need. With `needsLanes`, it needs all lanes. */
  constructor(
    readonly text: string,
    root: XmlElement,
    private readonly whole: boolean,
    private readonly needsLanes = false,
  ) {
    this.lineAt = lineFinder(text);
    if (root.uri !== BPMN_NAMESPACE || root.local.toLowerCase() !== 'definitions') {
      const message =
        root.local === 'definitions'
          ? `The file is not BPMN 2.0: its namespace is ${quoted(root.uri)} and not "${BPMN_NAMESPACE}".`
          : `The file is not BPMN 2.0: it starts with <${root.name.slice(0, LONGEST_NAME_SHOWN)}> and not <definitions>.`;
      throw new UnreadableError('not-bpmn', `${message} Export the model as BPMN 2.0 XML.`, this.lineAt(root.start));
    }
    this.add(root, { type: typeNamed('bpmn:Definitions') }, true);
  }

  /** Adds a diagnostic at the line of the element. It names the element, or its nearest ancestor that has an id. */
  report(code: Code, message: string, element: TypedElement): void {
    let named: TypedElement | undefined = element;
    while (named && !named.id) named = named.parent;
    const elements = named ? [named.id!.value.trim()] : [];
    this.diagnostics.push({ ...diagnostic(code, message, elements), line: this.lineAt(element.xml.start) });
  }

  private typedElementOf(xml: XmlElement, slot: Partial<Slot>, needed: boolean, parent?: TypedElement): TypedElement {
    checkMemory();
    const attributes = attributesOf(this.text, xml);
    const id = attributes.find(({ name, value }) => name === 'id' && value.trim());
    return { xml, attributes, id, property: slot.property, type: slot.type, needed, parent, children: [] };
  }

  private add(xml: XmlElement, slot: Partial<Slot>, needed: boolean, parent?: TypedElement): void {
    const element = this.typedElementOf(xml, slot, needed, parent);
    if (!slot.type?.propertiesByName.id) element.id = undefined;
    this.elements.push(element);
    parent?.children.push(element);
    if (needed) this.checkAttributes(element);
    for (const child of xml.children) this.addChild(child, element);
  }

  /** Adds the element if moddle will read it and it is wanted. Takes note of a needed one that moddle would drop. */
  private addChild(xml: XmlElement, parent: TypedElement): void {
    const isForeign = !isInSchema(xml.uri);
    const isExtension = isForeign && (!parent.type || parent.type.name === 'bpmn:ExtensionElements');
    const isIrrelevant = isExtension
      ? !isReadExtension(xml, parent) && !(engineOfNamespace(xml.uri) && this.setsDueDate(xml))
      : IRRELEVANT_ELEMENTS.has(xml.local) && !(parent.needed && this.statesTime(xml, parent));
    const isNeededLane = this.needsLanes && xml.local === 'laneSet';
    const needed =
      parent.needed &&
      (!isIrrelevant || isNeededLane || this.mayWriteVariables(xml, parent) || this.holdsSettings(xml));
    if (!needed && !this.whole) return;
    const slot: Partial<Slot> | undefined = isExtension ? {} : parent.type && slotOf(parent.type, xml);
    if (needed && this.reportIfMisspelt(xml, slot, parent)) return;
    const isSecond = slot?.type && !slot.property?.isMany && parent.children.some((c) => c.property === slot.property);
    if (slot && !isSecond) this.add(xml, slot, needed, parent);
    else if (needed) this.noteDropped(xml, parent, Boolean(isSecond));
  }

  /** Whether one of the elements that are usually irrelevant mentions a time, sets a due date or passes a time to jBPM. */
  private statesTime(xml: XmlElement, parent: TypedElement): boolean {
    const setsInput = (element: XmlElement): boolean => JBPM_INPUT.test(this.text.slice(element.start, element.end));
    switch (xml.local) {
      case 'documentation':
        return xml.uri === BPMN_NAMESPACE && mayHoldTime(textIn(this.text, xml)) && !!parent.type;
      case 'script':
        return this.setsDueDate(xml);
      case 'ioSpecification':
      case 'dataInput':
        return setsInput(xml);
      case 'dataInputAssociation':
        return parent.children.some((child) => child.needed && child.xml.local === 'ioSpecification');
      default:
        return false;
    }
  }

  private setsDueDate({ start, end }: XmlElement): boolean {
    return SETS_DUE_DATE.test(this.text.slice(start, end));
  }

  /** Whether the element tells that variables can change, in a file whose flows have conditions that may test them. */
  private mayWriteVariables({ local }: XmlElement, { type }: TypedElement): boolean {
    const tells =
      type?.name === 'bpmn:ExtensionElements'
        ? isWritingExtension(local)
        : local === 'dataOutputAssociation'
          ? isA(type, 'bpmn:Activity')
          : (local === 'dataObject' || local === 'property') && isA(type, 'bpmn:SubProcess');
    return tells && (this.hasConditions ??= this.text.includes('conditionExpression'));
  }

  /** The element cannot stand in its parent at all or, with `isSecond`, only once. */
  private noteDropped(xml: XmlElement, parent: TypedElement, isSecond: boolean): void {
    const element = this.typedElementOf(xml, {}, false, parent);
    if (this.holdsSettings(xml)) {
      const cure = isSecond ? 'Merge the two' : 'Correct its name or its place';
      const fault = isSecond ? 'may stand here only once' : `cannot stand in <${parent.xml.name}>`;
      this.report('misplaced-setting', `<${xml.name}> holds ontime settings, but ${fault}. ${cure}.`, element);
    } else if (
      xml.local !== 'extensionElements' &&
      FLOW_BEARING_TYPES.some((type) => isA(parent.type, `bpmn:${type}`))
    ) {
      this.unread.push(element);
    }
  }

  /** Reports an element that was meant to be an `ontime:` one, if the moddle tree would not show it. Says if it did. */
  private reportIfMisspelt(xml: XmlElement, slot: Partial<Slot> | undefined, parent: TypedElement): boolean {
    const { name, local, uri } = xml;
    const prefix = name.slice(0, -local.length - 1);
    const fail = (code: Code, message: string): true => {
      this.report(code, message, this.typedElementOf(xml, {}, false, parent));
      return true;
    };
    if (uri === ONTIME_NAMESPACE) {
      if (slot?.type?.name.startsWith('ontime:') && ELEMENTS.includes(local.toLowerCase())) return false;
      if (!ELEMENTS.includes(local)) return fail('unknown-setting', unknownElement(local));
      return fail('misplaced-setting', `<${name}> must stand directly in the <extensionElements> of its process.`);
    }
    if (!prefix && ELEMENTS.includes(local) && (uri === BPMN_NAMESPACE || !uri)) {
      return fail('unknown-setting', `<${local}> lacks its prefix. Write <ontime:${local}>.`);
    }
    // The tree keeps a foreign element only where it has a slot, and keeps its namespace but not its prefix.
    const isLostInTree =
      !isInSchema(uri) && isNearlyOntime(prefix, uri, local) && !(slot && isNearlyOntime('', uri, local));
    return isLostInTree && fail('unknown-setting', wrongNamespace(`<${name}>`, uri));
  }

  /** Reports repeated attributes, and slips in `ontime:` attributes that the moddle tree would not show. */
  private checkAttributes(element: TypedElement): void {
    const { xml, attributes, type } = element;
    const seen = new Set<string>();
    for (const { name, prefix, local, value } of attributes) {
      const uri = (prefix && xml.namespaces[prefix]) ?? '';
      const key = uri ? `${uri} ${local}` : name;
      if (seen.has(key)) this.report('bad-xml', `<${xml.name}> has ${name} twice. Remove one.`, element);
      seen.add(key);
      if (!prefix) {
        if (!lacksPrefix(name, value) || xml.uri !== BPMN_NAMESPACE || !type?.propertiesByName[name]) continue;
        this.report('unknown-setting', missingPrefix(name), element);
      } else if (prefix !== 'xmlns' && isNearlyOntime(prefix, uri, local) && !isNearlyOntime('', uri, local)) {
        this.report('unknown-setting', wrongNamespace(name, uri), element);
      }
    }
  }

  /** Whether the element or anything in it looks like `ontime:` markup. */
  private holdsSettings(xml: XmlElement): boolean {
    if (xml.local === 'constraint' || saysOntime(xml.uri) || xml.name.startsWith('ontime:')) return true;
    const tag = this.text.slice(xml.start + 1 + xml.name.length, xml.attributesEnd);
    const isOurs = ({ prefix }: XmlAttribute): boolean =>
      prefix === 'ontime' || (prefix !== '' && saysOntime(xml.namespaces[prefix] ?? ''));
    if (tag.includes(':') && attributesOf(this.text, xml).some(isOurs)) return true;
    return xml.local !== 'BPMNDiagram' && xml.children.some((child) => this.holdsSettings(child));
  }
}

/** Whether it is one of the other vendors' extensions that a check reads, or a part of an engine's. */
function isReadExtension({ uri, local }: XmlElement, parent: TypedElement): boolean {
  if (isEngineElement(uri, local) || (!parent.type && engineOfNamespace(uri))) return true;
  return isTimeAware(uri) || (uri === ZEEBE_NAMESPACE && local === 'calledElement');
}
