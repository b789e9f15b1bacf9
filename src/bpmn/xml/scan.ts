/**
 * Finds the tags of an XML text and checks that they nest, in linear time. It exists beside bpmn-moddle's parser because
 * that one keeps no places, and reads on past a fault. Attributes and text are left where they are until asked for.
 * Entities are never declared, expanded or fetched.
 */
import type { Code } from '../codes.js';
import { attributesOf, lineFinder, type XmlElement } from './document.js';
import { MAX_ELEMENTS, MAX_NESTING, refuseIfTooLarge } from './size-limits.js';
import { UnreadableError } from './unreadable.js';

const NAME = /[^\s<>/="'!?]+/y;
const ATTRIBUTE = /\s*[^\s<>/="']+\s*=\s*(?:"[^"]*"|'[^']*')/y;
const TAG_END = /\s*\/?>/y;
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>/iy;
const SKIPPED = [
  ['<!--', '-->', 'a comment'],
  ['<![CDATA[', ']]>', 'a CDATA section'],
  ['<?', '?>', 'an instruction'],
];
const NO_NAMESPACES: XmlElement['namespaces'] = Object.create(null);

/** The root element. Throws `UnreadableError`. */
export function scanXml(text: string): XmlElement {
  refuseIfTooLarge(text.length);
  const first = text.search(/\S/);
  if (first < 0) throw new UnreadableError('empty-file', 'The file is empty. Save or export the model again.');
  if (text[first] !== '<') {
    const what = text.startsWith('version https://git-lfs') ? 'a Git LFS pointer. Run "git lfs pull"' : undefined;
    throw new UnreadableError('not-bpmn', `The file is ${what ?? 'not XML. Export the model as BPMN 2.0 XML'}.`, 1);
  }
  return new Scanner(text).document();
}

class Scanner {
  private root?: XmlElement;
  private open?: XmlElement;
  private depth = 0;
  private count = 0;

  constructor(private readonly text: string) {}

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
    if (this.open) this.cutShort(`<${this.open.name}>`);
    return this.root ?? this.cutShort('its opening lines');
  }

  /** Where a match of a sticky pattern at `position` ends, or 0. */
  private past(pattern: RegExp, position: number): number {
    pattern.lastIndex = position;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private startTag(start: number): number {
    const { text, open: parent } = this;
    const nameEnd = this.past(NAME, start + 1) || this.badTag(start, 'a "<" starts no tag. Write it as &lt;');
    const name = text.slice(start + 1, nameEnd);
    let attributesEnd = nameEnd;
    for (let next = nameEnd; next; next = this.past(ATTRIBUTE, next)) attributesEnd = next;
    const end =
      this.past(TAG_END, attributesEnd) ||
      this.badTag(attributesEnd, `the tag <${name}> is malformed. Look for a missing quote, "=" or ">"`);
    if (!parent && this.root) this.broken(start, `<${name}> stands after the end of the document. Remove it`);
    if (++this.count > MAX_ELEMENTS) this.tooLarge(start, `has more than ${MAX_ELEMENTS} XML elements`);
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
    if (text.slice(nameEnd, attributesEnd).includes('xmlns')) this.declare(element);
    element.uri = element.namespaces[colon < 0 ? '' : name.slice(0, colon)] ?? '';
    if (parent) parent.children.push(element);
    else this.root = element;
    if (text[end - 2] !== '/') {
      this.open = element;
      this.depth++;
    }
    return end;
  }

  private declare(element: XmlElement): void {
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
        ? `<${open.name}> of line ${lineFinder(text)(open.start)} is still open`
        : 'nothing is open';
      this.broken(start, `</${name.slice(0, 60).split(/\s/)[0]}> comes where ${expected}. Make the tags match`);
    }
    open.contentEnd = start;
    open.end = end;
    this.open = open.parent;
    this.depth--;
    return end;
  }

  private skip(start: number): number {
    for (const [opening, closing, what] of SKIPPED) {
      if (!this.text.startsWith(opening, start)) continue;
      const end = this.text.indexOf(closing, start + opening.length);
      return end < 0 ? this.cutShort(what) : end + closing.length;
    }
    const end = this.root ? 0 : this.past(DOCTYPE, start);
    if (!this.root && this.text.slice(start, end || undefined).includes('<!ENTITY')) {
      const message =
        'The file declares XML entities, which are never expanded. Write their text out, and remove the DOCTYPE.';
      this.fail('bad-xml', start, message);
    }
    return end || this.badTag(start, '"<!" starts no comment. Remove it');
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
    const column = position - this.text.lastIndexOf('\n', position - 1);
    const line = lineFinder(this.text)(position);
    this.fail('bad-xml', position, `The XML is broken at line ${line}, column ${column}: ${fault}.`);
  }

  private cutShort(inside: string): never {
    const end = this.text.trimEnd().length;
    const line = lineFinder(this.text)(end);
    this.fail(
      'bad-xml',
      end,
      `The file is cut short: it ends at line ${line}, inside ${inside}. Save or copy it again.`,
    );
  }

  private tooLarge(position: number, fault: string): never {
    this.fail('file-too-large', position, `The file ${fault}. Split the model into files that call each other.`);
  }

  private fail(code: Code, position: number, message: string): never {
    throw new UnreadableError(code, message, lineFinder(this.text)(position));
  }
}
