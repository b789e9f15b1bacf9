/** The layer on which the features draw. */
import type { Canvas, EventBus, Shape } from '../../bpmn-js.js';
import { fillWhereChanged, svg } from '../../ui/dom.js';
import type { OntimeModel } from '../model/model.js';
import { Sheet, type PillSubject } from './sheet.js';

/** Priorities for `ontime.draw`. The highest draws first, and so gets the best places for its pills. */
export const DRAW_PRIORITY = { ties: 4000, badges: 3000, limits: 2000, marks: 1000, counts: 500 };

export type Activation = Pick<PillSubject, 'kind' | 'id'>;

/**
 * Keeps one SVG group on top of the plane in view, where it moves, zooms and is exported with the diagram. Features
 * fill it on `ontime.draw`.
 */
export class OntimeDrawing {
  static $inject = ['eventBus', 'canvas', 'ontimeModel'];

  private readonly layer = svg('g', { class: 'ontime-layer' });
  private readonly lines = svg('g', { fill: 'none', 'stroke-linecap': 'round', 'stroke-linejoin': 'round' });
  private readonly pills = svg('g');
  private sheet?: Sheet;
  private due = false;
  private interactive = false;

  constructor(
    private readonly eventBus: EventBus,
    private readonly canvas: Canvas,
    private readonly model: OntimeModel,
  ) {
    this.layer.append(this.lines, this.pills);
    eventBus.on(['elements.changed', 'root.set', 'ontime.model'], () => this.request());
    eventBus.on(['import.done', 'saveSVG.start'], () => this.flush());
  }

  /** Redraws before the next frame. It waits two microtasks, so that the check of the same edit is sent off first. */
  request(): void {
    if (!this.due) queueMicrotask(() => queueMicrotask(() => this.flush()));
    this.due = true;
  }

  /** Makes buttons of the pills. */
  onActivate(listener: (activation: Activation) => void): void {
    this.interactive = true;
    const activate = (event: Event): void => {
      const pill = (event.target as Element).closest<SVGElement>('[data-for]');
      if (!pill) return;
      // The canvas would take it for a click on the background.
      event.stopPropagation();
      if (event.type === 'click' || event.type === 'keydown')
        listener({ kind: pill.dataset.kind as PillSubject['kind'], id: pill.dataset.for! });
    };
    for (const type of ['mousedown', 'dblclick', 'click']) this.layer.addEventListener(type, activate);
    this.layer.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      activate(event);
    });
  }

  /** The pill of a limit or a range, as it is drawn now. */
  pillOf(id: string): SVGElement | null {
    this.flush();
    return this.layer.querySelector(`.ontime-pill[data-for="${CSS.escape(id)}"]`);
  }

  /** The sentences that describe the pills and marks of an element, as they are drawn now. */
  titlesOf(id: string): string[] {
    this.flush();
    const owners = `.ontime-pill[data-for="${CSS.escape(id)}"], .ontime-blame[data-element="${CSS.escape(id)}"]`;
    return [...this.layer.querySelectorAll(`:is(${owners}) > title`)].map((title) => title.textContent);
  }

  /** Draws at once what has been requested. */
  flush(): void {
    if (!this.due) return;
    this.due = false;
    if (!this.model.isOpen) return this.layer.remove();
    const sheet = (this.sheet = new Sheet(this.canvas.getRootElement() as unknown as Shape, this.model, this.sheet));
    this.eventBus.fire('ontime.draw', { sheet });
    if (this.interactive)
      for (const pill of sheet.pills.filter((node) => node.matches('.ontime-pill[role=img]'))) {
        pill.setAttribute('role', 'button');
        // Limits are few and have no shape to select; everything else is reached through its element.
        if (pill.dataset.kind === 'limit') pill.setAttribute('tabindex', '0');
      }
    const plane = this.canvas.getActiveLayer() as unknown as SVGElement | null;
    if (plane && plane.lastChild !== this.layer) plane.append(this.layer);
    const hadFocus = this.layer.contains(document.activeElement);
    fillWhereChanged(this.lines, [...sheet.lines.children]);
    fillWhereChanged(this.pills, sheet.pills);
    if (hadFocus && !this.layer.contains(document.activeElement)) this.canvas.focus();
  }
}
