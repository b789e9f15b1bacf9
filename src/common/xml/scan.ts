/**
 * The XML parser for BPMN files and GraphML. It finds the tags of a text and checks that they nest, in linear time.
 * Attributes and text are left where they are until document.ts is asked for them. Entities are never declared,
 * expanded or fetched.
 *
 * It exists beside the parser of bpmn-moddle because that one keeps no offsets, and reads on past a fault. A conforming
 * parser such as saxes does not do the job either: it gives no offsets for attribute values, which edits in place need,
 * it refuses flaws that modelers do write and read (space before the XML declaration, `&nbsp;`, padding after the end),
 * and it takes about three times as long on BPMN files. strict.ts adds the checks for a format that wants them.
 */
import { checkMemory } from '../memory-watch.js';
import { attributesOf, lineFinder, type XmlElement } from './document.js';
import { XmlError } from './xml-error.js';

export const MAX_ELEMENTS = 1_000_000;
export const MAX_NESTING = 256;

/** Markup that is not part of the tree, with its offsets. */
export interface SkippedMarkup {
  kind: 'comment' | 'cdata' | 'instruction' | 'doctype';
  start: number;
  end: number;
}

export interface ScanOptions {
  maxElements?: number;
  /** Is told of each element at its start tag, when it has no children yet. It may throw to stop the scan. */
  onElement?: (element: XmlElement) => void;
  onSkipped?: (markup: SkippedMarkup) => void;
}

const NAME = /[^\s<>/="'!?]+/y;
/** The count is bounded, since a pattern keeps each repetition on its stack. */
const ATTRIBUTES = /(?:\s*[^\s<>/="']+\s*=\s*(?:"[^"]*"|'[^']*')){1,64}/y;
const TAG_END = /\s*\/?>/y;
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>/iy;
const SKIPPED = [
  { kind: 'comment', opening: '<!--', closing: '-->', what: 'a comment' },
  { kind: 'cdata', opening: '<![CDATA[', closing: ']]>', what: 'a CDATA section' },
  { kind: 'instruction', opening: '<?', closing: '?>', what: 'an instruction' },
] as const;
const LONGEST_NAME_SHOWN = 60;
const NO_NAMESPACES: XmlElement['namespaces'] = Object.create(null);

const shown = (name: string): string => name.slice(0, LONGEST_NAME_SHOWN);

/** The root element. Throws `XmlError`. */
export function scanXml(
  text: string,
  { maxElements = MAX_ELEMENTS, onElement, onSkipped }: ScanOptions = {},
): XmlElement {
  return new Scanner(text, maxElements, onElement, onSkipped).document();
}

/** Each method that reads a piece of markup takes the offset of its `<`, and returns the offset after its `>`. */
class Scanner {
  private root?: XmlElement;
  /** The innermost element whose end tag has not come yet. */
  private open?: XmlElement;
  private depth = 0;
  private count = 0;
  /** Just after where the next `xmlns` begins, which spares most tags the search for one. */
  private nextXmlns = 0;

  constructor(
    private readonly text: string,
    private readonly maxElements: number,
    private readonly onElement: ScanOptions['onElement'],
    private readonly onSkipped: ScanOptions['onSkipped'],
  ) {}

  document(): XmlElement {
    const { text } = this;
    for (let position = 0; ;) {
      const start = text.indexOf('<', position);
      if (!this.open) this.expectNoText(position, start < 0 ? text.length : start);
      if (start < 0) break;
      const second = text[start + 1];
      if (second === '/') position = this.endTag(start);
      else position = second === '!' || second === '?' ? this.skip(start) : this.startTag(start);
    }
    if (this.open) this.cutShort(`<${shown(this.open.name)}>`);
    return this.root ?? this.cutShort('its opening lines');
  }

  /** Where a match of a sticky pattern at `position` ends, or 0. */
  private past(pattern: RegExp, position: number): number {
    pattern.lastIndex = position;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private startTag(start: number): number {
    checkMemory();
    const { text, open: parent } = this;
    const nameEnd = this.past(NAME, start + 1) || this.badTag(start, 'a "<" starts no tag. Write it as &lt;');
    const name = text.slice(start + 1, nameEnd);
    let attributesEnd = nameEnd;
    let end = text[nameEnd] === '>' ? nameEnd + 1 : 0;
    while (!end) {
      const next = this.past(ATTRIBUTES, attributesEnd);
      if (next) attributesEnd = next;
      end = this.past(TAG_END, attributesEnd);
      if (!end && !next)
        this.badTag(attributesEnd, `the tag <${shown(name)}> is malformed. Look for a missing quote, "=" or ">"`);
    }
    if (!parent && this.root) this.broken(start, `<${shown(name)}> stands after the end of the document. Remove it`);
    if (++this.count > this.maxElements) this.tooLarge(start, `has more than ${this.maxElements} XML elements`);
    if (this.depth >= MAX_NESTING) this.tooLarge(start, `is nested more than ${MAX_NESTING} elements deep`);

    const colon = name.indexOf(':');
    const element: XmlElement = {
      name,
      local: name.slice(colon + 1),
      uri: '',
      namespaces: parent?.namespaces ?? NO_NAMESPACES,
      parent,
      children: [],
      start,
      attributesEnd,
      contentStart: end,
      contentEnd: end,
      end,
    };
    if (this.nextXmlns < nameEnd) this.nextXmlns = text.indexOf('xmlns', nameEnd) + 1 || Infinity;
    if (this.nextXmlns <= attributesEnd) this.declareNamespaces(element);
    element.uri = element.namespaces[colon < 0 ? '' : name.slice(0, colon)] ?? '';
    if (parent) parent.children.push(element);
    else this.root = element;
    this.onElement?.(element);
    if (text[end - 2] !== '/') {
      this.open = element;
      this.depth++;
    }
    return end;
  }

  private declareNamespaces(element: XmlElement): void {
    const namespaces = Object.create(element.namespaces);
    for (const { name, prefix, local, value } of attributesOf(this.text, element)) {
      if (name === 'xmlns' || prefix === 'xmlns') namespaces[prefix && local] = value;
    }
    element.namespaces = namespaces;
  }

  private endTag(start: number): number {
    const { text, open } = this;
    const end = text.indexOf('>', start) + 1 || this.cutShort('an end tag');
    const name = text.slice(start + 2, end - 1).trimEnd();
    if (open?.name !== name) {
      const expected = open
        ? `<${shown(open.name)}> of line ${lineFinder(text)(open.start)} is still open`
        : 'nothing is open';
      this.broken(start, `</${shown(name).split(/\s/)[0]}> comes where ${expected}. Make the tags match`);
    }
    open.contentEnd = start;
    open.end = end;
    this.open = open.parent;
    this.depth--;
    return end;
  }

  private skip(start: number): number {
    for (const { kind, opening, closing, what } of SKIPPED) {
      if (!this.text.startsWith(opening, start)) continue;
      const closingStart = this.text.indexOf(closing, start + opening.length);
      const end = closingStart < 0 ? this.cutShort(what) : closingStart + closing.length;
      this.onSkipped?.({ kind, start, end });
      return end;
    }
    return this.doctype(start);
  }

  private doctype(start: number): number {
    const end = this.root ? 0 : this.past(DOCTYPE, start);
    if (!this.root && this.text.slice(start, end || undefined).includes('<!ENTITY'))
      throw new XmlError('entities', 'the DOCTYPE declares entities', start);
    if (!end) this.badTag(start, '"<!" starts no comment. Remove it');
    this.onSkipped?.({ kind: 'doctype', start, end });
    return end;
  }

  private expectNoText(start: number, end: number): void {
    // Some programs pad a file with zeros or end it with Ctrl-Z.
    // eslint-disable-next-line no-control-regex
    const offset = this.text.slice(start, end).search(/[^\s\0\x1a]/);
    if (offset >= 0) this.broken(start + offset, 'there is text outside the document. Remove it');
  }

  private badTag(position: number, fault: string): never {
    if (this.text.startsWith('<<<<<<<', position)) this.broken(position, 'it holds a merge conflict. Resolve it');
    return this.text.includes('>', position) ? this.broken(position, fault) : this.cutShort('a tag');
  }

  private broken(position: number, fault: string): never {
    throw new XmlError('malformed', fault, position);
  }

  private cutShort(inside: string): never {
    throw new XmlError('cut-short', inside, this.text.trimEnd().length);
  }

  private tooLarge(position: number, fault: string): never {
    throw new XmlError('too-large', fault, position);
  }
}
