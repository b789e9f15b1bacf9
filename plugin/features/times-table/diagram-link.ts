/** Keeps the active row and the selection on the diagram together. */
import { holderOf } from '../../../src/bpmn/due-date-id.js';
import {
  isAnyOf,
  type Canvas,
  type ElementRegistry,
  type EventBus,
  type Injector,
  type Selection,
  type Shape,
} from '../../bpmn-js.js';
import type { OntimeModel } from '../model/model.js';
import type { OntimeNavigation } from '../navigation/navigation.js';

/** A held arrow key passes rows faster than a large diagram and its properties can follow. */
const FOLLOW_MS = 60;
const TINT = 'ontime-matters';

export class DiagramLink {
  private timer?: ReturnType<typeof setTimeout>;
  /** Whether the selection is being changed from here. */
  private isLeading = false;
  private tinted = new Set<string>();

  /** `select` gets the id of what the user has picked on the diagram. */
  constructor(
    private readonly injector: Injector,
    private readonly select: (id: string) => void,
  ) {
    const eventBus = injector.get<EventBus>('eventBus');
    eventBus.on('selection.changed', () => this.followDiagram());
    eventBus.on('ontime.revealed', ({ id }: { id: string }) => void (this.isLeading || select(id)));
    eventBus.on(['diagram.clear', 'diagram.destroy'], () => clearTimeout(this.timer));
    // A limit has no shape, and the click on its label does not get past the label's layer.
    const pointed = ({ target }: Event): void => {
      const id = (target as Element).closest<SVGElement>('[data-for]')?.dataset.for;
      if (id) select(id);
    };
    injector.get<Canvas>('canvas').getContainer().addEventListener('click', pointed, { capture: true });
  }

  followDiagram(): void {
    const shape = (this.injector.get<Selection>('selection').get() as Shape[]).at(-1);
    if (this.isLeading || !shape) return;
    clearTimeout(this.timer);
    this.select(shape.businessObject.processRef?.id ?? shape.businessObject.id);
  }

  /** For when the table has just taken its part of the canvas. */
  keepSelectionInView(): void {
    const [shape] = this.injector.get<Selection>('selection').get();
    if (shape) this.injector.get<Canvas>('canvas').scrollToElement(shape);
  }

  /** As `show`, but soon. */
  follow(id: string): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.show(id), FOLLOW_MS);
  }

  /** Selects the element of a row. A limit has no shape, so its end is brought into view and nothing is selected. */
  show(id: string): void {
    clearTimeout(this.timer);
    const { injector } = this;
    const model = injector.get<OntimeModel>('ontimeModel');
    const { limits, processes } = model.reading.model;
    const end = limits.find((limit) => limit.id === id)?.to ?? id;
    const shape = this.shapeOf(processes.find((process) => process.id === id)?.pool?.id ?? holderOf(id));
    this.isLeading = true;
    // Revealing a process or a limit would open its form.
    if (isAnyOf(model.find(end), 'bpmn:FlowElement')) injector.get<OntimeNavigation>('ontimeNavigation').reveal(end);
    injector.get<Selection>('selection').select(shape ?? null);
    this.isLeading = false;
  }

  /** Tints these elements on the diagram, and no others. */
  tint(ids: string[]): void {
    const canvas = this.injector.get<Canvas>('canvas');
    const wanted = new Set(ids.filter((id) => this.shapeOf(id)));
    for (const id of this.tinted) if (!wanted.has(id) && this.shapeOf(id)) canvas.removeMarker(id, TINT);
    for (const id of wanted) if (!canvas.hasMarker(id, TINT)) canvas.addMarker(id, TINT);
    this.tinted = wanted;
  }

  private shapeOf(id: string): Shape | undefined {
    const shape = this.injector.get<ElementRegistry>('elementRegistry').get(id) as Shape | undefined;
    return shape?.parent && shape;
  }
}
