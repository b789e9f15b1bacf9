/** Diagrams for a file that has none: one for the pools, and one for each other process and each sub-process. */
import type { Moddle, ModdleElement } from 'bpmn-js/lib/model/Types.js';
import { is } from 'bpmn-js/lib/util/ModelUtil.js';
import type { Drawing } from './geometry.js';
import { drawPools } from './pools.js';
import { drawFlow, drawNotes } from './process.js';

/** `elementsById` is that of the parse which gave `definitions`. */
export async function layOut(
  definitions: ModdleElement,
  elementsById: Record<string, ModdleElement>,
  moddle: Moddle,
): Promise<void> {
  const elements = Object.values(elementsById);
  const associations = elements.filter((element) => is(element, 'bpmn:Association'));
  const draw = async (scope: ModdleElement): Promise<Drawing> => {
    const drawing = await drawFlow(scope, moddle);
    drawNotes(associations, drawing);
    return drawing;
  };

  const planes = new Map<ModdleElement, Drawing>();
  const inPools = new Set<ModdleElement>();
  for (const collaboration of elements.filter((element) => element.participants?.length > 0)) {
    const contents = new Map<ModdleElement, Drawing>();
    for (const participant of collaboration.participants) {
      const process = participant.processRef;
      if (!process || inPools.has(process)) continue;
      inPools.add(process);
      contents.set(participant, await draw(process));
    }
    planes.set(collaboration, drawPools(collaboration, contents));
  }
  for (const type of ['bpmn:Process', 'bpmn:SubProcess'])
    for (const scope of elements) if (is(scope, type) && !inPools.has(scope)) planes.set(scope, await draw(scope));

  const blank: ModdleElement[] = definitions.diagrams ?? [];
  const diagrams = [...planes].map(([root, drawing]) => {
    const diagram = blank.find(({ plane }) => plane?.bpmnElement === root) ?? createDiagram(root, elementsById, moddle);
    diagram.plane.planeElement = figuresOf(drawing, elementsById, moddle);
    return diagram;
  });
  definitions.diagrams = [...new Set([...blank, ...diagrams])];
}

function freeId(wanted: string, elementsById: object): string {
  return wanted in elementsById ? freeId(`${wanted}_`, elementsById) : wanted;
}

function createDiagram(root: ModdleElement, elementsById: object, moddle: Moddle): ModdleElement {
  const plane = moddle.create('bpmndi:BPMNPlane', {
    id: freeId(`${root.id}_plane_di`, elementsById),
    bpmnElement: root,
  });
  return moddle.create('bpmndi:BPMNDiagram', { id: freeId(`${root.id}_diagram`, elementsById), plane });
}

function figuresOf(drawing: Drawing, elementsById: Record<string, ModdleElement>, moddle: Moddle): ModdleElement[] {
  const figure = (type: string, id: string, properties: object): ModdleElement =>
    moddle.create(type, { id: freeId(`${id}_di`, elementsById), bpmnElement: elementsById[id], ...properties });
  const shapes = [...drawing.shapes].map(([id, box]) =>
    figure('bpmndi:BPMNShape', id, {
      bounds: moddle.create('dc:Bounds', box),
      ...(is(elementsById[id], 'bpmn:Participant') && { isHorizontal: true }),
      ...(is(elementsById[id], 'bpmn:ExclusiveGateway') && { isMarkerVisible: true }),
    }),
  );
  const edges = [...drawing.edges].map(([id, points]) =>
    figure('bpmndi:BPMNEdge', id, { waypoint: points.map((point) => moddle.create('dc:Point', point)) }),
  );
  return [...shapes, ...edges];
}
