/** Stacks the pools of a collaboration and joins them by their message flows. */
import type { ModdleElement } from 'bpmn-js/lib/model/Types.js';
import { centreOf, emptyDrawing, extentOf, place, type Box, type Drawing, type Point } from './geometry.js';

const MARGIN = { left: 80, right: 60, above: 40, below: 50 };
const EMPTY_POOL = { width: 600, height: 60 };
const BETWEEN_POOLS = 60;

/** `contents` has the drawing of each participant that has a process. */
export function drawPools(collaboration: ModdleElement, contents: Map<ModdleElement, Drawing>): Drawing {
  const whole = emptyDrawing();
  const widths = [...contents.values()].map((drawing) => MARGIN.left + extentOf(drawing).width + MARGIN.right);
  const width = Math.max(EMPTY_POOL.width, ...widths);
  let y = 0;
  for (const participant of collaboration.participants) {
    const inside = contents.get(participant);
    const height = inside ? MARGIN.above + extentOf(inside).height + MARGIN.below : EMPTY_POOL.height;
    whole.shapes.set(participant.id, { x: 0, y, width, height });
    if (inside) place(inside, whole, { x: MARGIN.left, y: y + MARGIN.above });
    y += height + BETWEEN_POOLS;
  }

  const pools = (collaboration.participants as ModdleElement[]).map(({ id }) => whole.shapes.get(id)!);
  for (const { id, sourceRef, targetRef } of collaboration.messageFlows ?? []) {
    const [from, to] = [whole.shapes.get(sourceRef?.id), whole.shapes.get(targetRef?.id)];
    if (id && from && to) whole.edges.set(id, route(from, to, pools));
  }
  return whole;
}

/** Straight up or down, with its bend in the gap next to the sender's pool. */
function route(from: Box, to: Box, pools: Box[]): Point[] {
  const down = from.y < to.y;
  const start = { x: centreOf(pools.includes(from) ? to : from).x, y: down ? from.y + from.height : from.y };
  const end = { x: centreOf(pools.includes(to) ? from : to).x, y: down ? to.y : to.y + to.height };
  if (start.x === end.x) return [start, end];
  const own = pools.findLast((pool) => pool.y <= from.y) ?? pools[0];
  const y = down ? own.y + own.height + BETWEEN_POOLS / 2 : own.y - BETWEEN_POOLS / 2;
  return [start, { x: start.x, y }, { x: end.x, y }, end];
}
