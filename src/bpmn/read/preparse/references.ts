/** Gives every element an id that moddle accepts, and points each reference at the element that it means. */
import { textIn, type XmlAttribute } from '../../../common/xml/document.js';
import type { TypedElement, TypedDocument } from './typed-document.js';
import { ONTIME_NAMESPACE } from '../../ontime-moddle.js';
import { safeId } from './safe-ids.js';
import { isA } from './schema.js';
import { checkMemory } from '../../../common/memory-watch.js';
import { quoted } from '../../../common/quoted.js';

export interface References {
  /** The safe id of each element that has an id. */
  ids: Map<TypedElement, string>;
  /** The new value of an attribute, or the new text of an element, where it differs from the file's. */
  values: Map<XmlAttribute | TypedElement, string>;
}

/** Without these an event would silently be of another kind, or pair with another. */
const REPORTED_IF_BROKEN = new Set(['eventDefinitionRef', 'errorRef', 'escalationRef', 'signalRef', 'activityRef']);
/** These decide where the flow goes or what a limit spans, so the reader may not guess between two elements. */
const REPORTED_IF_AMBIGUOUS = new Set([
  'sourceRef',
  'targetRef',
  'attachedToRef',
  'eventDefinitionRef',
  'from',
  'to',
  'when',
]);

/** No more of the elements that share an id are compared, so that thousands of them do not take quadratic time. */
const MAX_CANDIDATES = 100;

export function resolveReferences(document: TypedDocument): References {
  const resolver = new Resolver(document);
  for (const element of document.elements) resolver.resolveIn(element);
  resolver.reportUnread();
  return resolver;
}

class Resolver implements References {
  readonly ids = new Map<TypedElement, string>();
  readonly values = new Map<XmlAttribute | TypedElement, string>();
  /** The elements that have each id, as the file spells it. */
  private readonly holders = new Map<string, TypedElement[]>();
  /** For each element, its descendants that have a repeated id, by that id. */
  private readonly within = new Map<TypedElement, Map<string, TypedElement[]>>();
  /** For each repeated id, how many shapes have referred to it so far. */
  private readonly timesDrawn = new Map<string, number>();
  /** The ids that sequence flows refer to and that no element has. */
  private readonly missingSteps = new Set<string>();

  constructor(private readonly document: TypedDocument) {
    // What a check needs comes first, and so keeps its id.
    for (const needed of [true, false]) {
      for (const element of document.elements)
        if (element.id && element.needed === needed) this.assignSafeId(element, element.id);
    }
    for (const [id, holders] of this.holders) if (holders.length > 1) this.noteRepeated(id, holders);
  }

  private assignSafeId(element: TypedElement, attribute: XmlAttribute): void {
    checkMemory();
    const id = attribute.value.trim();
    const safe = safeId(id, append(this.holders, id, element));
    this.ids.set(element, safe);
    if (safe !== attribute.value) this.values.set(attribute, safe);
  }

  private noteRepeated(id: string, holders: TypedElement[]): void {
    for (const holder of holders) {
      for (let scope = holder.parent; scope; scope = scope.parent) {
        append(this.within.get(scope) ?? this.within.set(scope, new Map()).get(scope)!, id, holder);
      }
    }
    const count = holders.filter((holder) => holder.needed).length;
    if (count < 2) return;
    const first = this.document.lineAt(holders[0].xml.start);
    const message = `${count} elements have the id ${quoted(id)}, the first at line ${first}. Give each an id of its own.`;
    this.document.report('duplicate-id', message, holders[1]);
  }

  resolveIn(element: TypedElement): void {
    const { type, property } = element;
    if (property?.isReference) {
      const written = textIn(this.document.text, element.xml);
      const id = this.resolve(written, element, property.name, property.type);
      if (id !== written) this.values.set(element, id);
    }
    if (!type) return;
    for (const attribute of element.attributes) {
      const { name, value } = attribute;
      const declared = type.propertiesByName[name];
      let id = value;
      if (declared?.isReference) id = declared.isMany ? value : this.resolve(value, element, name, declared.type);
      else if (name === 'calledElement') id = this.resolve(value, element, name, 'bpmn:Process');
      else if (attribute.local === 'when' && isOurs(attribute, element)) id = this.resolveCondition(value, element);
      else if (attribute.local === 'calendar' && isOurs(attribute, element))
        id = this.resolve(value, element, 'calendar', 'ontime:Calendar');
      else if (type.name !== 'ontime:Constraint') continue;
      else if (name === 'from' || name === 'to') id = this.resolve(value, element, name, 'bpmn:BaseElement');
      if (id !== value) this.values.set(attribute, id);
    }
  }

  private resolveCondition(when: string, element: TypedElement): string {
    const isOneId = this.holders.has(when.trim().replace(/^!/, ''));
    return when.replace(isOneId ? /[^\s!].*/ : /[^\s!,]+/g, (id) =>
      this.resolve(id, element, 'when', 'bpmn:SequenceFlow'),
    );
  }

  /** The safe id of the element that is meant. `role` is the name of the reference, and `type` what it should point at. */
  private resolve(written: string, from: TypedElement, role: string, type: string): string {
    let id = written.trim();
    // A reference is a qualified name, and some tools give it a prefix.
    const colon = id.indexOf(':');
    if (colon > 0 && !this.holders.has(id)) {
      const local = id.slice(colon + 1);
      if (this.holders.has(local) || from.xml.namespaces[id.slice(0, colon)]) id = local;
    }
    const holders = this.holders.get(id);
    if (holders) return this.ids.get(holders.length === 1 ? holders[0] : this.choose(id, holders, from, role, type))!;
    if (role !== 'when' && isA(from.type, 'bpmn:SequenceFlow')) this.missingSteps.add(id);
    if (id && from.needed && REPORTED_IF_BROKEN.has(role)) {
      const message = `The ${role} ${quoted(id)} names nothing in this file, and is taken as absent. Correct or remove it.`;
      this.document.report('broken-reference', message, from);
    }
    return id;
  }

  /** Among elements that share an id: the nearest of the right type. The nth shape with that id gets the nth. */
  private choose(id: string, holders: TypedElement[], from: TypedElement, role: string, type: string): TypedElement {
    if (role === 'bpmnElement') {
      const drawn = this.timesDrawn.get(id) ?? 0;
      this.timesDrawn.set(id, drawn + 1);
      return holders[drawn % holders.length];
    }
    const fits = (holder: TypedElement): boolean => holder !== from && holder.needed && isA(holder.type, type);
    for (let scope = from.parent; scope; scope = scope.parent) {
      const near = this.within.get(scope)?.get(id) ?? [];
      const candidates = near.slice(0, MAX_CANDIDATES).filter(fits);
      const siblings = candidates.filter((holder) => holder.parent === scope);
      const best = siblings.length > 0 ? siblings : candidates;
      if (best.length > 1 && from.needed && REPORTED_IF_AMBIGUOUS.has(role)) {
        const [one, other] = best.map((holder) => this.document.lineAt(holder.xml.start));
        const message = `The ${role} ${quoted(id)} could mean the element at line ${one} or the one at line ${other}. Give each an id of its own.`;
        this.document.report('ambiguous-id', message, from);
      }
      if (best.length > 0) return best[0];
    }
    return holders[0];
  }

  reportUnread(): void {
    for (const element of this.document.unread) {
      const { xml, parent, id } = element;
      const what = `<${xml.name}> cannot be read in this <${parent!.xml.name}>`;
      const cure = 'Correct its name or its place, or draw it again in a modeler.';
      if (id && this.missingSteps.has(id.value.trim())) {
        this.document.report('unread-step', `${what}, yet the flow leads through it. ${cure}`, element);
      } else if (xml.uri === parent!.xml.uri || !xml.uri) {
        this.document.report('unread-element', `${what}, and is left out. ${cure}`, element);
      }
    }
  }
}

const isOurs = ({ prefix }: XmlAttribute, { xml }: TypedElement): boolean =>
  (prefix ? xml.namespaces[prefix] : xml.uri) === ONTIME_NAMESPACE;

/** Returns the new length of the list. */
function append<T>(lists: Map<string, T[]>, key: string, item: T): number {
  return (lists.get(key) ?? lists.set(key, []).get(key)!).push(item);
}
