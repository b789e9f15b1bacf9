/** Puts the table beside the canvas, and lets the user make it wider or narrower. */
import type { Canvas } from '../../bpmn-js.js';
import { html } from '../../ui/dom.js';

/** How many pixels each key adds to the width. */
const STEPS: Record<string, number> = { ArrowLeft: 40, ArrowRight: -40 };
/** In percent of the host's width. The stylesheet has the least width in pixels too. */
const [LEAST, INITIAL, MOST] = [20, 50, 85];

/** In a host with fewer pixels, the table covers the diagram. */
const ROOM_FOR_BOTH = 720;

/** The table stays until `signal` is aborted. */
export function placeBeside(canvas: Canvas, table: HTMLElement, signal: AbortSignal): void {
  const diagram = canvas.getContainer();
  const host = diagram.parentElement!;
  const adjust = (): void => {
    host.classList.toggle('ontime-table-covers', host.offsetWidth < ROOM_FOR_BOTH);
    canvas.resized();
  };
  diagram.after(table);
  host.classList.add('ontime-has-table');
  adjust();
  // A change of size within the observer's own call would be reported as an error.
  const watcher = new ResizeObserver(() => requestAnimationFrame(() => signal.aborted || adjust()));
  for (const node of [host, table]) watcher.observe(node);
  signal.addEventListener('abort', () => {
    watcher.disconnect();
    table.remove();
    host.classList.remove('ontime-has-table', 'ontime-table-covers');
    if (diagram.isConnected) canvas.resized();
  });
}

/** The left edge of the table. It sets `--ontime-table-share` on the host. */
export function widthHandle(label: string): HTMLElement {
  const moveTo = (x: number): void => {
    const host = node.closest<HTMLElement>('.ontime-has-table')!;
    const { right, width } = host.getBoundingClientRect();
    const share = Math.max(LEAST, Math.min((100 * (right - x)) / width, MOST));
    host.style.setProperty('--ontime-table-share', `${share}%`);
    node.ariaValueNow = share.toFixed();
  };
  const node = html('div', {
    class: 'ontime-table-grip',
    role: 'separator',
    tabindex: 0,
    'aria-label': label,
    'aria-orientation': 'vertical',
    'aria-valuenow': INITIAL,
    pointerdown: ({ pointerId }: PointerEvent) => node.setPointerCapture(pointerId),
    pointermove: ({ pointerId, clientX }: PointerEvent) => node.hasPointerCapture(pointerId) && moveTo(clientX),
    keydown: ({ key }: KeyboardEvent) =>
      STEPS[key] && moveTo(node.parentElement!.getBoundingClientRect().x - STEPS[key]),
  });
  return node;
}
