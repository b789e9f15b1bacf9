/** Carries out requests on one file, and leaves every other byte of it as it was. */
import type { TimeRange } from '../model.js';
import type { Entry, Inventory } from '../read/preparse/inventory.js';
import { quoted } from '../read/spelling.js';
import { survey } from '../read/preparse/survey.js';
import { formatIsoDuration, formatRange } from '../time/duration.js';
import { decodeXml, encodeXml } from '../xml/encoding.js';
import { Editor, type Attributes } from './editor.js';
import { AnnotateError, type Between, type Request } from './request.js';
import * as select from './select.js';

export interface Change {
  line: number;
  description: string;
}

export interface Annotated {
  bytes: Uint8Array;
  changes: Change[];
  /** The requests whose elements the file has, even if they were already so. */
  matched: Set<Request>;
  /** The ids and names in the file. */
  words: string[];
}

/** Throws `UnreadableError` or `AnnotateError`. */
export function annotate(bytes: Uint8Array, requests: Request[]): Annotated {
  const { text, encoding } = decodeXml(bytes);
  const annotator = new Annotator(survey(text, false).inventory);
  const matched = new Set(requests.filter((request) => annotator.apply(request)));
  const { changes, editor, selection } = annotator;
  if (changes.length === 0) return { bytes, changes, matched, words: selection.words() };
  if (!sameBytes(encodeXml(text, encoding), bytes)) {
    throw new AnnotateError(`The file cannot be written back unchanged in ${encoding.name}. Save it as UTF-8 first.`);
  }
  return { bytes: encodeXml(editor.result(), encoding), changes, matched, words: selection.words() };
}

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);

/** What a limit means where it leaves an attribute out. */
const USUAL: Attributes = { fromPoint: 'end', toPoint: 'start', when: '' };

const iso = (time: number | undefined): string | undefined =>
  time === undefined ? undefined : formatIsoDuration(time);
const boundsOf = ({ min, max }: TimeRange): Attributes => ({ min: iso(min), max: iso(max) });
const isNone = (range: TimeRange): boolean => Object.keys(range).length === 0;
const inWords = (range: TimeRange): string => (isNone(range) ? 'removed' : formatRange(range));

function labelOf(entry: Entry): string {
  const name = select.attributeOf(entry, 'name');
  return [select.idOf(entry) || `<${entry.element.local}>`, name ? quoted(name) : []].flat().join(' ');
}

class Annotator {
  readonly changes: Change[] = [];
  readonly editor: Editor;
  readonly selection: select.Selection;
  private readonly newIds = new Set<string>();

  constructor(private readonly inventory: Inventory) {
    this.editor = new Editor(inventory);
    this.selection = new select.Selection(inventory);
  }

  /** Whether the file has what the request names. */
  apply(request: Request): boolean {
    if (request.kind === 'between') return this.between(request);
    const { selection } = this;
    let found: Entry[];
    if (request.kind === 'control') {
      found = selection.find(request.selector, select.isControllable, selection.isChoice);
      if (found.length === 0) found = selection.find(request.selector, select.isFlow, select.isFlow, () => false);
      for (const entry of found) {
        const description = `${select.isFlow(entry) ? 'wait ' : ''}${request.control}-controlled`;
        this.set(entry, { control: request.control }, description);
      }
    } else if (request.kind === 'duration') {
      const { range, control } = request;
      found = selection.find(request.selector, select.takesTime, select.takesTime, select.isTask);
      const description = `duration ${inWords(range)}${control ? `, ${control}-controlled` : ''}`;
      for (const entry of found) this.set(entry, { ...boundsOf(range), ...(control && { control }) }, description);
    } else {
      const fits = (entry: Entry): boolean => select.isScope(entry) || select.isConstraint(entry);
      found = selection.find(request.selector, fits, fits, select.isProcess);
      for (const entry of found) this.limit(entry, request.range, {});
    }
    return found.length > 0;
  }

  private note(entry: Entry, description: string): void {
    this.changes.push({ line: this.inventory.lineAt(entry.element.start), description });
  }

  private set(entry: Entry, attributes: Attributes, description: string): void {
    if (this.editor.set(entry, attributes)) this.note(entry, `${labelOf(entry)}: ${description}`);
  }

  private limit(entry: Entry, range: TimeRange, more: Attributes): void {
    if (!select.isConstraint(entry) || !isNone(range)) {
      return this.set(entry, { ...more, ...boundsOf(range) }, `limit ${inWords(range)}`);
    }
    this.editor.remove(entry);
    this.note(entry, `${labelOf(entry)}: limit removed`);
  }

  /** The one element that a selector names. */
  private only(selector: string, fits: (entry: Entry) => boolean): Entry | undefined {
    const found = this.selection.find(selector, fits).filter(select.idOf);
    if (found.length < 2) return found[0];
    const ids = found.slice(0, 5).map(select.idOf).join(', ');
    throw new AnnotateError(`${quoted(selector)} names ${found.length} elements (${ids}). Give the id of one.`);
  }

  /** An end of a limit, such as `Scan` or `Scan.start`. */
  private end(selector: string): { entry?: Entry; point?: string } {
    const entry = this.only(selector, select.isStep);
    const pointed = /^(.+)\.(start|end)$/.exec(selector);
    return entry || !pointed ? { entry } : { entry: this.only(pointed[1], select.isStep), point: pointed[2] };
  }

  private between(request: Between): boolean {
    const [from, to] = [this.end(request.from), this.end(request.to)];
    const literals = request.when?.match(/[^\s,]+/g) ?? [];
    const flows = literals.map((literal) => this.only(literal.replace(/^!/, ''), select.isFlow));
    if (!from.entry || !to.entry || flows.includes(undefined)) return false;
    const when = flows.map((flow, i) => (literals[i].startsWith('!') ? '!' : '') + select.idOf(flow!)).join(' ');
    const isReceiver = from.entry !== to.entry && this.selection.waitsForMessage(to.entry);
    const ends = {
      from: select.idOf(from.entry),
      fromPoint: from.point ?? 'end',
      to: select.idOf(to.entry),
      toPoint: to.point ?? (isReceiver ? 'end' : 'start'),
      when,
    };
    let existing = this.limitsWith(ends);
    // A limit to the start of a receiver is still the one that is there, and keeps its meaning.
    if (existing.length === 0 && isReceiver && !to.point) existing = this.limitsWith({ ...ends, toPoint: 'start' });
    const named = request.name ? { name: request.name } : {};
    // The start of a receiver is written out, since the reader warns where it is only the default.
    const pointed = isReceiver && to.point ? { toPoint: to.point } : {};
    for (const entry of existing) this.limit(entry, request.range, { ...named, ...pointed });
    if (existing.length > 0 || isNone(request.range)) return true;

    let holder = from.entry;
    while (!select.isProcess(holder) && holder.parent) holder = holder.parent;
    const id = this.freshId(request.name ?? `Limit_${ends.from}_${ends.to}`);
    const stated = Object.fromEntries(Object.entries(ends).filter(([name, value]) => value !== USUAL[name]));
    this.editor.addConstraint(holder, { id, ...named, ...stated, ...pointed, ...boundsOf(request.range) });
    const span = `from the ${ends.fromPoint} of ${labelOf(from.entry)} to the ${ends.toPoint} of ${labelOf(to.entry)}`;
    this.note(holder, `${id}: new limit ${span}, ${inWords(request.range)}`);
    return true;
  }

  private limitsWith(ends: Attributes): Entry[] {
    const isSame = (entry: Entry): boolean =>
      Object.entries(ends).every(([name, value]) => (select.attributeOf(entry, name) ?? USUAL[name]) === value);
    return this.inventory.entries.filter(select.isConstraint).filter(isSame);
  }

  private freshId(words: string): string {
    const base = words
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/\W+/g, '_')
      .replace(/^(?![a-z])_?/i, 'Limit_');
    const isTaken = (id: string): boolean =>
      this.newIds.has(id) || new RegExp(`\\sid\\s*=\\s*["']${id}["']`).test(this.inventory.text);
    let id = base;
    for (let n = 2; isTaken(id); n++) id = `${base}_${n}`;
    this.newIds.add(id);
    return id;
  }
}
