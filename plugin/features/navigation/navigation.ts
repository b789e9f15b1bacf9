/** Links from the panels to the elements of the diagram. */
import { holderOf } from '../../../src/bpmn/due-date-id.js';
import type { Part, Sentence } from '../../../src/check/findings.js';
import type { Canvas, ElementRegistry, EventBus, Injector, Selection, Shape } from '../../bpmn-js.js';
import { html, type Child } from '../../ui/dom.js';
import { boxOf, isFrame } from '../drawing/places.js';
import { isOntimeElement } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';

/** The pixels that are kept in view around a revealed element, for its labels. */
const REVEAL_PADDING = { top: 80, bottom: 60, left: 120, right: 120 };

/** Below this zoom a name cannot be read. */
const LEGIBLE = 0.55;

/** Leads from a name in a panel to its element. Fires `ontime.revealed` once that is in view. */
export class OntimeNavigation {
  static $inject = ['canvas', 'elementRegistry', 'eventBus', 'injector', 'ontimeModel'];

  constructor(
    private readonly canvas: Canvas,
    private readonly registry: ElementRegistry,
    private readonly eventBus: EventBus,
    private readonly injector: Injector,
    private readonly model: OntimeModel,
  ) {}

  /** The element's name, as a link if it is in this file rather than in one that it calls. */
  link(id: string, text = this.model.nameOf(id)): HTMLElement {
    if (!this.model.find(holderOf(id))) return html('span', { class: 'ontime-name', dir: 'auto' }, text);
    const click = (event: Event): void => {
      event.preventDefault();
      this.reveal(holderOf(id));
    };
    return html('a', { class: 'ontime-name', dir: 'auto', href: '#', title: text, 'data-element': id, click }, text);
  }

  sentence(sentence: Sentence): Child[] {
    const show = (part: Part): Child => {
      if (part.kind === 'element') return this.link(part.element, part.text);
      return part.kind === 'duration' ? html('span', { class: 'ontime-time' }, part.text) : part.text;
    };
    return sentence.map(show);
  }

  reveal(id: string): void {
    const own = this.shapeOf(id);
    const limit = this.model.find(id);
    const shape = own ?? this.shapeOf(limit?.get('to')) ?? this.shapeOf(limit?.get('from'));
    if (shape?.parent) this.bringIntoView(shape, shape === own);
    else if (shape) this.canvas.setRootElement(shape as never);
    this.injector.get<Selection | null>('selection', false)?.select(own?.parent ? own : null);
    this.eventBus.fire('ontime.revealed', { id });
  }

  private bringIntoView(shape: Shape, closely: boolean): void {
    this.canvas.scrollToElement(shape as never, REVEAL_PADDING);
    const { scale, outer } = this.canvas.viewbox();
    if (!closely || scale >= LEGIBLE || isFrame(shape)) return;
    const { x, y, width, height } = boxOf(shape);
    this.canvas.viewbox({ x: x + (width - outer.width) / 2, y: y + (height - outer.height) / 2, ...outer });
  }

  /** A process is shown by its pool, and what is not drawn by the nearest thing around it that is. */
  private shapeOf(id: string | undefined): Shape | undefined {
    const pool = this.model.reading.model.processes.find((process) => process.id === id)?.pool;
    const semantic = this.model.find(pool?.id ?? id ?? '');
    if (!semantic || isOntimeElement(semantic)) return undefined;
    return (this.registry.get(semantic.id) as Shape | undefined) ?? this.shapeOf(semantic.$parent?.id);
  }
}
