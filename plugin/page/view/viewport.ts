/** Chooses what is in view, for as long as the user leaves that to the page. */
import type { ModuleDeclaration } from 'didi';
import { isAnyOf, type Box, type Canvas, type EventBus, type Selection, type Shape } from '../../bpmn-js.js';
import type { OntimeCheck } from '../../features/check/check.js';
import { isProvisional } from '../../features/dock/headline.js';
import type { Sheet } from '../../features/drawing/sheet.js';
import type { OntimeMarks } from '../../features/marks/marks.js';
import { fitsLegibly, showPart, showWhole } from './fit.js';
import { OverviewMap } from './overview-map.js';
import { startOn, troubleOn } from './places-to-see.js';

/** A priority for `ontime.draw`: all has been drawn by then. */
const LAST = 1;
/** Finding the best part takes time with the square of the number of places. */
const MAX_PLACES = 60;

export class PageViewport {
  static $inject = ['eventBus', 'canvas', 'selection', 'ontimeCheck', 'ontimeMarks', 'overviewMap'];

  /** The view that the page set last, and whether that was the whole diagram. */
  private placed?: { view: string; isWhole: boolean };
  /** From the opening of a diagram until the user does anything with it. */
  private isUntouched = false;
  private trouble: Box[] = [];

  constructor(
    eventBus: EventBus,
    private readonly canvas: Canvas,
    selection: Selection,
    check: OntimeCheck,
    marks: OntimeMarks,
    map: OverviewMap,
  ) {
    eventBus.on('ontime.draw', LAST, ({ sheet }: { sheet: Sheet }) => {
      this.trouble = troubleOn(sheet, marks.current);
      map.mark(this.trouble);
    });
    // The diagram does not wait for its verdict, so the view goes to the cause when that is known and drawn.
    eventBus.on('ontime.state', () => {
      if (!this.isUntouched || isProvisional(check.state)) return;
      setTimeout(() => {
        if (!this.isUntouched || this.trouble.length === 0 || this.placed?.isWhole) return;
        this.refit();
        this.isUntouched = false;
      });
    });
    const touch = (): void => void (this.isUntouched = false);
    eventBus.on(['commandStack.changed', 'selection.changed', 'root.set', 'ontime.tab'], touch);
    for (const type of ['pointerdown', 'keydown']) canvas.getContainer().addEventListener(type, touch, true);

    // bpmn-js shows a sub-process from its top left corner, wherever its contents lie.
    const seen = new WeakSet<Shape>();
    eventBus.on('root.set', ({ element }: { element: Shape }) => {
      if (seen.has(element) || !isAnyOf(element.businessObject, 'bpmn:SubProcess') || !element.children?.length) return;
      seen.add(element);
      // Once the limits are drawn, and unless a link has led to one of the elements.
      setTimeout(() => selection.get().length === 0 && this.open());
    });
  }

  /** Shows the whole diagram if it can be read so, and else the place of its trouble or its start. */
  open(): void {
    this.isUntouched = true;
    if (fitsLegibly(this.canvas)) return this.fit();
    const root = this.canvas.getRootElement() as unknown as Shape;
    showPart(this.canvas, this.trouble.length > 0 ? this.trouble.slice(-MAX_PLACES) : startOn(root));
    this.placed = { view: this.view, isWhole: false };
  }

  /** Shows the whole diagram, however small. */
  fit(): void {
    showWhole(this.canvas);
    this.placed = { view: this.view, isWhole: true };
  }

  /** For a canvas that has changed its size. A view that the user has moved stays, and so does a part that is in use. */
  refit(): void {
    this.canvas.resized();
    if (this.placed?.view !== this.view) return;
    if (this.placed.isWhole) this.fit();
    else if (this.isUntouched) this.open();
  }

  private get view(): string {
    const { x, y, scale } = this.canvas.viewbox();
    return [x, y, scale].join();
  }
}

export const viewportModule: ModuleDeclaration = {
  __init__: ['pageViewport'],
  pageViewport: ['type', PageViewport],
  overviewMap: ['type', OverviewMap],
};
