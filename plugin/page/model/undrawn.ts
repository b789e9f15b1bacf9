/** Keeps the figures that bpmn-js cannot draw from being lost. */
import type { ModdleElement } from 'bpmn-js/lib/model/Types.js';
import type Modeler from 'bpmn-js/lib/Modeler.js';
import type EventBus from 'diagram-js/lib/core/EventBus.js';
import type { ModuleDeclaration } from 'didi';
import { correctPoolShapes } from './pool-shapes.js';

const BEFORE_ORDERING = 3000;

interface Importer {
  add(semantic: ModdleElement, figure: ModdleElement, parent: unknown): unknown;
}

/** Looks after the figures of a file that bpmn-js cannot draw. */
export class Undrawn {
  static $inject = ['eventBus', 'bpmnjs', 'bpmnImporter'];

  /** How many connections of the diagram in view have an end that is missing or not drawn. */
  looseEnds = 0;

  constructor(eventBus: EventBus, modeler: Modeler, importer: Importer) {
    this.countLooseEnds(eventBus, importer);
    keepOnSaving(eventBus, modeler);
    eventBus.on('import.parse.complete', ({ definitions }: { definitions?: ModdleElement }) => {
      for (const { plane } of definitions?.diagrams ?? []) if (plane) correctPoolShapes(plane, modeler.get('moddle'));
    });
  }

  /** Skips and counts connections with a missing end. bpmn-js would skip them too, but tell only the console. */
  private countLooseEnds(eventBus: EventBus, importer: Importer): void {
    eventBus.on('import.render.start', () => void (this.looseEnds = 0));
    const add = importer.add.bind(importer);
    importer.add = (...figure) => {
      try {
        return add(...figure);
      } catch (error) {
        if (!/#(source|target) ?Ref\b/.test((error as Error).message)) throw error;
        return void this.looseEnds++;
      }
    };
  }
}

/** On saving, bpmn-js rebuilds each open plane from the canvas, which would drop the figures that are not drawn. */
function keepOnSaving(eventBus: EventBus, modeler: Modeler): void {
  let planes: [plane: ModdleElement, figures: ModdleElement[]][] = [];
  eventBus.on('saveXML.start', BEFORE_ORDERING, () => {
    const diagrams: ModdleElement[] = modeler.getDefinitions().diagrams ?? [];
    planes = diagrams.flatMap(({ plane }) => (plane?.planeElement ? [[plane, plane.planeElement]] : []));
  });
  eventBus.on('saveXML.start', () => {
    for (const [plane, figures] of planes) plane.planeElement = [...new Set([...plane.planeElement, ...figures])];
  });
}

export const undrawnModule: ModuleDeclaration = { __init__: ['undrawn'], undrawn: ['type', Undrawn] };
