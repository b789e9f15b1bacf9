import type Modeler from 'bpmn-js/lib/Modeler.js';
import type Canvas from 'diagram-js/lib/core/Canvas.js';

const MARGIN = 20;
const LARGEST_SCALE = 1.1;

/** Shows the whole diagram in the room beside the palette, which bpmn-js's own fit would let cover the start. */
export function fit(modeler: Modeler): void {
  const canvas = modeler.get<Canvas>('canvas');
  canvas.resized();
  const { inner, outer } = canvas.viewbox();
  const palette = canvas.getContainer().querySelector<HTMLElement>('.djs-palette')!;
  const left = palette.offsetLeft + palette.offsetWidth + MARGIN;
  const room = { width: outer.width - left - MARGIN, height: outer.height - 2 * MARGIN };
  if (room.width <= 0 || room.height <= 0) return;

  const scale = Math.min(LARGEST_SCALE, room.width / inner.width, room.height / inner.height);
  // A diagram that has only just been begun grows to the right.
  const indent = Math.min((room.width - inner.width * scale) / 2, 6 * MARGIN);
  canvas.viewbox({
    x: inner.x - (left + indent) / scale,
    y: inner.y + inner.height / 2 - outer.height / 2 / scale,
    width: outer.width / scale,
    height: outer.height / scale,
  });
}
