/** Carries out the requests of `ontime annotate` on one file, and leaves every other byte of it as it was. */
import type { Control, TimeRange } from '../model.js';
import type { TypedElement, TypedDocument } from '../read/preparse/typed-document.js';
import { quoted } from '../../common/quoted.js';
import { preparse } from '../read/preparse/preparse.js';
import { formatRange, writtenBound } from '../time/duration.js';
import { formatShare } from '../time/share.js';
import { decodeXml } from '../xml/encoding.js';
import { CalendarAnnotator } from './calendars.js';
import { MarkupEditor, type AttributeValues } from './editor.js';
import { checkUnit, elementsFor, removeEstimatesOutside, settingFor } from './estimates.js';
import { AnnotateError, type Between, type EstimateRequest, type Request } from './request.js';
import { flowsOutOf, whensFor } from './same-answer.js';
import { encodedLike } from './write-back.js';
import * as select from './select.js';

export interface ReportedChange {
  line: number;
  description: string;
}

export interface Annotated {
  bytes: Uint8Array;
  changes: ReportedChange[];
  /** The requests whose elements the file has, even if they were already so. */
  matched: Set<Request>;
  /** The ids and names in the file. */
  words: string[];
}

/** Throws `UnreadableError` or `AnnotateError`. */
export function annotateFile(bytes: Uint8Array, requests: Request[]): Annotated {
  const decoded = decodeXml(bytes);
  // A check has no use for lanes without settings, so only the whole document has them.
  const needsLanes = requests.some(({ kind }) => kind === 'useCalendar');
  const annotator = new Annotator(preparse(decoded.text, needsLanes).document, requests);
  const matched = new Set(requests.filter((request) => annotator.apply(request)));
  const { changes, editor, selection } = annotator;
  if (changes.length === 0) return { bytes, changes, matched, words: selection.words() };
  return { bytes: encodedLike(bytes, decoded, editor.result()), changes, matched, words: selection.words() };
}

/** What a limit means where it leaves an attribute out. */
const LIMIT_DEFAULTS: AttributeValues = { fromPoint: 'end', toPoint: 'start', when: '' };

const MAX_IDS_SHOWN = 5;

const boundsOf = (range: TimeRange, isOpenTime?: boolean): AttributeValues => ({
  min: writtenBound(range, 'min', isOpenTime),
  max: writtenBound(range, 'max', isOpenTime),
});
const isNone = (range: TimeRange): boolean => Object.keys(range).length === 0;
const inWords = (range: TimeRange): string => (isNone(range) ? 'removed' : formatRange(range));
const inShareOfCases = ({ target }: AttributeValues): string => (target ? ` in ${target} of cases` : '');

class Annotator {
  readonly changes: ReportedChange[] = [];
  readonly editor: MarkupEditor;
  readonly selection: select.ElementFinder;
  private readonly calendars: CalendarAnnotator;

  constructor(
    readonly document: TypedDocument,
    requests: Request[],
  ) {
    this.calendars = new CalendarAnnotator(this, requests);
    this.editor = new MarkupEditor(document);
    this.selection = new select.ElementFinder(document);
  }

  /** Whether the file has what the request names. */
  apply(request: Request): boolean {
    if (request.kind === 'between') return this.applyBetween(request);
    if (request.kind === 'sameAnswer') return this.applySameAnswer(request.selector, request.earlier);
    if (request.kind === 'control') return this.applyControl(request.selector, request.control);
    if (request.kind === 'duration') return this.applyDuration(request.selector, request.range, request.control);
    if (request.kind === 'limit') return this.applyLimit(request.selector, request.range);
    if (request.kind === 'calendar') return this.calendars.define(request);
    if (request.kind === 'useCalendar') return this.calendars.use(request.selector, request.calendar);
    return this.applyEstimate(request);
  }

  private applyEstimate(request: EstimateRequest): boolean {
    const found = elementsFor(request, this.selection);
    const { written, description } = settingFor(request);
    for (const element of found) {
      checkUnit(request, element, this.editor);
      this.set(element, { [request.kind]: written }, description);
    }
    return found.length > 0;
  }

  private applyControl(selector: string, control: Control): boolean {
    const { selection } = this;
    let found = selection.find(selector, select.isControllable, selection.isChoice);
    if (found.length === 0) found = selection.find(selector, select.isFlow, select.isFlow, () => false);
    for (const element of found)
      this.set(element, { control }, `${select.isFlow(element) ? 'wait ' : ''}${control}-controlled`);
    return found.length > 0;
  }

  private applySameAnswer(selector: string, earlierSelector: string | undefined): boolean {
    const later = this.only(selector, earlierSelector ? this.selection.isChoice : select.isStep);
    const earlier = earlierSelector ? this.only(earlierSelector, this.selection.isChoice) : undefined;
    if (!later || (earlierSelector && !earlier)) return false;
    const whens = earlier ? whensFor(this.document, later, earlier) : [];
    const changed = flowsOutOf(this.document, later).filter((flow, i) => this.editor.set(flow, { when: whens[i] }));
    const description = earlier ? `same answer as ${select.idAndName(earlier)}` : 'follows no other gateway';
    if (changed.length > 0) this.note(later, `${select.idAndName(later)}: ${description}`);
    return true;
  }

  private applyDuration(selector: string, range: TimeRange, control?: Control): boolean {
    const found = this.selection.find(selector, select.takesTime, select.takesTime, select.isTask);
    const description = `duration ${inWords(range)}${control ? `, ${control}-controlled` : ''}`;
    for (const element of found) {
      this.set(element, { ...boundsOf(range), ...(control && { control }) }, description);
      for (const removal of removeEstimatesOutside(range, element, this.editor))
        this.note(element, `${select.idAndName(element)}: ${removal}`);
    }
    return found.length > 0;
  }

  private applyLimit(selector: string, range: TimeRange): boolean {
    const fits = (element: TypedElement): boolean => select.isScope(element) || select.isConstraint(element);
    const found = this.selection.find(selector, fits, fits, select.isProcess);
    for (const element of found) this.setLimit(element, range, {});
    return found.length > 0;
  }

  note(element: TypedElement, description: string): void {
    this.changes.push({ line: this.document.lineAt(element.xml.start), description });
  }

  set(element: TypedElement, attributes: AttributeValues, description: string): void {
    if (this.editor.set(element, attributes)) this.note(element, `${select.idAndName(element)}: ${description}`);
  }

  /** An empty range removes the bounds of a scope, and the whole of a constraint. */
  private setLimit(element: TypedElement, range: TimeRange, more: AttributeValues): void {
    if (!select.isConstraint(element) || !isNone(range)) {
      const target = isNone(range) && { target: undefined };
      return this.set(
        element,
        { ...more, ...boundsOf(range), ...target },
        `limit ${inWords(range)}${inShareOfCases(more)}`,
      );
    }
    this.editor.remove(element);
    this.note(element, `${select.idAndName(element)}: limit removed`);
  }

  /** The one element that a selector names. */
  private only(selector: string, fits: (element: TypedElement) => boolean): TypedElement | undefined {
    const found = this.selection.find(selector, fits).filter(select.writtenIdOf);
    if (found.length < 2) return found[0];
    const ids = found.slice(0, MAX_IDS_SHOWN).map(select.writtenIdOf).join(', ');
    throw new AnnotateError(`${quoted(selector)} names ${found.length} elements (${ids}). Give the id of one.`);
  }

  /** An end of a limit, such as `Scan` or `Scan.start`. */
  private end(selector: string): { element?: TypedElement; point?: string } {
    const element = this.only(selector, select.isStep);
    const explicitPoint = /^(.+)\.(start|end)$/.exec(selector);
    return element || !explicitPoint
      ? { element }
      : { element: this.only(explicitPoint[1], select.isStep), point: explicitPoint[2] };
  }

  /** Changes the limits that already have these ends, or else adds one to the process of the first end. */
  private applyBetween(request: Between): boolean {
    const [from, to] = [this.end(request.from), this.end(request.to)];
    const literals = request.when?.match(/[^\s,]+/g) ?? [];
    const flows = literals.map((literal) => this.only(literal.replace(/^!/, ''), select.isFlow));
    if (!from.element || !to.element || flows.includes(undefined)) return false;
    const when = flows.map((flow, i) => (literals[i].startsWith('!') ? '!' : '') + select.writtenIdOf(flow!)).join(' ');
    const isReceiver = from.element !== to.element && this.selection.waitsForMessage(to.element);
    const ends = {
      from: select.writtenIdOf(from.element),
      fromPoint: from.point ?? 'end',
      to: select.writtenIdOf(to.element),
      toPoint: to.point ?? (isReceiver ? 'end' : 'start'),
      when,
    };
    let existing = this.limitsWith(ends);
    // If the request names no point, it also means an existing limit to the start of the receiver, which keeps that point.
    if (existing.length === 0 && isReceiver && !to.point) existing = this.limitsWith({ ...ends, toPoint: 'start' });
    const named = request.name ? { name: request.name } : {};
    const target = request.target ? { target: formatShare(request.target) } : {};
    // The start of a receiver is written out, since the reader warns where it is only the default.
    const explicitPoint = isReceiver && to.point ? { toPoint: to.point } : {};
    for (const element of existing) this.setLimit(element, request.range, { ...named, ...explicitPoint, ...target });
    if (isNone(request.range)) return true;
    if (request.calendar) for (const element of existing) this.calendars.put(element, request.calendar);
    if (existing.length > 0) return true;

    const holder = select.processOf(from.element);
    const id = this.editor.freshId(request.name ?? `Limit_${ends.from}_${ends.to}`, 'Limit');
    const calendar = request.calendar && this.calendars.idOf(request.calendar);
    const stated = Object.fromEntries(Object.entries(ends).filter(([name, value]) => value !== LIMIT_DEFAULTS[name]));
    this.editor.add(holder, 'constraint', {
      id,
      ...named,
      ...stated,
      ...explicitPoint,
      ...boundsOf(request.range, !!calendar),
      ...target,
      calendar,
    });
    const span = `from the ${ends.fromPoint} of ${select.idAndName(from.element)} to the ${ends.toPoint} of ${select.idAndName(to.element)}`;
    const onCalendar = calendar ? ` on the calendar ${calendar}` : '';
    this.note(holder, `${id}: new limit ${span}, ${inWords(request.range)}${onCalendar}${inShareOfCases(target)}`);
    return true;
  }

  private limitsWith(ends: AttributeValues): TypedElement[] {
    const isSame = (element: TypedElement): boolean =>
      Object.entries(ends).every(
        ([name, value]) => (select.attributeOf(element, name) ?? LIMIT_DEFAULTS[name]) === value,
      );
    return this.document.elements.filter(select.isConstraint).filter(isSame);
  }
}
