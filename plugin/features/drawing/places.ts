/** Where a pill may go, the best place first. */
import { isAnyOf, type Box, type CanvasPoint, type Shape } from '../../bpmn-js.js';
import { around } from './space.js';

type Size = Pick<Box, 'width' | 'height'>;

/** The least distance between a shape and its pill. */
const GAP = 5;
/** How much further out a pill may go if the nearer places are taken. */
const EXTRA_GAPS = [0, 12, 22, 34, 46, 64];
/** A pill that is not centred on its shape keeps this far from the middle, where a flow is likely to leave. */
const OFF_CENTRE = 8;
/** On the border of a frame, a pill keeps this far from the corners. The left one has the title. */
const FRAME_INSET = { left: 40, right: 16 };
/** Estimates of how bpmn-js sets text: the width of a letter, the height of a line, and the padding in all. */
const TEXT = { letter: 7, line: 15, paddingDown: 8, paddingAcross: 10 };
/** The thickness of the band that holds the name of a pool or a lane. */
const TITLE_BAND = 30;

/** Whether other shapes are drawn inside this one. */
export function isFrame(shape: Shape): boolean {
  const semantic = shape.businessObject;
  return (
    isAnyOf(semantic, 'bpmn:Participant', 'bpmn:Lane', 'bpmn:Group') ||
    (isAnyOf(semantic, 'bpmn:SubProcess') && !shape.collapsed)
  );
}

/** About how much room a text takes when it is wrapped. */
function sizeOfText(text: string, width: number): Size {
  const lines = text.split('\n').map((line) => TEXT.letter * line.length);
  return {
    width: Math.min(width, Math.max(...lines)),
    height: TEXT.paddingDown + TEXT.line * lines.reduce((sum, length) => sum + Math.ceil(length / width), 0),
  };
}

/** A task with its name, which spills out above and below if it is long. */
export function withName({ x, y, width, height, businessObject }: Shape): Box {
  const spill = Math.max(
    0,
    sizeOfText(businessObject.name ?? '', width - TEXT.paddingAcross).height - TEXT.paddingDown - height,
  );
  return { x, y: y - spill / 2, width, height: height + spill };
}

/** The size of the round sign on an element that is to blame. */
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
    return di?.isHorizontal === false ? { x, y, width, height: TITLE_BAND } : { x, y, width: TITLE_BAND, height };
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

function* beside(box: Box, { width, height }: Size): Iterable<CanvasPoint> {
  const middle = { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2 };
  for (const further of EXTRA_GAPS) {
    const gap = GAP + further;
    const [above, below] = [box.y - gap - height, box.y + box.height + gap];
    const [left, right] = [box.x - gap - width, box.x + box.width + gap];
    const besideMiddle = [box.x + box.width / 2 + OFF_CENTRE, box.x + box.width / 2 - OFF_CENTRE - width];
    for (const y of [below, above]) yield { x: middle.x, y };
    for (const y of [below, above]) for (const x of besideMiddle) yield { x, y };
    for (const x of [right, left]) yield { x, y: middle.y };
    for (const y of [below, above]) for (const x of [right - GAP, left + GAP]) yield { x, y };
  }
}

function onRim(box: Box, { width, height }: Size): CanvasPoint[] {
  const [right, left] = [box.x + box.width - width - FRAME_INSET.right, box.x + FRAME_INSET.left];
  return [box.y - height / 2, box.y + box.height - height / 2, box.y - height - GAP - height / 2].flatMap((y) =>
    [right, left, (right + left) / 2].map((x) => ({ x, y })),
  );
}

/** The corners inside a lane. On its rim, a pill could as well belong to the next lane. */
export function placesInLane(lane: Shape, size: Size): Box[] {
  const [left, top] = lane.di?.isHorizontal === false ? [GAP, TITLE_BAND + GAP] : [TITLE_BAND + GAP, GAP];
  return [lane.x + left, lane.x + lane.width - size.width - GAP].flatMap((x) =>
    [lane.y + top, lane.y + lane.height - size.height - GAP].map((y) => ({ x, y, ...size })),
  );
}

/** The first place is usually free, so the others are made only when asked for. */
export function* placesFor(shape: Shape, size: Size): Iterable<Box> {
  const { width, height } = size;
  for (const { x, y } of isFrame(shape) ? onRim(shape, size) : beside(boxOf(shape), size))
    yield { x, y, width, height };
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
  // How many times further than the shape's outline the pill lies from the middle: for a diamond, a circle or a box.
  const beyond = isAnyOf(semantic, 'bpmn:Gateway')
    ? across + down
    : isAnyOf(semantic, 'bpmn:Event')
      ? Math.hypot(across, down)
      : Math.max(across, down);
  const within = shape.waypoints ? 0 : 1 / beyond;
  if (Math.hypot(dx, dy) * (1 - within) <= radius + GAP + 2) return undefined;
  return `M${middle.x + dx * within} ${middle.y + dy * within}L${near.x} ${near.y}`;
}
