/** Keeps the diagram in view while the dock changes its height. */
import type { Canvas } from '../../bpmn-js.js';

const MARGIN = 12;

type Viewbox = ReturnType<Canvas['viewbox']>;

const same = (a: Viewbox, b: Viewbox): boolean => a.x === b.x && a.y === b.y && a.scale === b.scale;

/**
 * Returns a function that runs a change of the canvas's height. A diagram that was wholly in view stays so, and goes
 * back to where it was once there is room again, unless the user has moved it since.
 */
export function keepingInView(canvas: Canvas): (change: () => void) => void {
  let shrunk: { from: Viewbox; to: Viewbox } | undefined;
  return (change) => {
    const now = canvas.viewbox();
    const before = shrunk && same(shrunk.to, now) ? shrunk.from : now;
    change();
    canvas.resized();
    const { inner, outer } = canvas.viewbox();
    const fits = (height: number): boolean =>
      inner.y >= before.y - 1 && inner.y + inner.height <= before.y + height + 1;
    const show = (x: number, y: number, scale: number): Viewbox => {
      canvas.viewbox({ x, y, width: outer.width / scale, height: outer.height / scale });
      return canvas.viewbox();
    };
    shrunk = undefined;
    if (outer.height <= 4 * MARGIN) return;
    const wasInView = fits(before.height) && inner.width <= before.width + 1;
    if (wasInView && !fits(outer.height / before.scale)) {
      const scale = Math.min(before.scale, (outer.height - 2 * MARGIN) / inner.height);
      // The left edge stays where it is, clear of the host's palette.
      const x = inner.x - ((inner.x - before.x) * before.scale) / scale;
      shrunk = { from: before, to: show(x, inner.y + (inner.height - outer.height / scale) / 2, scale) };
    } else if (before !== now) show(before.x, before.y, before.scale);
  };
}
