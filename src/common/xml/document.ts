/** An XML text as a tree that knows where each part stands, so that it can be cited by line and edited in place. */

export interface XmlElement {
  /** As written, with its prefix. */
  name: string;
  local: string;
  /** Empty if it is in no namespace, or its prefix is not declared. */
  uri: string;
  /** The declarations in force, by prefix; the default namespace is under `''`. */
  namespaces: Readonly<Record<string, string | undefined>>;
  parent?: XmlElement;
  children: XmlElement[];
  /** Offsets: its `<`, the end of its last attribute, and the start and end of its contents, and its end. */
  start: number;
  attributesEnd: number;
  contentStart: number;
  contentEnd: number;
  end: number;
}

export interface XmlAttribute {
  name: string;
  prefix: string;
  local: string;
  /** With references resolved. */
  value: string;
  /** Offsets: the white space before its name, and the inside of its quotes. */
  start: number;
  valueStart: number;
  valueEnd: number;
}

/** Puts `text` in the place of what stands from `start` to `end`. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

const ATTRIBUTE = /\s*([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Resolves character references and XML's own five entities. Any other `&` stays as it is. */
export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-fA-F]{1,6}|\d{1,7})|(lt|gt|amp|quot|apos));/g, (whole, code, name) => {
    if (name) return ENTITIES[name];
    const point = Number(code.startsWith('x') ? `0${code}` : code);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

/** Makes a text safe to stand in an element, or inside either kind of quotes. */
export function escaped(text: string): string {
  return text.replace(/[&<>"'\t\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function attributesOf(text: string, element: XmlElement): XmlAttribute[] {
  const attributes: XmlAttribute[] = [];
  for (
    let start = element.start + 1 + element.name.length;
    start < element.attributesEnd;
    start = ATTRIBUTE.lastIndex
  ) {
    ATTRIBUTE.lastIndex = start;
    const [, name, double, single] = ATTRIBUTE.exec(text)!;
    const raw = double ?? single;
    const valueEnd = ATTRIBUTE.lastIndex - 1;
    const colon = name.indexOf(':');
    const prefix = colon < 0 ? '' : name.slice(0, colon);
    const local = name.slice(colon + 1);
    attributes.push({ name, prefix, local, value: unescaped(raw), start, valueStart: valueEnd - raw.length, valueEnd });
  }
  return attributes;
}

/** The text that stands directly in an element. */
export function textIn(text: string, element: XmlElement): string {
  const starts = [element.contentStart, ...element.children.map((child) => child.end)];
  const ends = [...element.children.map((child) => child.start), element.contentEnd];
  return characterData(starts.map((start, i) => text.slice(start, ends[i])).join(''));
}

/** What a stretch of XML without elements says: references are resolved, CDATA is unwrapped, comments are dropped. */
export function characterData(xml: string): string {
  if (!xml.includes('<')) return unescaped(xml);
  return xml.replace(
    /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<\?[^]*?\?>|([^<]+)/g,
    (_, cdata, characters) => cdata ?? unescaped(characters ?? ''),
  );
}

/** Applies splices that do not overlap. Those at one place keep their order. */
export function spliced(text: string, splices: Splice[]): string {
  let result = '';
  let position = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(position, splice.start) + splice.text;
    position = splice.end;
  }
  return result + text.slice(position);
}

/** Finds the line, from 1, of an offset. The lines are counted on first use. */
export function lineFinder(text: string): (offset: number) => number {
  let breaks: number[] | undefined;
  return (offset) => {
    if (!breaks) {
      breaks = [];
      const mark = text.includes('\n') ? '\n' : '\r';
      for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) breaks.push(at);
    }
    let [low, high] = [0, breaks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (breaks[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}

/** Whether it spells the boolean true of XML Schema. */
export function isTrue(value: string): boolean {
  return /^\s*(true|1)\s*$/i.test(value);
}
