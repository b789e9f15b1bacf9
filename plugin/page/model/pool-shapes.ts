/** Makes other tools' pools fit for bpmn-js. */
import type { Moddle, ModdleElement } from 'bpmn-js/lib/model/Types.js';
import { is } from 'bpmn-js/lib/util/ModelUtil.js';
import { grown, boundingBox } from '../../features/drawing/space.js';

const MARGIN = 20;
const TITLE = 30;

/** Corrects two ways in which tools draw pools and that bpmn-js cannot work with. */
export function correctPoolShapes(plane: ModdleElement, moddle: Moddle): void {
  const figures: ModdleElement[] = plane.planeElement ?? [];
  const drawn = new Map(figures.map(({ bpmnElement, bounds }) => [bpmnElement, bounds]));

  // bpmn-js shows no pool on the plane of a process, so the plane is given to the collaboration.
  const pool = [...drawn.keys()].find((element) => is(element, 'bpmn:Participant'));
  if (pool && is(plane.bpmnElement, 'bpmn:Process')) plane.bpmnElement = pool.$parent;

  // A pool with no shape gets one around its contents. Without it, moving a task would take it out of its process.
  const participants: ModdleElement[] = plane.bpmnElement?.participants ?? [];
  for (const participant of participants) {
    const process = participant.processRef;
    if (!process || participants.some((other) => other.processRef === process && drawn.has(other))) continue;
    const lanes = (process.laneSets ?? []).flatMap((set: ModdleElement) => set.lanes ?? []);
    const boxes = [...(process.flowElements ?? []), ...lanes].flatMap((element) => drawn.get(element) ?? []);
    if (boxes.length === 0) continue;
    const corners = boxes.flatMap(({ x, y, width, height }) => [
      { x, y },
      { x: x + width, y: y + height },
    ]);
    const box = grown(boundingBox(corners), MARGIN);
    const bounds = moddle.create('dc:Bounds', { ...box, x: box.x - TITLE, width: box.width + TITLE });
    figures.push(moddle.create('bpmndi:BPMNShape', { bpmnElement: participant, bounds, isHorizontal: true }));
    drawn.set(participant, bounds);
  }
}
