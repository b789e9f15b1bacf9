/** Copies what a canvas shows into SVG that stands by itself, whole or in parts. */
import { isAnyOf, type Box, type Canvas, type Shape } from '../bpmn-js.js';
import { isFrame } from '../features/drawing/places.js';
import { boundingBox, grown } from '../features/drawing/space.js';
import { svg } from '../ui/dom.js';
import { contains, intersects } from './pagination.js';

/** The things that are drawn one by one. All around them only groups them. */
const DRAWN = '.djs-element, .ontime-layer > g > *';
const MARGIN = 12;

let copies = 0;

/** It reads the canvas, so it is of use only until that shows something else. */
export class Snapshot {
  /** The box around all that is drawn. */
  readonly whole: Box;
  /** What has to be seen whole to be read: tasks, events, gateways, names and the labels for times. */
  readonly labelled: Box[];
  /** Pools and lanes that run from left to right. */
  readonly bands: Shape[];
  private readonly boxes = new Map<Element, Box>();
  private readonly layer: SVGGraphicsElement;

  constructor(canvas: Canvas) {
    this.layer = canvas.getActiveLayer() as unknown as SVGGraphicsElement;
    const shapes = shapesIn(canvas.getRootElement() as unknown as Shape);
    const toDiagram = this.layer.getScreenCTM()!.inverse();
    for (const node of this.layer.querySelectorAll(DRAWN)) {
      const { left, top, right, bottom } = (node.querySelector('.djs-visual') ?? node).getBoundingClientRect();
      const corners = [new DOMPoint(left, top), new DOMPoint(right, bottom)].map((at) => at.matrixTransform(toDiagram));
      if (right > left || bottom > top) this.boxes.set(node, boundingBox(corners));
    }
    const corners = [...this.boxes.values()].flatMap((box) => [box, { x: box.x + box.width, y: box.y + box.height }]);
    this.whole = grown(boundingBox(corners.length > 0 ? corners : [{ x: 0, y: 0 }]), MARGIN);
    const solid = new Set(shapes.filter((shape) => !shape.waypoints && !isFrame(shape)).map(({ id }) => id));
    this.labelled = [...this.boxes]
      .filter(([node]) => node.matches('.ontime-pill') || solid.has(node.getAttribute('data-element-id')!))
      .map(([, box]) => box);
    this.bands = shapes.filter(
      ({ businessObject, di }) =>
        isAnyOf(businessObject, 'bpmn:Participant', 'bpmn:Lane') && di?.isHorizontal !== false,
    );
  }

  /**
   * A copy of all that can be seen within the box. What its edge cuts through is faded if one of `others` shows it whole,
   * so that nobody reads half of "15–30 min" as the time.
   */
  within(box: Box, others: Box[] = []): SVGElement[] {
    const cut = this.labelled.filter((own) => intersects(own, box) && !contains(box, own));
    const faded = new Set(cut.filter((own) => others.some((other) => contains(other, own))));
    const drawing = this.copyOf(this.layer, box, faded) as SVGElement;
    for (const node of drawing.querySelectorAll('.djs-hit, .djs-outline')) node.remove();
    for (const node of drawing.querySelectorAll('[role], [tabindex]'))
      for (const attribute of ['role', 'tabindex']) node.removeAttribute(attribute);
    return [svg('defs', {}, ownMarkersFor(drawing)), drawing];
  }

  private copyOf(node: Element, box: Box, faded: Set<Box>): Element | undefined {
    if (node.matches(DRAWN)) {
      const own = this.boxes.get(node);
      if (!own || !intersects(own, box)) return undefined;
      const copy = node.cloneNode(true) as Element;
      if (faded.has(own)) copy.setAttribute('opacity', '0.25');
      return copy;
    }
    const children = [...node.children].flatMap((child) => this.copyOf(child, box, faded) ?? []);
    if (children.length === 0 && node !== this.layer) return undefined;
    const copy = node.cloneNode() as Element;
    copy.append(...children);
    return copy;
  }
}

function shapesIn({ children = [] }: Shape): Shape[] {
  return children.flatMap((shape) => (shape.hidden ? [] : [shape, ...shapesIn(shape)]));
}

/** The arrowheads of the canvas are gone or hidden when the copy is shown, so it gets its own, under new ids. */
function ownMarkersFor(drawing: SVGElement): Element[] {
  const markers = new Map<string, Element>();
  for (const { style } of drawing.querySelectorAll<SVGElement>('[style*="marker"]'))
    for (const end of ['markerStart', 'markerEnd'] as const) {
      const id = /#([^"')]+)/.exec(style[end])?.[1];
      const marker = id && document.getElementById(id);
      if (!marker) continue;
      if (!markers.has(id))
        markers.set(id, Object.assign(marker.cloneNode(true) as Element, { id: `arrow-${++copies}` }));
      style[end] = `url(#${markers.get(id)!.id})`;
    }
  return [...markers.values()];
}
