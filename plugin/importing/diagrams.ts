/** Finds the diagrams of a file, and what they show. */
import type { ModdleElement } from 'bpmn-js/lib/model/Types.js';
import { is } from 'bpmn-js/lib/util/ModelUtil.js';

export const hasShapes = (diagram: ModdleElement): boolean =>
  (diagram.plane?.planeElement ?? []).some((figure: ModdleElement) => figure.bounds && figure.bpmnElement);

/** The diagrams to switch between. That of a sub-process is reached through the sub-process. */
export function mainDiagrams(definitions: ModdleElement): ModdleElement[] {
  const all: ModdleElement[] = definitions.diagrams ?? [];
  const main = all.filter(({ plane }) => plane?.bpmnElement && !is(plane.bpmnElement, 'bpmn:SubProcess'));
  return main.length > 0 ? main : all;
}

/** The position of the diagram that shows an element or the nearest thing around it, or else -1. */
export function diagramOf(element: ModdleElement | undefined, diagrams: ModdleElement[]): number {
  if (!element) return -1;
  const shows = ({ bpmnElement: shown }: ModdleElement): boolean => shown === element || shown?.processRef === element;
  const found = diagrams.findIndex(({ plane }) => plane && (shows(plane) || plane.planeElement?.some(shows)));
  return found < 0 ? diagramOf(element.$parent, diagrams) : found;
}

export function diagramTitle(diagram: ModdleElement, position: number): string {
  const root = diagram.plane?.bpmnElement;
  const pools = (root?.participants ?? []).map(({ name }: ModdleElement) => name).filter(Boolean);
  return diagram.name?.trim() || root?.name?.trim() || pools.join(', ') || `Diagram ${position + 1}`;
}

/** The tasks, events and gateways that no diagram shows. */
export function undrawnNodes(definitions: ModdleElement, elements: ModdleElement[]): ModdleElement[] {
  const figures = (definitions.diagrams ?? []).flatMap(({ plane }: ModdleElement) => plane?.planeElement ?? []);
  const drawn = new Set(figures.map(({ bpmnElement }: ModdleElement) => bpmnElement));
  return elements.filter((element) => is(element, 'bpmn:FlowNode') && !drawn.has(element));
}
