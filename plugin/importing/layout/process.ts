/** Lays out the flow of one process or sub-process with bpmn-auto-layout, and puts its notes beside it. */
import { layoutProcess } from 'bpmn-auto-layout';
import type { Moddle, ModdleElement } from 'bpmn-js/lib/model/Types.js';
import { is } from 'bpmn-js/lib/util/ModelUtil.js';
import { drawInColumns } from './columns.js';
import { emptyDrawing, extentOf, type Box, type Drawing, type Point } from './geometry.js';

const NOTE = { width: 110, line: 15, charactersInLine: 17, gap: 22, rightOfMiddle: 10 };

/** bpmn-auto-layout fails on wrong `incoming` or `outgoing` lists and on a flow with a missing end, so it gets a copy that has neither fault. */
function skeletonOf(scope: ModdleElement, moddle: Moddle): { nodes: ModdleElement[]; flows: ModdleElement[] } {
  const contents: ModdleElement[] = scope.flowElements ?? [];
  const nodes = new Map<ModdleElement, ModdleElement>();
  const copy = (node: ModdleElement, properties = {}): unknown =>
    nodes.set(node, moddle.create(node.$type, { id: node.id, ...properties }));
  for (const node of contents) if (node.id && is(node, 'bpmn:FlowNode') && !is(node, 'bpmn:BoundaryEvent')) copy(node);
  for (const node of contents)
    if (node.id && is(nodes.get(node.attachedToRef), 'bpmn:Activity'))
      copy(node, { attachedToRef: nodes.get(node.attachedToRef) });

  const flows = contents.flatMap(({ id, sourceRef, targetRef }) => {
    const [source, target] = [nodes.get(sourceRef), nodes.get(targetRef)];
    if (!id || !source || !target || target.attachedToRef) return [];
    const flow = moddle.create('bpmn:SequenceFlow', { id, sourceRef: source, targetRef: target });
    source.get('outgoing').push(flow);
    target.get('incoming').push(flow);
    return [flow];
  });
  return { nodes: [...nodes.values()], flows };
}

export async function drawFlow(scope: ModdleElement, moddle: Moddle): Promise<Drawing> {
  const { nodes, flows } = skeletonOf(scope, moddle);
  const flowElements = [...nodes, ...flows];
  const process = moddle.create('bpmn:Process', { id: scope.id, flowElements });
  const drawing = await drawByLibrary(process, moddle).catch(emptyDrawing);
  const isWhole = drawing.shapes.size + drawing.edges.size === flowElements.length;
  return isWhole && Number.isFinite(extentOf(drawing).width) ? drawing : drawInColumns(nodes, flows);
}

async function drawByLibrary(process: ModdleElement, moddle: Moddle): Promise<Drawing> {
  const { xml } = await moddle.toXML(moddle.create('bpmn:Definitions', { rootElements: [process] }));
  const { rootElement } = await moddle.fromXML(await layoutProcess(xml));
  const drawing = emptyDrawing();
  const pointOf = ({ x, y }: Point): Point => ({ x, y });
  for (const { bpmnElement, bounds, waypoint } of rootElement.diagrams[0].plane.planeElement ?? []) {
    if (bounds) drawing.shapes.set(bpmnElement.id, { ...pointOf(bounds), width: bounds.width, height: bounds.height });
    else drawing.edges.set(bpmnElement.id, waypoint.map(pointOf));
  }
  return drawing;
}

/** Notes can hold times, so each one that is tied to an element of the drawing is shown, above that element. */
export function drawNotes(artifacts: ModdleElement[], { shapes, edges }: Drawing): void {
  const notesOn = new Map<ModdleElement, number>();
  for (const { id, sourceRef, targetRef } of artifacts) {
    const [note, subject] = is(sourceRef, 'bpmn:TextAnnotation') ? [sourceRef, targetRef] : [targetRef, sourceRef];
    const box = shapes.get(subject?.id);
    if (!id || !box || !is(note, 'bpmn:TextAnnotation')) continue;
    if (!shapes.has(note.id)) {
      const earlier = notesOn.get(subject) ?? 0;
      notesOn.set(subject, earlier + 1);
      shapes.set(
        note.id,
        noteBox(note.text ?? '', box.x + box.width / 2 + NOTE.rightOfMiddle + earlier * NOTE.width, box.y),
      );
    }
    const { x, y, height } = shapes.get(note.id)!;
    const ends = [
      { x: box.x + box.width / 2, y: box.y },
      { x, y: y + height },
    ];
    edges.set(id, note === sourceRef ? ends.reverse() : ends);
  }
}

function noteBox(text: string, x: number, above: number): Box {
  const lines = text.split('\n').reduce((sum, line) => sum + Math.ceil(line.length / NOTE.charactersInLine), 0);
  const height = (Math.max(lines, 1) + 1) * NOTE.line;
  return { x, y: above - NOTE.gap - height, width: NOTE.width, height };
}
