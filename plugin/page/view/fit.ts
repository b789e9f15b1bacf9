/** Zooms and scrolls so that the whole diagram is in view. */
import type { Element } from 'bpmn-js/lib/model/Types.js';
import type Modeler from 'bpmn-js/lib/Modeler.js';
import { is } from 'bpmn-js/lib/util/ModelUtil.js';
import type Canvas from 'diagram-js/lib/core/Canvas.js';
import type Selection from 'diagram-js/lib/features/selection/Selection.js';

const MARGIN = 20;
const LARGEST_SCALE = 1.1;

const viewOf = (canvas: Canvas): string => {
  const { x, y, scale } = canvas.viewbox();
  return [x, y, scale].join();
};

/** The view after the last fit. */
let fitted: string | undefined;

/** For a canvas that has changed its width: a diagram that the user has not moved since it was fitted stays so. */
export function refit(modeler: Modeler): void {
  const canvas = modeler.get<Canvas>('canvas');
  canvas.resized();
  if (fitted && fitted === viewOf(canvas)) fit(modeler);
}

/** bpmn-js shows a sub-process from its top left corner, wherever its contents lie. */
export function fitSubProcesses(modeler: Modeler): void {
  const seen = new WeakSet<object>();
  modeler.on<{ element: Element }>('root.set', ({ element }) => {
    if (seen.has(element) || !is(element, 'bpmn:SubProcess') || element.children.length === 0) return;
    seen.add(element);
    // Once the limits are drawn, and unless a link has led to one of the elements.
    setTimeout(() => modeler.get<Selection>('selection').get().length === 0 && fit(modeler));
  });
}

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
  const indent = Math.min((room.width - inner.width * scale) / 2, scale < LARGEST_SCALE ? Infinity : 6 * MARGIN);
  canvas.viewbox({
    x: inner.x - (left + indent) / scale,
    y: inner.y + inner.height / 2 - outer.height / 2 / scale,
    width: outer.width / scale,
    height: outer.height / scale,
  });
  fitted = viewOf(canvas);
}
