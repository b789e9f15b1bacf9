/** Defines, changes and removes the calendars of one file for `ontime annotate`, and puts them on its elements. */
import { quoted } from '../../common/quoted.js';
import type { TypedDocument, TypedElement } from '../read/preparse/typed-document.js';
import type { AttributeValues, MarkupEditor } from './editor.js';
import { AnnotateError, type CalendarRequest, type Request } from './request.js';
import * as select from './select.js';

/** The file that is being annotated, and the means to change it and to report that. */
export interface AnnotatedFile {
  document: TypedDocument;
  editor: MarkupEditor;
  selection: select.ElementFinder;
  note(element: TypedElement, description: string): void;
  set(element: TypedElement, attributes: AttributeValues, description: string): void;
}

const isSame = (a: string, b: string): boolean => select.normalised(a) === select.normalised(b);
const closedInWords = (dates: string[]): string => `closed on ${dates.join(', ') || 'no date'}`;

export class CalendarAnnotator {
  /** The id of each calendar that has been added. */
  private readonly added = new Map<CalendarRequest, string>();

  /** `requests` are all those of the command. */
  constructor(
    private readonly file: AnnotatedFile,
    private readonly requests: Request[],
  ) {}

  /** Whether the file has the calendar, or could get it. One that the command uses is added only where it is used. */
  define(request: CalendarRequest): boolean {
    const { selector, open, closed } = request;
    const calendar = this.existing(selector);
    if (!calendar) {
      if (open === undefined || open === 'none') return false;
      if (!this.requests.some((other) => 'calendar' in other && isSame(other.calendar ?? '', selector)))
        this.add(request);
    } else if (open === 'none') this.remove(calendar);
    else {
      if (open) this.file.set(calendar, { open }, `open ${open}`);
      if (closed) this.file.set(calendar, { closed: closed.join(' ') || undefined }, closedInWords(closed));
    }
    return true;
  }

  /** Whether the file has an element that the selector names. */
  use(selector: string, calendar: string): boolean {
    const { editor, selection } = this.file;
    // A calendar that stands where it must not can still be taken off.
    const fits = (element: TypedElement): boolean =>
      select.acceptsCalendar(element) || (calendar === 'none' && editor.get(element, 'calendar') !== undefined);
    const found = selection.find(selector, fits, fits, select.isTask);
    for (const element of found) this.put(element, calendar);
    return found.length > 0;
  }

  put(element: TypedElement, calendar: string): void {
    const id = this.idOf(calendar);
    this.file.set(element, { calendar: id }, `calendar ${id ?? 'removed'}`);
  }

  /** The id of the calendar with that id or name, which is added now if the command defines it. None for `none`. */
  idOf(selector: string): string | undefined {
    if (selector === 'none') return undefined;
    const calendar = this.existing(selector);
    const definitions = this.requests.filter((request) => request.kind === 'calendar');
    const request = definitions.find((other) =>
      calendar ? this.existing(other.selector) === calendar : isSame(other.selector, selector),
    );
    if (request?.open === 'none')
      throw new AnnotateError(
        `The calendar ${quoted(selector)} cannot be both removed and used. Leave one of the two out.`,
      );
    if (calendar) return select.writtenIdOf(calendar);
    if (request?.open) return this.added.get(request) ?? this.add(request);
    throw new AnnotateError(
      `The file has no calendar ${quoted(selector)}. Define it with --calendar "${selector}=Mon-Fri 08:00-16:00".`,
    );
  }

  private existing(selector: string): TypedElement | undefined {
    const hasId = (element: TypedElement): boolean => select.isCalendar(element) && select.writtenIdOf(element) !== '';
    const found = this.file.selection.find(selector, hasId);
    if (found.length < 2) return found[0];
    throw new AnnotateError(`${quoted(selector)} names ${found.length} calendars. Give the id of one.`);
  }

  private add(request: CalendarRequest): string {
    const { selector, open, closed = [] } = request;
    const holder = this.file.document.elements.find(select.isProcess);
    if (!holder) throw new AnnotateError('The file has no process that could hold a calendar.');
    const id = this.file.editor.freshId(selector, 'Calendar');
    const name = id === selector ? undefined : selector;
    this.file.editor.add(holder, 'calendar', { id, name, open, closed: closed.join(' ') || undefined });
    this.file.note(holder, `${id}: new calendar, open ${open}${closed.length > 0 ? `, ${closedInWords(closed)}` : ''}`);
    this.added.set(request, id);
    return id;
  }

  private remove(calendar: TypedElement): void {
    const { document, editor } = this.file;
    editor.remove(calendar);
    this.file.note(calendar, `${select.idAndName(calendar)}: calendar removed`);
    for (const element of document.elements)
      if (editor.get(element, 'calendar')?.trim() === select.writtenIdOf(calendar)) this.put(element, 'none');
  }
}
