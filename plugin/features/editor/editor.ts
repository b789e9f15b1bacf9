/** Opens forms on the canvas. */
import {
  isAnyOf,
  type Canvas,
  type ElementRegistry,
  type EventBus,
  type Injector,
  type Semantic,
  type Translate,
} from '../../bpmn-js.js';
import type { OntimeDrawing } from '../drawing/drawing.js';
import { boundingBox } from '../drawing/space.js';
import type { CalendarSubject, Form } from '../forms/form.js';
import type { OntimeForms } from '../forms/forms.js';
import { CALENDAR } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';
import { FormView } from './form-view.js';

/** A form with nothing to point at opens this many pixels below the top of the canvas. */
const UNANCHORED_TOP = 30;

const MARGIN = 10;

/**
 * Edits a range or a limit right where it is drawn, so that a host needs no properties panel. Fires `ontime.draft` with
 * a limit that is yet to be made, and without one when its form closes.
 */
export class OntimeEditor {
  static $inject = [
    'injector',
    'eventBus',
    'canvas',
    'elementRegistry',
    'ontimeDrawing',
    'ontimeForms',
    'ontimeModel',
    'translate',
  ];

  private closing?: AbortController;

  constructor(
    private readonly injector: Injector,
    private readonly eventBus: EventBus,
    private readonly canvas: Canvas,
    private readonly registry: ElementRegistry,
    private readonly drawing: OntimeDrawing,
    private readonly forms: OntimeForms,
    private readonly model: OntimeModel,
    private readonly translate: Translate,
  ) {
    eventBus.on(['commandStack.changed', 'diagram.clear', 'diagram.destroy', 'root.set', 'detach'], () => this.close());
  }

  /** Returns whether the element has anything to edit. */
  edit(semantic: Semantic): boolean {
    const form = this.forms.of(semantic);
    if (isAnyOf(semantic, CALENDAR)) void this.editCalendar({ calendar: semantic });
    // A lane or a start event has nothing to pick until the file has a calendar.
    else if (form?.fields(form.values).length === 0) void this.editCalendar({ user: semantic });
    else if (form) this.open(this.viewOf(form), semantic.id);
    return form !== undefined;
  }

  /** Returns whether the gateway has another to follow. `proposed` is the id of one. */
  sameAnswer(id: string, proposed?: string): boolean {
    const form = this.forms.sameAnswer(id, proposed);
    if (form) this.open(this.viewOf(form), id);
    return form !== undefined;
  }

  /** Returns whether it is the id of a limit from the configuration. */
  overrideLimit(id: string): boolean {
    const limit = this.model.configuredLimit(id);
    if (limit) this.open(this.viewOf(this.forms.overridingLimit(limit)), id);
    return limit !== undefined;
  }

  /** With `toDelete`, it opens on the question whether to delete a calendar that is in use. */
  async editCalendar(subject: CalendarSubject, toDelete = false): Promise<void> {
    this.close();
    const { signal } = (this.closing = new AbortController());
    // If the server is down, the picture of the week cannot be fetched. The hours can still be typed.
    const loaded = await import('./calendar-view.js').catch(() => undefined);
    if (signal.aborted) return;
    const form = this.forms.calendar(subject);
    if (!loaded) return this.open(this.viewOf(form), '');
    const users = 'calendar' in subject ? this.model.usersOf(subject.calendar) : [];
    const view = new loaded.CalendarView(form, users, this.translate, () => this.close());
    this.open(view, '');
    if (toDelete) view.askToDelete();
  }

  /** The limit comes into being only once it has a time. */
  newLimit(from: string, to: string): void {
    const form = this.forms.newLimit(from, to);
    this.open(this.viewOf(form), to);
    const { fromPoint, toPoint } = form.values;
    this.eventBus.fire('ontime.draft', { draft: { from, fromPoint, to, toPoint } });
    this.closing!.signal.addEventListener('abort', () => this.eventBus.fire('ontime.draft'));
  }

  private viewOf(form: Form): FormView {
    const openCalendar = (subject: CalendarSubject): void => void this.editCalendar(subject);
    return new FormView(form, this.translate, () => this.close(), openCalendar);
  }

  private open(view: FormView, near: string): void {
    this.close();
    // Whoever works in the table goes on there. On the canvas, the key that clears a cell would delete the element.
    const grid = document.activeElement?.closest<HTMLElement>('.ontime-grid');
    // It lies over the next element, which is the one that is most likely to be timed next.
    this.injector.get<{ close(): void } | null>('contextPad', false)?.close();
    const { signal } = (this.closing = new AbortController());
    const container = this.canvas.getContainer();
    const shape = this.registry.get(near);
    const anchors = [shape?.parent && this.registry.getGraphics(shape), this.drawing.pillOf(near)];
    const selected = shape?.parent ? [] : container.querySelectorAll(`.ontime-layer [data-for="${CSS.escape(near)}"]`);
    const corners = anchors.flatMap((anchor) => {
      const drawn = anchor?.getBoundingClientRect();
      return drawn ? [drawn, { x: drawn.right, y: drawn.bottom }] : [];
    });
    const box = corners.length > 0 ? DOMRect.fromRect(boundingBox(corners)) : undefined;
    for (const part of selected) part.classList.add('ontime-selected');
    container.append(view.node);
    // The form grows with each mistake and each condition.
    const watcher = new ResizeObserver(() => place(view.node, box, container.getBoundingClientRect()));
    watcher.observe(view.node);
    place(view.node, box, container.getBoundingClientRect());
    view.focus();
    const leave = (event: Event): void => void (event.composedPath().includes(view.node) || view.leave());
    document.addEventListener('pointerdown', leave, { capture: true, signal });
    signal.addEventListener('abort', () => {
      // A limit stays selected, for Delete or Enter.
      const label = this.drawing.pillOf(near);
      if (view.node.contains(document.activeElement))
        (grid ?? (label?.dataset.kind === 'limit' && !shape ? label : this.canvas)).focus();
      for (const part of selected) part.classList.remove('ontime-selected');
      watcher.disconnect();
      view.node.remove();
    });
  }

  private close(): void {
    this.closing?.abort();
  }
}

/** Below the anchor where it fits, else beside it, and always within the window. */
function place(node: HTMLElement, anchor: DOMRect | undefined, canvas: DOMRect): void {
  const { offsetWidth: width, offsetHeight: height } = node;
  const box = anchor ?? new DOMRect(canvas.x + canvas.width / 2, canvas.y + UNANCHORED_TOP, 0, 0);
  let [x, y] = [box.x + (box.width - width) / 2, box.bottom + MARGIN];
  if (y + height > innerHeight - MARGIN)
    [x, y] = [box.right + width + 2 * MARGIN < innerWidth ? box.right + MARGIN : box.x - width - MARGIN, box.y];
  const within = (at: number, room: number): string => `${Math.max(MARGIN, Math.min(at, room - MARGIN))}px`;
  Object.assign(node.style, { left: within(x, innerWidth - width), top: within(y, innerHeight - height) });
}
