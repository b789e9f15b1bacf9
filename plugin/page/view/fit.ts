/** Works out views of the diagram: all of it, or a part at a size that can be read. */
import type { Box, Canvas } from '../../bpmn-js.js';
import { boundingBox } from '../../features/drawing/space.js';

const MARGIN = 20;
const LARGEST_SCALE = 1.1;
/** A diagram that would have to be smaller than this to fit is shown in part. */
const SMALLEST_SCALE = 0.6;
/** The scale of such a part. */
const READING_SCALE = 0.8;
/** The pixels that are kept in view around what a part is to show, for its labels. */
const PADDING = 40;
/** The pixels at the bottom that a part leaves to the overview map. */
const ROOM_FOR_MAP = 50;

/** The part of the canvas beside the palette, in pixels. bpmn-js's own fit would let the palette cover the start. */
function roomOn(canvas: Canvas, below = 0): Box | undefined {
  canvas.resized();
  const { outer } = canvas.viewbox();
  const palette = canvas.getContainer().querySelector<HTMLElement>('.djs-palette')!;
  const x = palette.offsetLeft + palette.offsetWidth + MARGIN;
  const room = { x, y: MARGIN, width: outer.width - x - MARGIN, height: outer.height - 2 * MARGIN - below };
  return room.width > 0 && room.height > 0 ? room : undefined;
}

const scaleToFit = (box: Box, room: Box): number => Math.min(room.width / box.width, room.height / box.height);

/** Puts the point `x`, `y` of the diagram at the top left corner of the room. */
function show(canvas: Canvas, room: Box, x: number, y: number, scale: number): void {
  const { width, height } = canvas.viewbox().outer;
  canvas.viewbox({ x: x - room.x / scale, y: y - room.y / scale, width: width / scale, height: height / scale });
}

/** Whether all of the diagram can be shown at a size that can be read. */
export function fitsLegibly(canvas: Canvas): boolean {
  const room = roomOn(canvas);
  return !room || scaleToFit(canvas.viewbox().inner, room) >= SMALLEST_SCALE;
}

export function showWhole(canvas: Canvas): void {
  const room = roomOn(canvas);
  if (!room) return;
  const { inner } = canvas.viewbox();
  const scale = Math.min(LARGEST_SCALE, scaleToFit(inner, room));
  // A diagram that has only just been begun grows to the right.
  const indent = Math.min((room.width - inner.width * scale) / 2, scale < LARGEST_SCALE ? Infinity : 6 * MARGIN);
  show(canvas, room, inner.x - indent / scale, inner.y + (inner.height - room.height / scale) / 2, scale);
}

/** Shows as many of the `wanted` boxes as fit together, at a size that can be read. Earlier ones win a tie. */
export function showPart(canvas: Canvas, wanted: Box[]): void {
  const room = roomOn(canvas, ROOM_FOR_MAP);
  if (!room) return;
  const { inner } = canvas.viewbox();
  const padded = { ...room, width: room.width - 2 * PADDING, height: room.height - 2 * PADDING };
  const part = largestGroup(wanted, padded) ?? { ...inner, width: 0, height: 0 };
  // A little smaller is worth it if that shows the diagram from top to bottom.
  const forHeight = room.height / inner.height;
  const largest = Math.min(READING_SCALE, forHeight >= SMALLEST_SCALE ? forHeight : Infinity);
  const scale = Math.max(SMALLEST_SCALE, Math.min(largest, scaleToFit(part, padded)));
  const startOn = (axis: 'x' | 'y', extent: 'width' | 'height'): number => {
    const seen = room[extent] / scale;
    const spare = inner[extent] - seen;
    const centred = part[axis] + (part[extent] - seen) / 2;
    // No empty space is shown on one side while the diagram runs out of view on the other.
    return inner[axis] + (spare < 0 ? spare / 2 : Math.max(0, Math.min(centred - inner[axis], spare)));
  };
  show(canvas, room, startOn('x', 'width'), startOn('y', 'height'), scale);
}

/** Grows a group from each box by adding the nearest ones that still fit, and gives the bounds of the largest. */
function largestGroup(boxes: Box[], room: Box): Box | undefined {
  const groups = boxes.map((first) => {
    const distance = ({ x, y }: Box): number => Math.hypot(x - first.x, y - first.y);
    let [bounds, size] = [first, 0];
    for (const box of boxes.toSorted((a, b) => distance(a) - distance(b))) {
      const both = boundingBox([bounds, box].flatMap((one) => [one, { x: one.x + one.width, y: one.y + one.height }]));
      if (scaleToFit(both, room) >= SMALLEST_SCALE) [bounds, size] = [both, size + 1];
    }
    return { bounds, size };
  });
  return groups.sort((a, b) => b.size - a.size)[0]?.bounds;
}
