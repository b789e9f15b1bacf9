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

// Lengths are in the diagram's units. Costs are in those of `Space.cost`: covered area times its `WEIGHT`.

/** How far beyond its shapes the level stretch of an arc may run, the nearest first. */
const CLEARANCES = [32, 56, 80, 104, 128, 160, 200, 250];
/** Where the label may sit, as shares of the level stretch, the best first. */
const LABEL_AT = [0.5, 0.38, 0.62, 0.25, 0.75, 0.1, 0.9];
/** A label may move along at least this share of the level stretch, even if it then overhangs. */
const MIN_LABEL_LEEWAY = 0.2;
/** The greatest width of the curve between a shape and the level stretch. */
const BEND = 46;

/** The gap between a shape and the end of an arc. */
const DOCK_GAP = 2;
/** How far from a task's corner an arc may end, the best first. */
const TASK_DOCKS = [10, 26];
/** On an event or a gateway an arc may also end beside the middle. As shares of its width: sideways, and inwards. */
const ROUNDED_DOCK = { offset: 0.28, inset: 0.14 };

const LOOP_HEIGHTS = [30, 52, 76];
const LOOP_BULGE = 14;
/** On a task, the ends of a loop lie at most this far from the middle. */
const MAX_LOOP_SPREAD = 26;
/** How far the label of a loop may move sideways, as shares of its width, the best first. */
const LOOP_LABEL_SHIFTS = [0, -0.35, 0.35];

/** The cost of each unit of a leg's height, which makes a low arc win over a high one that crosses as much. */
const COST_PER_LEG_HEIGHT = 6;
/** An arc has two legs. */
const COST_PER_ARC_HEIGHT = 2 * COST_PER_LEG_HEIGHT;
/** The cost of each step down the list of a shape's docks. */
const COST_PER_DOCK_RANK = 30;
/** A later candidate must be cheaper by more than this, so that rounding never decides between two. */
const COST_TOLERANCE = 1;

/** What a leg crosses is measured in squares of this radius, about `spacing` apart and at most `maxSteps` + 1. */
const SAMPLING = { radius: 3, spacing: 10, maxSteps: 40 };
/** What lies this near to the level stretch counts as crossed. */
const LEVEL_MARGIN = 4;

/** The axis along which the arc rises, the other one, and the sign of "outward". */
interface Orientation {
  out: 'x' | 'y';
  along: 'x' | 'y';
  sign: 1 | -1;
}

const size = (box: Box, axis: 'x' | 'y'): number => (axis === 'x' ? box.width : box.height);
const edge = (box: Box, { out, sign }: Orientation): number => box[out] + (sign > 0 ? size(box, out) : 0);
const between = (a: CanvasPoint, b: CanvasPoint, t: number): CanvasPoint => ({
  x: a.x + (b.x - a.x) * t,
  y: a.y + (b.y - a.y) * t,
});
const distance = (a: CanvasPoint, b: CanvasPoint): number => Math.hypot(b.x - a.x, b.y - a.y);

function pointsOf([a, b, c]: Leg): CanvasPoint[] {
  const steps = Math.min(SAMPLING.maxSteps, 2 + Math.ceil(distance(a, c) / SAMPLING.spacing));
  return Array.from({ length: steps + 1 }, (_, at) =>
    between(between(a, b, at / steps), between(b, c, at / steps), at / steps),
  );
}

/** The points at which an arc may meet a shape, the best first. A task's start is on its left and its end on its right. */
function docksOf({ box, point, rounded }: ArcEnd, orientation: Orientation): CanvasPoint[] {
  const width = size(box, orientation.along);
  const dock = (offset: number, inset: number): CanvasPoint =>
    ({
      [orientation.along]: box[orientation.along] + offset,
      [orientation.out]: edge(box, orientation) + orientation.sign * (DOCK_GAP - inset),
    }) as unknown as CanvasPoint;
  if (rounded) {
    const beside = (side: number): CanvasPoint =>
      dock(width * (0.5 + side * ROUNDED_DOCK.offset), width * ROUNDED_DOCK.inset);
    return [dock(width / 2, 0), beside(-1), beside(1)];
  }
  return TASK_DOCKS.map((inset) => Math.min(inset, width / 2)).map((inset) =>
    dock(point === 'start' ? inset : width - inset, 0),
  );
}

function costOfCrossing(points: CanvasPoint[], space: Space): number {
  return points.reduce((sum, point) => sum + space.cost(around(point, SAMPLING.radius)), 0);
}

function cheapest<Way extends { cost: number }>(ways: Way[]): Way {
  return ways.reduce((best, way) => (way.cost < best.cost - COST_TOLERANCE ? way : best));
}

function bestLeg(
  end: ArcEnd,
  other: ArcEnd,
  orientation: Orientation,
  level: number,
  space: Space,
): { leg: Leg; cost: number } {
  const { out, along } = orientation;
  const middle = ({ box }: ArcEnd): number => box[along] + size(box, along) / 2;
  const gap = middle(other) - middle(end);
  const reach = Math.sign(gap) * Math.min(BEND, Math.abs(gap) / 4);
  const legs = docksOf(end, orientation).map((dock, rank) => {
    const corner = { ...dock, [out]: level };
    const leg: Leg = [dock, corner, { ...corner, [along]: corner[along] + reach }];
    const crossed = costOfCrossing(pointsOf(leg).slice(1), space);
    return { leg, cost: crossed + COST_PER_LEG_HEIGHT * distance(dock, corner) + COST_PER_DOCK_RANK * rank };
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
      // The height alone of this arc would cost as much as the best one so far.
      if (best && best.cost <= COST_PER_ARC_HEIGHT * clearance) break;
      const level =
        orientation.sign *
        (Math.max(...[from, to].map(({ box }) => orientation.sign * edge(box, orientation))) + clearance);
      const [up, down] = [bestLeg(from, to, orientation, level, space), bestLeg(to, from, orientation, level, space)];
      const leeway = Math.max(
        MIN_LABEL_LEEWAY,
        1 - (upright ? label.height : label.width) / (distance(up.leg[2], down.leg[2]) || 1),
      );
      const labelPlaces = LABEL_AT.map((t) => between(up.leg[2], down.leg[2], 0.5 + (t - 0.5) * leeway));
      const covered = Math.min(...labelPlaces.map((place) => space.cost(centred(place, label))));
      const cost =
        up.cost + down.cost + space.cost(grown(boundingBox([up.leg[2], down.leg[2]]), LEVEL_MARGIN)) + covered;
      if (!best || cost < best.cost - COST_TOLERANCE) best = { legs: [up.leg, down.leg], labelPlaces, cost };
    }
  const { legs, labelPlaces } = best!;
  return { legs, labelPlaces, points: [...pointsOf(legs[0]), ...pointsOf(legs[1]).reverse()] };
}

/** A small loop from the end of a shape back to its start, above or below it, with its label just outside. */
export function findLoop({ box, rounded }: ArcEnd, label: Pick<Box, 'width' | 'height'>, space: Space): Route {
  const middle = box.x + box.width / 2;
  const [spread, inset] = rounded
    ? [box.width * ROUNDED_DOCK.offset, box.width * ROUNDED_DOCK.inset]
    : [Math.min(MAX_LOOP_SPREAD, box.width / 4), 0];
  const loops = LOOP_HEIGHTS.flatMap((height) =>
    ([-1, 1] as const).map((sign) => {
      const rim = edge(box, { out: 'y', along: 'x', sign });
      const y = rim + sign * height;
      const leg = (side: number): Leg => [
        { x: middle + side * spread, y: rim + sign * (DOCK_GAP - inset) },
        { x: middle + side * (spread + LOOP_BULGE), y },
        { x: middle, y },
      ];
      const legs: Route['legs'] = [leg(1), leg(-1)];
      const points = [...pointsOf(legs[0]), ...pointsOf(legs[1]).reverse()];
      const labelPlaces = LOOP_LABEL_SHIFTS.map((shift) => ({
        x: middle + shift * label.width,
        y: y + sign * (label.height / 2 + 1),
      }));
      const crossed = costOfCrossing(points.slice(1, -1), space);
      const covered = Math.min(...labelPlaces.map((place) => space.cost(centred(place, label))));
      return { legs, points, labelPlaces, cost: crossed + covered + COST_PER_ARC_HEIGHT * height };
    }),
  );
  return cheapest(loops);
}

export function centred({ x, y }: CanvasPoint, { width, height }: Pick<Box, 'width' | 'height'>): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** The coordinates of points, as an SVG path has them. */
export const path = (...points: CanvasPoint[]): string =>
  points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ');

export function pathOf({ legs: [[start, ...up], [tip, control, levelEnd]] }: Route): string {
  return `M${path(start)}Q${path(...up)}L${path(levelEnd)}Q${path(control, tip)}`;
}
