/** The shapes and lines of a layout, before they become BPMN DI. */
import type { Box, CanvasPoint } from '../../bpmn-js.js';

export type { Box, CanvasPoint as Point };

/** One plane of a diagram, by the ids of the elements that it shows. */
export interface Drawing {
  shapes: Map<string, Box>;
  edges: Map<string, CanvasPoint[]>;
}

export const emptyDrawing = (): Drawing => ({ shapes: new Map(), edges: new Map() });

export const centreOf = ({ x, y, width, height }: Box): CanvasPoint => ({ x: x + width / 2, y: y + height / 2 });

export function extentOf({ shapes, edges }: Drawing): Box {
  const corners = [...shapes.values()].flatMap(({ x, y, width, height }) => [
    { x, y },
    { x: x + width, y: y + height },
  ]);
  const points = [...corners, ...[...edges.values()].flat()];
  const span = (axis: keyof CanvasPoint): number[] =>
    [Math.min, Math.max].map((pick) => points.reduce((most, point) => pick(most, point[axis]), points[0]?.[axis] ?? 0));
  const [[left, right], [top, bottom]] = [span('x'), span('y')];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Copies `part` into `whole`, with its top left corner at `corner`. */
export function place(part: Drawing, whole: Drawing, corner: CanvasPoint): void {
  const { x, y } = extentOf(part);
  const moved = <P extends CanvasPoint>(point: P): P => ({
    ...point,
    x: point.x - x + corner.x,
    y: point.y - y + corner.y,
  });
  for (const [id, box] of part.shapes) whole.shapes.set(id, moved(box));
  for (const [id, points] of part.edges) whole.edges.set(id, points.map(moved));
}
