/** A plain layout for the few flows on which bpmn-auto-layout fails: a column for each step away from the start. */
import type { ModdleElement } from 'bpmn-js/lib/model/Types.js';
import { is } from 'bpmn-js/lib/util/ModelUtil.js';
import { centreOf, emptyDrawing, type Box, type Drawing } from './geometry.js';

const CELL = { width: 170, height: 140 };
/** The width and height that bpmn-js gives to new shapes. */
const EVENT = 36;
const SIZES = { activity: [100, 80], gateway: [50, 50], event: [EVENT, EVENT] };
/** How far a flow runs straight out of a shape, or into one, before it bends. */
const STUB = 15;

function boxAround(node: ModdleElement, x: number, y: number): Box {
  const [width, height] =
    SIZES[is(node, 'bpmn:Activity') ? 'activity' : is(node, 'bpmn:Gateway') ? 'gateway' : 'event'];
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** Every flow must have both its ends among the nodes. */
export function drawInColumns(nodes: ModdleElement[], flows: ModdleElement[]): Drawing {
  const { shapes, edges } = emptyDrawing();
  const rowsIn: number[] = [];
  const starts = nodes.filter((node) => !node.incoming?.length);
  for (const start of [...starts, ...nodes].filter((node) => !node.attachedToRef)) {
    // The list grows while it is walked.
    const reached: [ModdleElement, number][] = [[start, 0]];
    for (const [node, column] of reached) {
      if (shapes.has(node.id)) continue;
      rowsIn[column] = (rowsIn[column] ?? 0) + 1;
      const box = boxAround(node, column * CELL.width, rowsIn[column] * CELL.height);
      shapes.set(node.id, box);
      const attached = nodes.filter(({ attachedToRef }) => attachedToRef === node);
      attached.forEach((event, at) =>
        shapes.set(event.id, boxAround(event, box.x + box.width - at * EVENT, box.y + box.height)),
      );
      for (const source of [node, ...attached])
        for (const { targetRef } of source.outgoing ?? []) reached.push([targetRef, column + 1]);
    }
  }

  for (const { id, sourceRef, targetRef } of flows) {
    const [from, to] = [shapes.get(sourceRef.id)!, shapes.get(targetRef.id)!];
    const [start, end] = [
      { x: from.x + from.width, y: centreOf(from).y },
      { x: to.x, y: centreOf(to).y },
    ];
    const [out, back, between] = [start.x + STUB, end.x - STUB, end.y - CELL.height / 2];
    const forward = [{ x: back, y: start.y }];
    const around = [
      { x: out, y: start.y },
      { x: out, y: between },
      { x: back, y: between },
    ];
    edges.set(id, [start, ...(start.x < end.x ? forward : around), { x: back, y: end.y }, end]);
  }
  return { shapes, edges };
}
