/** The outlines with which shapes and connections are highlighted. */
import { isAnyOf, type Box, type Shape } from '../../bpmn-js.js';
import { svg } from '../../ui/dom.js';
import { grown } from '../drawing/space.js';

let clipsMade = 0;

function disc({ x, y, width, height }: Box): string {
  const half = `a${width / 2} ${height / 2} 0 1 0`;
  return `M${x} ${y + height / 2}${half} ${width} 0${half} ${-width} 0`;
}

/** Keeps a line from striking through the boundary events that sit on it. */
function behind(events: Shape[], line: SVGElement, around: Box): SVGElement {
  const id = `ontime-clip-${++clipsMade}`;
  const { x, y, width, height } = grown(around, 10);
  const d = `M${x} ${y}h${width}v${height}h${-width}z${events.map(disc).join('')}`;
  const clip = svg('clipPath', { id }, svg('path', { d, 'clip-rule': 'evenodd' }));
  return svg('g', { 'clip-path': `url(#${id})` }, clip, line);
}

/** A line along a connection, or round a shape at some distance. */
export function outline(shape: Shape, margin: number): SVGElement {
  if (shape.waypoints) return svg('polyline', { points: shape.waypoints.map(({ x, y }) => `${x},${y}`).join(' ') });
  const isGateway = isAnyOf(shape.businessObject, 'bpmn:Gateway');
  const box = grown(shape, isGateway ? margin * Math.SQRT2 : margin);
  const [across, down] = [box.width / 2, box.height / 2];
  if (isGateway)
    return svg('path', { d: `M${box.x + across} ${box.y}l${across} ${down} ${-across} ${down} ${-across} ${-down}z` });
  const line = svg('rect', { ...box, rx: isAnyOf(shape.businessObject, 'bpmn:Event') ? across : 10 + margin });
  return shape.attachers?.length ? behind(shape.attachers, line, box) : line;
}
