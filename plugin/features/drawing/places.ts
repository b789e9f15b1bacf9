/** Where a pill may go, the best place first. */
import { isAnyOf, type Box, type CanvasPoint, type Shape } from '../../bpmn-js.js';
import { around } from './space.js';

type Size = Pick<Box, 'width' | 'height'>;

const GAP = 5;

/** Whether other shapes are drawn inside this one. */
export function isFrame(shape: Shape): boolean {
  const semantic = shape.businessObject;
  return (
    isAnyOf(semantic, 'bpmn:Participant', 'bpmn:Lane', 'bpmn:Group') || (isAnyOf(semantic, 'bpmn:SubProcess') && !shape.collapsed)
  );
}

/** About how much room a text takes when it is wrapped. */
function sizeOfText(text: string, width: number): Size {
  const lines = text.split('\n').map((line) => 7 * line.length);
  return {
    width: Math.min(width, Math.max(...lines)),
    height: 8 + 15 * lines.reduce((sum, length) => sum + Math.ceil(length / width), 0),
  };
}

/** A task with its name, which spills out above and below if it is long. */
export function withName({ x, y, width, height, businessObject }: Shape): Box {
  const spill = Math.max(0, sizeOfText(businessObject.name ?? '', width - 10).height - 8 - height);
  return { x, y: y - spill / 2, width, height: height + spill };
}

export const SIGN_RADIUS = 9.5;

/** Where an element that is to blame carries its sign. */
export function signOf(shape: Shape): CanvasPoint {
  const { x, y, width } = boxOf(shape);
  const inset = isAnyOf(shape.businessObject, 'bpmn:Gateway', 'bpmn:Event') ? width / 8 : 0;
  return { x: x + width - inset, y: y + inset };
}

/** About where bpmn-js writes the name of a frame. */
export function titleBoxOf({ x, y, width, height, businessObject, di }: Shape): Box {
  const isBlackBox = isAnyOf(businessObject, 'bpmn:Participant') && !businessObject.processRef;
  if (!isBlackBox && !isAnyOf(businessObject, 'bpmn:SubProcess'))
    return di?.isHorizontal === false ? { x, y, width, height: 30 } : { x, y, width: 30, height };
  const size = sizeOfText(businessObject.name ?? '', width);
  return { x: x + (width - size.width) / 2, y: isBlackBox ? y + (height - size.height) / 2 : y, ...size };
}

/** A shape's own box, or a spot halfway along the longest stretch of a connection. */
export function boxOf(shape: Shape): Box {
  const points = shape.waypoints;
  if (!points) return shape;
  const length = (at: number): number => Math.hypot(points[at].x - points[at - 1].x, points[at].y - points[at - 1].y);
  let longest = 1;
  for (let at = 2; at < points.length; at++) if (length(at) > length(longest)) longest = at;
  const [a, b] = [points[longest - 1], points[longest]];
  return around({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, 0);
}

function beside(box: Box, { width, height }: Size): CanvasPoint[] {
  const middle = { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2 };
  const ring = (gap: number): CanvasPoint[] => {
    const [above, below] = [box.y - gap - height, box.y + box.height + gap];
    const [left, right] = [box.x - gap - width, box.x + box.width + gap];
    const besideMiddle = [box.x + box.width / 2 + 8, box.x + box.width / 2 - 8 - width];
    return [
      ...[below, above].map((y) => ({ x: middle.x, y })),
      ...[below, above].flatMap((y) => besideMiddle.map((x) => ({ x, y }))),
      ...[right, left].map((x) => ({ x, y: middle.y })),
      ...[below, above].flatMap((y) => [right - GAP, left + GAP].map((x) => ({ x, y }))),
    ];
  };
  return [0, 12, 22, 34, 46, 64].flatMap((further) => ring(GAP + further));
}

function onRim(box: Box, { width, height }: Size): CanvasPoint[] {
  const [right, left] = [box.x + box.width - width - 16, box.x + 40];
  return [box.y - height / 2, box.y + box.height - height / 2, box.y - height - GAP - height / 2].flatMap((y) =>
    [right, left, (right + left) / 2].map((x) => ({ x, y })),
  );
}

export function placesFor(shape: Shape, size: Size): Box[] {
  return (isFrame(shape) ? onRim(shape, size) : beside(boxOf(shape), size)).map((corner) => ({ ...corner, ...size }));
}

/** A thin line that ties a pill to its shape, where nearness alone would not tell which one it belongs to. */
export function leaderFor(shape: Shape, pill: Box): string | undefined {
  if (isFrame(shape)) return undefined;
  const box = boxOf(shape);
  const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  const radius = pill.height / 2;
  const near = { x: Math.max(pill.x + radius, Math.min(middle.x, pill.x + pill.width - radius)), y: pill.y + radius };
  const [dx, dy] = [near.x - middle.x, near.y - middle.y];
  const [across, down] = [Math.abs(dx) / (box.width / 2), Math.abs(dy) / (box.height / 2)];
  const semantic = shape.businessObject;
  const beyond = isAnyOf(semantic, 'bpmn:Gateway')
    ? across + down
    : isAnyOf(semantic, 'bpmn:Event')
      ? Math.hypot(across, down)
      : Math.max(across, down);
  const within = shape.waypoints ? 0 : 1 / beyond;
  if (Math.hypot(dx, dy) * (1 - within) <= radius + GAP + 2) return undefined;
  return `M${middle.x + dx * within} ${middle.y + dy * within}L${near.x} ${near.y}`;
}
