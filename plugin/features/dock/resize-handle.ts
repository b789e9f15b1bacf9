/** Lets the user resize the dock. */
import { html } from '../../ui/dom.js';

/** How many pixels each key adds to the height. */
const STEPS: Record<string, number> = { ArrowUp: 30, ArrowDown: -30 };
const MIN_PIXELS = 100;
const MAX_SHARE_OF_WINDOW = 0.7;
/** What a screen reader is told before the first resize: about the share of the window that the stylesheet gives. */
const INITIAL_PERCENT = 28;

/** The edge by which the dock's body is made taller or shorter, with the pointer or the arrow keys. */
export function resizeHandle(body: HTMLElement, label: string): HTMLElement {
  const resize = (wanted: number): void => {
    const height = Math.round(Math.max(MIN_PIXELS, Math.min(wanted, innerHeight * MAX_SHARE_OF_WINDOW)));
    body.style.height = `${height}px`;
    node.setAttribute('aria-valuenow', String(Math.round((100 * height) / innerHeight)));
  };
  const pointerdown = (down: PointerEvent): void => {
    const level = body.offsetHeight + down.clientY;
    down.preventDefault();
    node.setPointerCapture(down.pointerId);
    node.onpointermove = (move) => resize(level - move.clientY);
  };
  const keydown = (event: KeyboardEvent): void => {
    if (!STEPS[event.key]) return;
    event.preventDefault();
    resize(body.offsetHeight + STEPS[event.key]);
  };
  const node = html('div', {
    class: 'ontime-grip',
    role: 'separator',
    tabindex: 0,
    'aria-label': label,
    'aria-valuenow': INITIAL_PERCENT,
    pointerdown,
    lostpointercapture: () => (node.onpointermove = null),
    keydown,
  });
  return node;
}
