/** Finds a curve from one shape to another that crosses little and leaves room for its label. */
import type { Box, Point } from '../../bpmn-js.js';
import { around, type Space } from '../drawing/space.js';

export interface End {
  box: Box;
  point: 'start' | 'end';
}

export interface Route {
  /** A cubic Bézier curve. */
  curve: [Point, Point, Point, Point];
  points: Point[];
  /** Places for the label, the best first. */
  labels: Box[];
}

type Side = 'top' | 'bottom' | 'left' | 'right';

const OUTWARD: Record<Side, Point> = {
  top: { x: 0, y: -1 },
  bottom: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};
const CLEARANCES = [40, 62, 88, 120, 160, 210];
const LABEL_AT = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74];

/** On a wide shape, the start lies to the left and the end to the right, as time runs. */
function dock({ box, point }: End, side: Side): Point {
  const inset = box.width > 60 ? 14 : box.width / 2;
  if (side === 'left' || side === 'right')
    return { x: side === 'left' ? box.x - 2 : box.x + box.width + 2, y: box.y + box.height / 4 };
  return {
    x: point === 'start' ? box.x + inset : box.x + box.width - inset,
    y: side === 'top' ? box.y - 2 : box.y + box.height + 2,
  };
}

function pointAt([a, b, c, d]: Route['curve'], t: number): Point {
  const mix = (axis: 'x' | 'y'): number =>
    (1 - t) ** 3 * a[axis] + 3 * (1 - t) ** 2 * t * b[axis] + 3 * (1 - t) * t ** 2 * c[axis] + t ** 3 * d[axis];
  return { x: mix('x'), y: mix('y') };
}

/** Both ends leave on the same side and the curve bows out past the outer one. */
function bow(from: End, to: End, side: Side, clearance: number): Route['curve'] {
  const [a, d] = [dock(from, side), dock(to, side)];
  const [out, along] = OUTWARD[side].x === 0 ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const sign = OUTWARD[side][out];
  const level = sign * (Math.max(sign * a[out], sign * d[out]) + clearance * 1.2);
  const lean = (d[along] - a[along]) * 0.08;
  return [a, { ...a, [out]: level, [along]: a[along] + lean }, { ...d, [out]: level, [along]: d[along] - lean }, d];
}

/** From the underside of the upper shape to the top of the lower one. */
function slope(from: End, to: End): Route['curve'][] {
  const down = to.box.y > from.box.y;
  const [a, d] = [dock(from, down ? 'bottom' : 'top'), dock(to, down ? 'top' : 'bottom')];
  if ((d.y - a.y) * (down ? 1 : -1) < 50) return [];
  return [[a, { x: a.x, y: a.y + (d.y - a.y) * 0.8 }, { x: d.x, y: d.y - (d.y - a.y) * 0.8 }, d]];
}

export function findRoute(from: End, to: End, label: Pick<Box, 'width' | 'height'>, space: Space): Route {
  const upright = Math.abs(to.box.x - from.box.x) < Math.abs(to.box.y - from.box.y) / 2;
  const sides: Side[] = upright ? ['right', 'left'] : ['top', 'bottom'];
  const curves = [
    ...CLEARANCES.flatMap((clearance) => sides.map((side) => bow(from, to, side, clearance))),
    ...slope(from, to),
  ];
  const routes = curves.map((curve) => {
    const length = [1, 2, 3].reduce(
      (sum, at) => sum + Math.hypot(curve[at].x - curve[at - 1].x, curve[at].y - curve[at - 1].y),
      0,
    );
    const steps = Math.min(160, Math.ceil(length / 10));
    const points = Array.from({ length: steps + 1 }, (_, step) => pointAt(curve, step / steps));
    const labels = LABEL_AT.map((t) => pointAt(curve, t)).map(({ x, y }) => ({
      x: x - label.width / 2,
      y: y - label.height / 2,
      ...label,
    }));
    const crossed = points.slice(1, -1).reduce((sum, point) => sum + space.cost(around(point, 3)), 0);
    const cost = crossed + Math.min(...labels.map((box) => space.cost(box))) + 3 * length;
    return { curve, points, labels, cost };
  });
  return routes.reduce((best, route) => (route.cost < best.cost - 1 ? route : best));
}
