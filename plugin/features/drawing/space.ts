/** Tracks which parts of a plane are taken, and the geometry of boxes. */
import { entryOf } from '../../../src/common/entry-of.js';
import type { Box, CanvasPoint } from '../../bpmn-js.js';

/** How bad it is to cover one square unit of each kind of thing. */
export const WEIGHT = { text: 100, shape: 30, line: 4 };

/** Obstacles are indexed by a grid of squares with sides of this length. */
const CELL = 120;
/** A box counts for at most this many cells each way, so that a stray coordinate in a file cannot cost millions. */
const MAX_CELLS = 200;
/** A slanted line is covered by small boxes: one for each `slant` units that it drifts, each `margin` wider all round. */
const LINE_COVER = { slant: 8, maxBoxes: 50, margin: 3 };
/** The cost of each step down a list of places. It is small, so it decides only between places that cover about as much. */
const COST_PER_RANK = 25;

interface Obstacle extends Box {
  weight: number;
  /** The last measurement that counted it, which meets it once in each cell that they share. */
  countedIn: number;
}

/** Cells that lie very far apart may share a number, which only puts more obstacles up for a look. */
function cellsOf({ x, y, width, height }: Box): number[] {
  const cells = [];
  const [right, bottom] = [x + Math.min(width, MAX_CELLS * CELL), y + Math.min(height, MAX_CELLS * CELL)];
  for (let column = Math.floor(x / CELL); column * CELL <= right; column++)
    for (let row = Math.floor(y / CELL); row * CELL <= bottom; row++) cells.push((column << 15) ^ row);
  return cells;
}

function overlap(a: Box, b: Box): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return width > 0 && height > 0 ? width * height : 0;
}

export function around({ x, y }: CanvasPoint, radius: number): Box {
  return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
}

export function grown({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function boundingBox(points: CanvasPoint[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points)
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** What is already drawn on a plane, so that the next thing can go where it covers least. */
export class Space {
  private readonly cells = new Map<number, Obstacle[]>();
  private readonly corners: CanvasPoint[] = [];
  private measurements = 0;

  /** The box around all that is drawn. */
  get extent(): Box | undefined {
    return this.corners.length > 0 ? boundingBox(this.corners) : undefined;
  }

  /** Counts a box that may be drawn over as part of the extent. */
  include({ x, y, width, height }: Box): void {
    this.corners.push({ x, y }, { x: x + width, y: y + height });
  }

  take({ x, y, width, height }: Box, weight: number): void {
    if (!Number.isFinite(x + y + width + height)) return;
    const obstacle = { x, y, width, height, weight, countedIn: 0 };
    this.include(obstacle);
    for (const cell of cellsOf(obstacle)) entryOf(this.cells, cell, () => []).push(obstacle);
  }

  takeLine(points: CanvasPoint[]): void {
    for (let at = 1; at < points.length; at++) {
      const [a, b] = [points[at - 1], points[at]];
      const slant = Math.min(Math.abs(b.x - a.x), Math.abs(b.y - a.y));
      const pieces = Math.min(LINE_COVER.maxBoxes, 1 + Math.floor(slant / LINE_COVER.slant));
      const along = (step: number): CanvasPoint => ({
        x: a.x + ((b.x - a.x) * step) / pieces,
        y: a.y + ((b.y - a.y) * step) / pieces,
      });
      for (let step = 0; step < pieces; step++)
        this.take(grown(boundingBox([along(step), along(step + 1)]), LINE_COVER.margin), WEIGHT.line);
    }
  }

  cost(box: Box): number {
    const measurement = ++this.measurements;
    let cost = 0;
    for (const cell of cellsOf(box))
      for (const obstacle of this.cells.get(cell) ?? []) {
        if (obstacle.countedIn !== measurement) cost += overlap(box, obstacle) * obstacle.weight;
        obstacle.countedIn = measurement;
      }
    return cost;
  }

  /** Takes the place that covers least; of places that are about as good, the first. */
  takeBest(places: Iterable<Box>): Box {
    let best: Box | undefined;
    let [least, costOfRank] = [Infinity, 0];
    for (const place of places) {
      const cost = this.cost(place) + costOfRank;
      if (!best || cost < least) [best, least] = [place, cost];
      costOfRank += COST_PER_RANK;
      if (least <= costOfRank) break;
    }
    this.take(grown(best!, 1), WEIGHT.text);
    return best!;
  }
}
