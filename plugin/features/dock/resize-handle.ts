import { html } from '../../ui/dom.js';

const STEPS: Record<string, number> = { ArrowUp: 30, ArrowDown: -30 };
const LEAST = 100;

/** The edge by which the dock's body is made taller or shorter, with the pointer or the arrow keys. */
export function resizeHandle(body: HTMLElement, label: string): HTMLElement {
  const resize = (wanted: number): void => {
    const height = Math.round(Math.max(LEAST, Math.min(wanted, innerHeight * 0.7)));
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
    'aria-valuenow': 28,
    pointerdown,
    lostpointercapture: () => (node.onpointermove = null),
    keydown,
  });
  return node;
}
