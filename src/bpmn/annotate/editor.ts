/** Collects changes to the extension's markup as splices of the text, so that all else stays as it is. */
import { ONTIME_NAMESPACE } from '../ontime-moddle.js';
import type { TypedElement, TypedDocument } from '../read/preparse/typed-document.js';
import { BPMN_NAMESPACE } from '../read/namespaces.js';
import { readDuration } from '../time/duration.js';
import { escaped, spliced, type Splice, type XmlAttribute, type XmlElement } from '../../common/xml/document.js';
import { isOwnElement } from './select.js';

/** By name without prefix. `undefined` removes one. */
export type AttributeValues = Record<string, string | undefined>;

interface NewElement {
  tag: 'constraint' | 'calendar';
  attributes: AttributeValues;
}

const LONGEST_INDENT = 500;

export class MarkupEditor {
  private readonly text: string;
  private readonly settings = new Map<TypedElement, AttributeValues>();
  private readonly additions = new Map<XmlElement, NewElement[]>();
  private readonly removals = new Set<TypedElement>();
  private readonly newIds = new Set<string>();
  /** The prefix that the root must declare. */
  private newPrefix?: string;

  constructor(private readonly document: TypedDocument) {
    this.text = document.text;
  }

  /** The text of a setting, with the changes so far. */
  get(element: TypedElement, name: string): string | undefined {
    const settings = this.settings.get(element) ?? {};
    return name in settings ? settings[name] : this.attribute(element, name)?.value;
  }

  /** Whether that changes anything. A time that is only spelt differently is left alone. */
  set(element: TypedElement, attributes: AttributeValues): boolean {
    const settings = this.settings.get(element) ?? {};
    this.settings.set(element, settings);
    const changes = Object.entries(attributes).filter(([name, value]) => {
      const old = this.get(element, name);
      const isTime = ['min', 'max', 'typical'].includes(name) && old !== undefined && value !== undefined;
      return isTime ? JSON.stringify(readDuration(old)) !== JSON.stringify(readDuration(value)) : old !== value;
    });
    Object.assign(settings, Object.fromEntries(changes));
    return changes.length > 0;
  }

  add(holder: TypedElement, tag: NewElement['tag'], attributes: AttributeValues): void {
    this.additions.set(holder.xml, [...(this.additions.get(holder.xml) ?? []), { tag, attributes }]);
  }

  remove(element: TypedElement): void {
    this.removals.add(element);
  }

  /** An id that is made of these words, and that the file does not have yet. `stem` goes before a digit. */
  freshId(words: string, stem: string): string {
    const base = words
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/\W+/g, '_')
      .replace(/^(?![a-z])_?/i, `${stem}_`);
    const isTaken = (id: string): boolean =>
      this.newIds.has(id) || new RegExp(`\\sid\\s*=\\s*["']${id}["']`).test(this.text);
    let id = base;
    for (let n = 2; isTaken(id); n++) id = `${base}_${n}`;
    this.newIds.add(id);
    return id;
  }

  result(): string {
    const splices = [
      ...[...this.settings].flatMap(([element, settings]) =>
        this.removals.has(element) ? [] : this.attributeSplices(element, settings),
      ),
      ...[...this.additions].map(([holder, added]) => this.additionSplice(holder, added)),
      ...[...this.removals].map(({ xml }) => replacement(xml.start - this.indentOf(xml).length, xml.end, '')),
    ];
    const { attributesEnd } = this.document.elements[0].xml;
    if (this.newPrefix) splices.push(insertion(attributesEnd, ` xmlns:${this.newPrefix}="${ONTIME_NAMESPACE}"`));
    return spliced(this.text, splices);
  }

  private attribute(element: TypedElement, name: string): XmlAttribute | undefined {
    return element.attributes.find(({ prefix, local }) => {
      const uri = element.xml.namespaces[prefix] ?? (prefix === 'ontime' ? ONTIME_NAMESPACE : undefined);
      return local === name && (prefix ? uri === ONTIME_NAMESPACE : isOwnElement(element));
    });
  }

  /** The prefix of the `ontime:` namespace at this element. If it has none, a free one is declared on the root. */
  private prefixAt({ namespaces }: XmlElement): string {
    for (const prefix in namespaces) if (prefix && namespaces[prefix] === ONTIME_NAMESPACE) return prefix;
    for (let n = 1; !this.newPrefix; n++) {
      const prefix = n === 1 ? 'ontime' : `ontime${n}`;
      if (!new RegExp(`xmlns:${prefix}\\s*=`).test(this.text)) this.newPrefix = prefix;
    }
    return this.newPrefix;
  }

  private attributeSplices(element: TypedElement, settings: AttributeValues): Splice[] {
    return Object.entries(settings).flatMap(([name, value]) => {
      const old = this.attribute(element, name);
      if (value === undefined) return old ? replacement(old.start, old.valueEnd + 1, '') : [];
      const prefix = isOwnElement(element) ? '' : `${this.prefixAt(element.xml)}:`;
      if (old) return replacement(old.valueStart, old.valueEnd, escaped(value));
      return insertion(element.xml.attributesEnd, written({ [prefix + name]: value }));
    });
  }

  /** The line break and the indentation before an element; empty if it does not start its line. */
  private indentOf({ start }: XmlElement): string {
    return /(?:\r\n|\r|\n)[ \t]*$/.exec(this.text.slice(Math.max(0, start - LONGEST_INDENT), start))?.[0] ?? '';
  }

  /** Puts new elements last in the extension elements of `holder`, indented as the file is. */
  private additionSplice(holder: XmlElement, added: NewElement[]): Splice {
    const isBpmn = (local: string) => (child: XmlElement) => child.uri === BPMN_NAMESPACE && child.local === local;
    const extensions = holder.children.find(isBpmn('extensionElements'));
    const outer = this.indentOf(holder.children[0] ?? holder);
    const step = outer && (outer.slice(this.indentOf(holder).length).replace(/[\r\n]/g, '') || '  ');
    const last = extensions?.children.at(-1);
    const inner = last ? this.indentOf(last) : outer + step;
    const prefix = this.prefixAt(extensions ?? holder);
    const lines = added.map(({ tag, attributes }) => `${inner}<${prefix}:${tag}${written(attributes)} />`).join('');
    if (last) return insertion(last.end, lines);
    if (extensions) return this.fillSplice(extensions, lines, outer);
    // The schema wants the extensions right after any documentation.
    const name = `${holder.name.slice(0, -holder.local.length)}extensionElements`;
    const block = `${outer}<${name}>${lines}${outer}</${name}>`;
    if (holder.children.length === 0) return this.fillSplice(holder, block, this.indentOf(holder));
    return insertion(holder.children.findLast(isBpmn('documentation'))?.end ?? holder.contentStart, block);
  }

  /** Puts contents into an element that has no children, which may be written as one tag. */
  private fillSplice(element: XmlElement, contents: string, indent: string): Splice {
    const { contentStart, contentEnd, end, attributesEnd, name } = element;
    if (contentStart === end) return replacement(attributesEnd, end, `>${contents}${indent}</${name}>`);
    return insertion(contentStart, contentStart === contentEnd ? contents + indent : contents);
  }
}

const replacement = (start: number, end: number, text: string): Splice => ({ start, end, text });
const insertion = (at: number, text: string): Splice => replacement(at, at, text);

function written(attributes: AttributeValues): string {
  return Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escaped(value)}"`))
    .join('');
}
