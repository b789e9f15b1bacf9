import type { ModdleElement } from 'bpmn-js/lib/model/Types.js';
import type Modeler from 'bpmn-js/lib/Modeler.js';
import type EventBus from 'diagram-js/lib/core/EventBus.js';

const BEFORE_ORDERING = 3000;

/** On saving, bpmn-js rebuilds each open plane from the canvas, which would drop the figures it could not draw. */
function keepUndrawn(eventBus: EventBus, modeler: Modeler): void {
  let planes: [plane: ModdleElement, figures: ModdleElement[]][] = [];
  eventBus.on('saveXML.start', BEFORE_ORDERING, () => {
    const diagrams: ModdleElement[] = modeler.getDefinitions().diagrams ?? [];
    planes = diagrams.flatMap(({ plane }) => (plane?.planeElement ? [[plane, plane.planeElement]] : []));
  });
  eventBus.on('saveXML.start', () => {
    for (const [plane, figures] of planes) plane.planeElement = [...new Set([...plane.planeElement, ...figures])];
  });
}
keepUndrawn.$inject = ['eventBus', 'bpmnjs'];

export const keepUndrawnModule = { __init__: [keepUndrawn] };
