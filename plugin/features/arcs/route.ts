/**
 * Finds the way for an arc that crosses little and leaves room for its label. An arc rises from one end, runs level
 * and comes down to the other, so that it takes little height and several of them stack like dimension lines.
 */
import type { Box, CanvasPoint } from '../../bpmn-js.js';
import { around, grown, boundingBox, type Space } from '../drawing/space.js';

export interface ArcEnd {
  box: Box;
  point: 'start' | 'end';
  /** Whether its corners are empty, as those of an event or a gateway are. */
  rounded: boolean;
}

export interface Route {
  /** Two quadratic Bézier curves, joined by a straight line. */
  legs: [Leg, Leg];
  points: CanvasPoint[];
  /** Places for the middle of the label, the best first. */
  labelPlaces: CanvasPoint[];
}

/** From the shape, by way of a control point, to the level stretch. */
type Leg = [CanvasPoint, CanvasPoint, CanvasPoint];

const CLEARANCES = [32, 56, 80, 104, 128, 160, 200, 250];
const LABEL_AT = [0.5, 0.38, 0.62, 0.25, 0.75, 0.1, 0.9];
const BEND = 46;
const LOOP_HEIGHTS = [30, 52, 76];
const LOOP_BULGE = 14;

/** The axis along which the arc rises, the other one, and the sign of "outward". */
interface Orientation {
  out: 'x' | 'y';
  along: 'x' | 'y';
  sign: 1 | -1;
}

const size = (box: Box, axis: 'x' | 'y'): number => (axis === 'x' ? box.width : box.height);
const edge = (box: Box, { out, sign }: Orientation): number => box[out] + (sign > 0 ? size(box, out) : 0);
const between = (a: CanvasPoint, b: CanvasPoint, t: number): CanvasPoint => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t });
const distance = (a: CanvasPoint, b: CanvasPoint): number => Math.hypot(b.x - a.x, b.y - a.y);

function pointsOf([a, b, c]: Leg): CanvasPoint[] {
  const steps = Math.min(40, 2 + Math.ceil(distance(a, c) / 10));
  return Array.from({ length: steps + 1 }, (_, at) =>
    between(between(a, b, at / steps), between(b, c, at / steps), at / steps),
  );
}

/** A task's start lies to the left and its end to the right, as time runs. */
function docksOf({ box, point, rounded }: ArcEnd, orientation: Orientation): CanvasPoint[] {
  const width = size(box, orientation.along);
  const dock = (offset: number, inset: number): CanvasPoint =>
    ({
      [orientation.along]: box[orientation.along] + offset,
      [orientation.out]: edge(box, orientation) + orientation.sign * (2 - inset),
    }) as unknown as CanvasPoint;
  if (rounded) return [dock(width / 2, 0), dock(width * 0.22, width * 0.14), dock(width * 0.78, width * 0.14)];
  return [10, 26]
    .map((inset) => Math.min(inset, width / 2))
    .map((inset) => dock(point === 'start' ? inset : width - inset, 0));
}

function cheapest<Way extends { cost: number }>(ways: Way[]): Way {
  return ways.reduce((best, way) => (way.cost < best.cost - 1 ? way : best));
}

function bestLeg(end: ArcEnd, other: ArcEnd, orientation: Orientation, level: number, space: Space): { leg: Leg; cost: number } {
  const { out, along } = orientation;
  const middle = ({ box }: ArcEnd): number => box[along] + size(box, along) / 2;
  const gap = middle(other) - middle(end);
  const reach = Math.sign(gap) * Math.min(BEND, Math.abs(gap) / 4);
  const legs = docksOf(end, orientation).map((dock, rank) => {
    const corner = { ...dock, [out]: level };
    const leg: Leg = [dock, corner, { ...corner, [along]: corner[along] + reach }];
    const crossed = pointsOf(leg)
      .slice(1)
      .reduce((sum, point) => sum + space.cost(around(point, 3)), 0);
    return { leg, cost: crossed + 6 * distance(dock, corner) + 30 * rank };
  });
  return cheapest(legs);
}

export function findRoute(from: ArcEnd, to: ArcEnd, label: Pick<Box, 'width' | 'height'>, space: Space): Route {
  const upright = Math.abs(to.box.x - from.box.x) < Math.abs(to.box.y - from.box.y) / 2;
  const orientations = ([-1, 1] as const).map((sign): Orientation =>
    upright ? { out: 'x', along: 'y', sign } : { out: 'y', along: 'x', sign },
  );
  let best: { legs: Route['legs']; labelPlaces: CanvasPoint[]; cost: number } | undefined;
  for (const clearance of CLEARANCES)
    for (const orientation of orientations) {
      if (best && best.cost <= 12 * clearance) break;
      const level = orientation.sign * (Math.max(...[from, to].map(({ box }) => orientation.sign * edge(box, orientation))) + clearance);
      const [up, down] = [bestLeg(from, to, orientation, level, space), bestLeg(to, from, orientation, level, space)];
      const leeway = Math.max(
        0.2,
        1 - (upright ? label.height : label.width) / (distance(up.leg[2], down.leg[2]) || 1),
      );
      const labelPlaces = LABEL_AT.map((t) => between(up.leg[2], down.leg[2], 0.5 + (t - 0.5) * leeway));
      const covered = Math.min(...labelPlaces.map((stop) => space.cost(centred(stop, label))));
      const cost = up.cost + down.cost + space.cost(grown(boundingBox([up.leg[2], down.leg[2]]), 4)) + covered;
      if (!best || cost < best.cost - 1) best = { legs: [up.leg, down.leg], labelPlaces, cost };
    }
  const { legs, labelPlaces } = best!;
  return { legs, labelPlaces, points: [...pointsOf(legs[0]), ...pointsOf(legs[1]).reverse()] };
}

/** A small loop from the end of a shape back to its start, above or below it, with its label just outside. */
export function findLoop({ box, rounded }: ArcEnd, label: Pick<Box, 'width' | 'height'>, space: Space): Route {
  const middle = box.x + box.width / 2;
  const [spread, inset] = rounded ? [box.width * 0.28, box.width * 0.14] : [Math.min(26, box.width / 4), 0];
  const loops = LOOP_HEIGHTS.flatMap((height) =>
    ([-1, 1] as const).map((sign) => {
      const rim = edge(box, { out: 'y', along: 'x', sign });
      const y = rim + sign * height;
      const leg = (side: number): Leg => [
        { x: middle + side * spread, y: rim + sign * (2 - inset) },
        { x: middle + side * (spread + LOOP_BULGE), y },
        { x: middle, y },
      ];
      const legs: Route['legs'] = [leg(1), leg(-1)];
      const points = [...pointsOf(legs[0]), ...pointsOf(legs[1]).reverse()];
      const labelPlaces = [0, -0.35, 0.35].map((shift) => ({
        x: middle + shift * label.width,
        y: y + sign * (label.height / 2 + 1),
      }));
      const crossed = points.slice(1, -1).reduce((sum, point) => sum + space.cost(around(point, 3)), 0);
      const covered = Math.min(...labelPlaces.map((stop) => space.cost(centred(stop, label))));
      return { legs, points, stops: labelPlaces, cost: crossed + covered + 12 * height };
    }),
  );
  return cheapest(loops);
}

export function centred({ x, y }: CanvasPoint, { width, height }: Pick<Box, 'width' | 'height'>): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}
