/** Gives every element an id that moddle accepts, and points each reference at the element that it means. */
import { textOf, type XmlAttribute } from '../../xml/document.js';
import type { Entry, Inventory } from './inventory.js';
import { safeId } from './safe-ids.js';
import { isA } from './schema.js';
import { quoted } from '../spelling.js';

export interface References {
  /** The safe id of each element that has an id. */
  ids: Map<Entry, string>;
  /** The new value of an attribute, or the new text of an element, where it differs from the file's. */
  values: Map<XmlAttribute | Entry, string>;
}

/** Without these an event would silently be of another kind, or pair with another. */
const TELLING = new Set(['eventDefinitionRef', 'errorRef', 'escalationRef', 'signalRef', 'activityRef']);
/** These make the flow, so the reader may not guess. */
const DECISIVE = new Set(['sourceRef', 'targetRef', 'attachedToRef', 'eventDefinitionRef', 'from', 'to', 'when']);

export function resolveReferences(inventory: Inventory): References {
  const resolver = new Resolver(inventory);
  for (const entry of inventory.entries) resolver.resolveIn(entry);
  resolver.reportUnread();
  return resolver;
}

class Resolver implements References {
  readonly ids = new Map<Entry, string>();
  readonly values = new Map<XmlAttribute | Entry, string>();
  private readonly holders = new Map<string, Entry[]>();
  /** For repeated ids: those that hold one, under each of their ancestors. */
  private readonly within = new Map<Entry, Map<string, Entry[]>>();
  private readonly timesDrawn = new Map<string, number>();
  private readonly missingSteps = new Set<string>();

  constructor(private readonly inventory: Inventory) {
    // What a check needs comes first, and so keeps its id.
    for (const needed of [true, false]) {
      for (const entry of inventory.entries) if (entry.id && entry.needed === needed) this.name(entry, entry.id);
    }
    for (const [id, holders] of this.holders) if (holders.length > 1) this.noteRepeated(id, holders);
  }

  private name(entry: Entry, attribute: XmlAttribute): void {
    const id = attribute.value.trim();
    const safe = safeId(id, append(this.holders, id, entry));
    this.ids.set(entry, safe);
    if (safe !== attribute.value) this.values.set(attribute, safe);
  }

  private noteRepeated(id: string, holders: Entry[]): void {
    for (const holder of holders) {
      for (let scope = holder.parent; scope; scope = scope.parent) {
        append(this.within.get(scope) ?? this.within.set(scope, new Map()).get(scope)!, id, holder);
      }
    }
    const count = holders.filter((holder) => holder.needed).length;
    if (count < 2) return;
    const first = this.inventory.lineAt(holders[0].element.start);
    const message = `${count} elements have the id ${quoted(id)}, the first at line ${first}. Give each an id of its own.`;
    this.inventory.report('duplicate-id', message, holders[1]);
  }

  resolveIn(entry: Entry): void {
    const { type, property } = entry;
    if (property?.isReference) {
      const written = textOf(this.inventory.text, entry.element);
      const id = this.resolve(written, entry, property.name, property.type);
      if (id !== written) this.values.set(entry, id);
    }
    if (!type) return;
    for (const attribute of entry.attributes) {
      const { name, value } = attribute;
      const declared = type.propertiesByName[name];
      let id = value;
      if (declared?.isReference) id = declared.isMany ? value : this.resolve(value, entry, name, declared.type);
      else if (name === 'calledElement') id = this.resolve(value, entry, name, 'bpmn:Process');
      else if (type.name !== 'ontime:Constraint') continue;
      else if (name === 'from' || name === 'to') id = this.resolve(value, entry, name, 'bpmn:BaseElement');
      else if (name === 'when') id = this.resolveCondition(value, entry);
      if (id !== value) this.values.set(attribute, id);
    }
  }

  private resolveCondition(when: string, entry: Entry): string {
    const isOneId = this.holders.has(when.trim().replace(/^!/, ''));
    return when.replace(isOneId ? /[^\s!].*/ : /[^\s!,]+/g, (id) =>
      this.resolve(id, entry, 'when', 'bpmn:SequenceFlow'),
    );
  }

  private resolve(written: string, from: Entry, role: string, type: string): string {
    let id = written.trim();
    // A reference is a qualified name, and some tools give it a prefix.
    const colon = id.indexOf(':');
    if (colon > 0 && !this.holders.has(id)) {
      const local = id.slice(colon + 1);
      if (this.holders.has(local) || from.element.namespaces[id.slice(0, colon)]) id = local;
    }
    const holders = this.holders.get(id);
    if (holders) return this.ids.get(holders.length === 1 ? holders[0] : this.choose(id, holders, from, role, type))!;
    if (isA(from.type, 'bpmn:SequenceFlow')) this.missingSteps.add(id);
    if (id && from.needed && TELLING.has(role)) {
      const message = `The ${role} ${quoted(id)} names nothing in this file, and is taken as absent. Correct or remove it.`;
      this.inventory.report('broken-reference', message, from);
    }
    return id;
  }

  /** Among elements that share an id: the nearest of the right type. Shapes take them in turn. */
  private choose(id: string, holders: Entry[], from: Entry, role: string, type: string): Entry {
    if (role === 'bpmnElement') {
      const turn = this.timesDrawn.get(id) ?? 0;
      this.timesDrawn.set(id, turn + 1);
      return holders[turn % holders.length];
    }
    const fits = (holder: Entry): boolean => holder !== from && holder.needed && isA(holder.type, type);
    for (let scope = from.parent; scope; scope = scope.parent) {
      const near = this.within.get(scope)?.get(id) ?? [];
      const candidates = near.slice(0, 100).filter(fits);
      const siblings = candidates.filter((holder) => holder.parent === scope);
      const best = siblings.length > 0 ? siblings : candidates;
      if (best.length > 1 && from.needed && DECISIVE.has(role)) {
        const [one, other] = best.map((holder) => this.inventory.lineAt(holder.element.start));
        const message = `The ${role} ${quoted(id)} could mean the element at line ${one} or the one at line ${other}. Give each an id of its own.`;
        this.inventory.report('ambiguous-id', message, from);
      }
      if (best.length > 0) return best[0];
    }
    return holders[0];
  }

  reportUnread(): void {
    for (const entry of this.inventory.unread) {
      const { element, parent, id } = entry;
      const what = `<${element.name}> cannot be read in this <${parent!.element.name}>`;
      const cure = 'Correct its name or its place, or draw it again in a modeler.';
      if (id && this.missingSteps.has(id.value.trim())) {
        this.inventory.report('unread-step', `${what}, yet the flow leads through it. ${cure}`, entry);
      } else if (element.uri === parent!.element.uri || !element.uri) {
        this.inventory.report('unread-element', `${what}, and is left out. ${cure}`, entry);
      }
    }
  }
}

/** Returns the new length of the list. */
function append<T>(lists: Map<string, T[]>, key: string, item: T): number {
  return (lists.get(key) ?? lists.set(key, []).get(key)!).push(item);
}
